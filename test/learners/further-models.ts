import fc from "fast-check";
import { allOf, bits, decimal, features, lines, maybe, oneOf, only, signs, weighted } from "../support/arbitraries.js";
import type { LearnerSpec } from "../support/learner-spec.js";

const numbers = lines(weighted(decimal(-2, 4)));
const classes = lines(weighted(signs));
const training = maybe("--passes 3 --holdout_off", "--passes 4 --holdout_period 3", "--predict_only_model");
const passes = maybe("--passes 3 --holdout_off");
const seed = maybe("--random_seed 5");
const withMore = (more: fc.Arbitrary<string>) =>
  fc.tuple(weighted(decimal(0, 1)), more, features).map((parts) => parts.join(" "));
const ids = fc.array(fc.tuple(fc.constantFrom("user", "ad"), fc.nat(3)), { minLength: 1, maxLength: 3 });
const numbered = fc
  .subarray([1, 2, 5, 9], { minLength: 1 })
  .chain((list) => fc.tuple(...list.map((number) => decimal(1, 2).map((value) => `${number}:${value}`))))
  .map((items) => `0 ${items.join(" ")}`);

export const learners: Record<string, LearnerSpec> = {
  "kernel-svm": {
    flags: allOf(
      oneOf("--ksvm", "--ksvm --kernel rbf --bandwidth 0.1", "--ksvm --kernel poly", "--ksvm --kernel poly --degree 1"),
      oneOf("", "--reprocess 0", "--reprocess 4"),
      maybe("--l2 0.3", "--binary", "-q ab"),
      maybe("--pool_size 3"),
      bits,
      seed,
    ),
    example: classes,
    training: maybe("--passes 3 --holdout_off"),
    repeated: only("--l2", "--reprocess", "--pool_size"),
  },
  boosting: {
    flags: allOf(
      oneOf("--boosting 1", "--boosting 4", "--boosting 7"),
      oneOf("", "--gamma 0.3", "--alg logistic", "--alg adaptive"),
      maybe("--binary", "--loss_function logistic --link glf1", "--ftrl", "--l2 0.001"),
      bits,
      seed,
    ),
    example: classes,
    training,
    repeated: only("--loss_function", "--gamma", "--l2"),
  },
  "stage-poly": {
    flags: allOf(
      oneOf(
        "--stage_poly --batch_sz 3",
        "--stage_poly --batch_sz 4 --batch_sz_no_doubling",
        "--stage_poly --batch_sz 0",
      ),
      oneOf("--sched_exponent 0.3", "--sched_exponent 0.6"),
      maybe("--noconstant", "--bootstrap 2", "-q ab"),
      bits,
    ),
    example: numbers.map((line) => line.replaceAll("2.5E1", "1.5")),
    training,
  },
  marginal: {
    flags: allOf(
      oneOf("--marginal f", "--marginal f --compete"),
      maybe("--decay 0.1", "--initial_numerator 1 --initial_denominator 3", "--unweighted_marginals"),
      maybe("--noconstant", "-q fa"),
      bits,
    ),
    example: withMore(ids.map((pairs) => `|f ${pairs.map(([name, id]) => `${name} ${name}${id}`).join(" ")}`)),
    training,
    repeated: only("--compete"),
    broken: (good) => [`${good} |f odd`, `${good} |f user:2 user9`],
  },
  interact: {
    flags: allOf(oneOf("--interact xy", "--interact yx"), maybe("--binary", "--coin", "-q ab"), bits),
    example: withMore(fc.tuple(numbered, numbered).map(([x, y]) => `|x ${x} |y ${y}`)),
    training,
  },
  freegrad: {
    flags: allOf(
      oneOf("--freegrad", "--freegrad --restart", "--freegrad --project", "--freegrad --project --radius 0.1"),
      maybe("--fepsilon 0.5", "--flipschitz_const 3"),
      maybe("--loss_function quantile", "-q ab"),
      bits,
    ),
    example: numbers,
    training,
    repeated: only("--loss_function", "--restart", "--project", "--radius", "--fepsilon"),
  },
  baseline: {
    flags: allOf(
      oneOf("--baseline", "--baseline --global_only"),
      maybe("--lr_multiplier 0", "--lr_multiplier 3"),
      maybe("--sgd -l 0.001", "--ftrl", "-q ab", "--bootstrap 2"),
      bits,
    ),
    example: numbers,
    training,
  },
  replay: {
    flags: allOf(oneOf("--replay_b 3", "--replay_b 8 --replay_b_count 3", "--replay_m 3"), bits, seed, passes),
    example: numbers,
    // A pass ends by learning from all that the buffer holds.
    learnsByPass: true,
  },
  "replay-costs": {
    flags: allOf(oneOf("--csoaa 3 --replay_c 4", "--csoaa 3 --replay_c 2 --replay_c_count 2"), bits, seed, passes),
    example: lines(fc.constantFrom("1:0 2:1 3:1", "1:2 2:0.5", "2:1 3:0")),
    learnsByPass: true,
  },
  noop: { flags: allOf(oneOf("--noop"), bits), example: numbers, share: 0.2 },
};
