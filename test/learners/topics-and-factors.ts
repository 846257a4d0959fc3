import fc from "fast-check";
import { allOf, bits, decimal, lines, maybe, oneOf, only, weighted } from "../support/arbitraries.js";
import type { LearnerSpec } from "../support/learner-spec.js";

const word = fc.tuple(fc.integer({ min: 0, max: 30 }), fc.constantFrom("", "", ":2", ":7", ":1.5"));
const document = fc
  .tuple(fc.constantFrom("|", "|", "'title |", "|body"), fc.array(word, { minLength: 1, maxLength: 12 }))
  .map(([head, words]) => `${head} ${words.map(([number, count]) => `w${number}${count}`).join(" ")}`);

const ratings = lines(weighted(decimal(-2, 4)));
// Native VW starts the factors of a nameless feature from other random values.
const named = (line) => line.replaceAll(" :", " n:");

export const learners: Record<string, LearnerSpec> = {
  lda: {
    flags: allOf(
      oneOf("--lda 1", "--lda 3", "--lda 6", "--lda 9", "--lda 16"),
      oneOf("-b 4", "-b 6"),
      maybe("--lda_alpha 0.5", "--lda_rho 0.01"),
      maybe("--lda_D 20", "--lda_epsilon 0.01"),
      maybe("--math-mode 1", "--math-mode 2"),
      maybe("-l 0.9 --power_t 0.7", "--initial_t 4"),
    ),
    example: document,
    training: oneOf("", "--passes 2", "--passes 1 --minibatch 2", "--passes 2 --minibatch 2 --holdout_off"),
    // Native VW writes no predictions for a last minibatch that is not full, and carries it into the next pass.
    avoid: ({ training, first }) => training.includes("--minibatch") && first.length % 2 === 1,
    broken: (good) => [`${good} below:-1`, `${good} huge:1e20`, `1 ${good}`],
  },
  rank: {
    flags: allOf(
      oneOf("--rank 1", "--rank 3"),
      oneOf("-q ab", "-q ba", "-q aa", "-q ab -q ua", ""),
      oneOf("-l 0.002", "-l 0.001 --power_t 0", "-l 0.001 --initial_t 5 --l2 0.1"),
      maybe("--loss_function quantile", "--loss_function classic", "--noconstant", "--binary"),
      oneOf("-b 4", "-b 6"),
    ),
    example: ratings,
    training: maybe("--passes 3 --holdout_off --decay_learning_rate 0.9", "--passes 3 --holdout_period 3"),
    repeated: only("--loss_function"),
  },
  lrqfa: {
    flags: allOf(
      oneOf("--lrqfa ab2", "--lrqfa aa3", "--lrqfa abc2", "--lrqfa u\\x20ab1"),
      maybe("--ftrl", "--sgd -l 0.001", "--bootstrap 2", "-q ab", "--noconstant"),
      bits,
    ),
    example: ratings.map(named),
    training: maybe("--passes 3 --holdout_off", "--passes 4 --holdout_period 3", "--predict_only_model"),
  },
};
