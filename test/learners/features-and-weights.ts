import { allOf, decimal, lines, maybe, oneOf, only } from "../support/arbitraries.js";
import type { LearnerSpec } from "../support/learner-spec.js";

const example = lines(decimal(-2, 4));
const training = maybe("--passes 3 --holdout_off", "--predict_only_model");
const repeated = only(
  "--feature_limit",
  "--sort_features",
  "--sparse_weights",
  "--initial_weight",
  "--normal_weights",
  "--l1",
);

export const learners: Record<string, LearnerSpec> = {
  "word-forms": {
    flags: allOf(
      oneOf("-b 8", "-b 12"),
      oneOf("--affix -2", "--affix +1a,-3a,+2", "--spelling _", "--spelling a --spelling u --affix 7b,-1u", ""),
      oneOf("", "--redefine a:=bc", "--redefine :=u", "--redefine z:=: --redefine a:=u"),
      maybe("-q ab", "-q ::", "-q a\\x84", "--ngram 2", "--ignore a", "--keep a", "--hash all", "--hash_seed 5"),
    ),
    example,
    training,
  },
  // At few bits, VW keeps both of two colliding features if one has no name, and Leveret keeps one.
  sorted: {
    flags: allOf(
      oneOf(
        "--sort_features",
        "--feature_limit 2",
        "--feature_limit a1 --feature_limit b3",
        "--feature_limit 3 --ngram 2",
      ),
      maybe("-q aa", "-q ab", "--spelling b", "--noconstant"),
    ),
    example,
    training,
    repeated,
  },
  // --truncated_normal_weights is left to the conformance cases: VW works out its bound once for each process.
  "first-weights": {
    flags: allOf(
      oneOf("-b 4", "-b 6"),
      oneOf("--initial_weight 0.25", "--random_weights", "--random_weights --random_seed 9", "--normal_weights"),
      maybe("--sgd -l 0.01", "--initial_t 2", "--ftrl", "--coin", "-q ab", "--constant 2"),
    ),
    example,
    training,
    repeated,
  },
  sparse: {
    flags: allOf(
      oneOf("--sparse_weights"),
      oneOf("-b 6", "-b 24", "-b 31", "-b 32"),
      maybe("--initial_weight 0.25", "--random_weights", "--normal_weights"),
      maybe("--sgd -l 0.01", "--initial_t 2", "--ftrl", "--l1 0.001", "--constant 2"),
      maybe("-q ab", "--cubic abu"),
    ),
    example,
    training,
    repeated,
    // A normal weight is seeded by its place in the table, and under -t VW's FTRL table is wider than ours.
    avoid: ({ flags }) => flags.includes("--ftrl") && flags.includes("--normal_weights"),
  },
  named: {
    flags: allOf(oneOf("--keep_names -b 6"), maybe("-q ab", "--ngram 2", "--affix -1", "--sparse_weights", "--coin")),
    example,
    exempt: { "native predictions": "VW has no --keep_names" },
  },
  masked: {
    flags: allOf(oneOf("--freeze_zero_weights --constant 0.5 -b 4"), maybe("--sgd -l 0.01", "--sparse_weights")),
    example,
    exempt: { "native predictions": "VW takes its mask from a file; the conformance cases compare that" },
  },
};
