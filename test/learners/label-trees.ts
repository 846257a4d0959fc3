import fc from "fast-check";
import { allOf, lines, maybe, oneOf, only } from "../support/arbitraries.js";
import type { LearnerSpec } from "../support/learner-spec.js";

const sets = fc.uniqueArray(fc.integer({ min: 0, max: 6 }), { minLength: 1, maxLength: 3 }).map((set) => set.join(","));
const classes = fc
  .tuple(fc.noBias(fc.integer({ min: 1, max: 6 })), fc.constantFrom("", "", "", " 2", " 0.5"))
  .map((parts) => parts.join(""));
const bits = oneOf("-b 8", "-b 11");
const training = maybe("--passes 5 --holdout_off", "--passes 4 --holdout_period 3", "--predict_only_model");

export const learners: Record<string, LearnerSpec> = {
  plt: {
    flags: allOf(
      // Where the last node has fewer children, native VW predicts labels for the missing ones too.
      oneOf("--plt 7", "--plt 12", "--plt 7 --kary_tree 3", "--plt 10 --kary_tree 4"),
      oneOf("--loss_function logistic"),
      oneOf("", "--threshold 0.2", "--top_k 1", "--top_k 3"),
      maybe("--probabilities"),
      maybe("--sgd -l 0.05", "--ftrl", "-q ab"),
      bits,
    ),
    example: lines(sets),
    training,
    repeated: only("--loss_function", "--threshold", "--top_k", "--probabilities"),
  },
  "log-multi": {
    flags: allOf(oneOf("--log_multi 6", "--log_multi 9"), maybe("--swap_resistance 2"), maybe("-q ab", "--coin"), bits),
    example: lines(classes),
    training: oneOf("", "--passes 20 --holdout_off", "--passes 4 --holdout_period 3"),
  },
  "recall-tree": {
    flags: allOf(
      oneOf("--recall_tree 6", "--recall_tree 9 --max_depth 2"),
      oneOf("", "--max_candidates 2", "--max_candidates 2 --bern_hyper 0", "--max_candidates 3 --bern_hyper 0.1"),
      maybe("--node_only", "--randomized_routing"),
      maybe("-q ab", "--loss_function logistic", "--classweight 2:3"),
      bits,
    ),
    example: lines(classes),
    training,
    repeated: only("--loss_function", "--bern_hyper", "--classweight"),
  },
};
