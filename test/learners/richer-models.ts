import fc from "fast-check";
import { allOf, bits, decimal, lines, maybe, oneOf, only, signs, weighted } from "../support/arbitraries.js";
import type { LearnerSpec } from "../support/learner-spec.js";

const numbers = lines(weighted(decimal(-2, 4)));
const classes = lines(weighted(signs));
// Native VW starts the --lrq factors of a nameless feature from other random values.
const named = (line) => line.replaceAll(" :", " n:");
const crosses = maybe("-q ab", "-q ::", "--noconstant");
const seed = maybe("--random_seed 5");
const training = maybe("--passes 3 --holdout_off", "--passes 4 --holdout_period 3", "--predict_only_model");
const repeated = only("--loss_function");

export const learners: Record<string, LearnerSpec> = {
  lrq: {
    flags: allOf(
      oneOf("--lrq ab2", "--lrq aa3", "--lrq ua1 --lrq \\x20b4", "--lrq ab3 --lrqdropout"),
      maybe("--ftrl", "--coin", "--sgd -l 0.001", "--bootstrap 2"),
      bits,
      crosses,
      seed,
    ),
    example: numbers.map(named),
    training,
  },
  nn: {
    flags: allOf(
      oneOf("--nn 1", "--nn 3", "--nn 4"),
      maybe("--inpass"),
      maybe("--dropout"),
      maybe("--loss_function logistic", "--bootstrap 2", "--bootstrap 2 --multitask", "--lrq ab2", "--ftrl"),
      // Under -t native VW writes to a weight that is free only where nothing collides with it.
      oneOf("-b 18"),
      maybe("-q ab", "--noconstant", "--l2 0.001"),
      seed,
    ),
    example: classes.map(named),
    training,
    repeated,
  },
  bootstrap: {
    flags: allOf(
      oneOf("--bootstrap 1", "--bootstrap 4", "--bootstrap 7"),
      maybe("--bs_type vote", "--bs_type vote", "--bs_type mean"),
      maybe("--binary", "--link logistic", "--coin"),
      bits,
      crosses,
      seed,
    ),
    example: numbers,
    training,
  },
  confidence: {
    flags: allOf(
      oneOf("--confidence"),
      maybe("--loss_function logistic", "--loss_function logistic --link glf1", "--binary"),
      maybe("--ftrl", "--sgd -l 0.01", "--adaptive -l 0.2"),
      bits,
      // Native VW leaves wildcard interactions out of the confidence.
      maybe("-q ab", "--noconstant"),
    ),
    example: classes,
    repeated,
  },
  // Only without per-feature rates does native VW keep the link's coefficients in weights of their own.
  autolink: {
    flags: allOf(oneOf("--autolink 1", "--autolink 3"), oneOf("--sgd -l 0.002"), bits, crosses),
    example: numbers,
    training,
    repeated: only("--sgd", "-l"),
  },
  "richer-classes": {
    flags: allOf(
      oneOf("--oaa 3", "--ect 3"),
      oneOf("--nn 2", "--nn 2 --multitask", "--lrq ab2", "--bootstrap 3", "--ftrl", "--coin", "--pistol"),
      oneOf("-b 18"),
    ),
    example: lines(fc.constantFrom("1", "2", "3")).map(named),
    training,
  },
  top: {
    flags: allOf(oneOf("--top 1", "--top 2", "--top 5"), maybe("--binary", "--coin"), bits, crosses),
    example: fc.array(numbers, { minLength: 1, maxLength: 5 }).map((group) => group.join("\n")),
    multiline: true,
    training: maybe("--passes 2 --holdout_off"),
  },
};
