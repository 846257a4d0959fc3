import fc from "fast-check";
import { allOf, bits, decimal, features, lines, maybe, oneOf, only } from "../support/arbitraries.js";
import type { LearnerSpec } from "../support/learner-spec.js";

const range = oneOf("--min_value 0 --max_value 32", "--min_value 1 --max_value 40.5");
const base = allOf(
  bits,
  range,
  maybe("--coin", "--sgd -l 0.1", "--random_seed 7"),
  maybe("-q ab", "-q ::", "--noconstant"),
);
const smoothing = allOf(
  maybe("--bandwidth 1", "--bandwidth 4", "--bandwidth 9.5"),
  maybe("--epsilon 0.3", "--epsilon 1"),
  maybe("--link glf1", "--loss_function logistic --link glf1"),
);
const leaves = (flag: string) => oneOf(...[2, 4, 5, 8, 13, 32].map((count) => `${flag} ${count}`));

const outcome = fc
  .tuple(decimal(1, 32), fc.oneof(decimal(-1, 1), fc.constant("0.000001")), fc.constantFrom("0.03", "0.4", "0.002"))
  .map((parts) => `ca ${parts.join(":")}`);
const hint = fc.constantFrom("", " chosen_action 7.5", " pdf 1:6:0.1 6:31:0.02");

const common = {
  training: maybe("--passes 2 --holdout_off", "--passes 4 --holdout_period 3", "--predict_only_model"),
  repeated: only("--coin", "--cbify_reg", "--loss_option", "--loss_report", "--loss_01_ratio", "--loss_function"),
  share: 0.5,
};
const losses = maybe("--loss_option 1", "--loss_option 2", "--loss_option 2 --loss_01_ratio 0.3", "--loss_report 1");
/** Native VW takes a missing label here for the largest float. */
const regression = fc.tuple(decimal(0, 40), features).map((parts) => parts.join(" "));

export const learners: Record<string, LearnerSpec> = {
  cats: { ...common, flags: allOf(leaves("--cats"), smoothing, base), example: lines(outcome) },
  "cats-pdf": {
    ...common,
    flags: allOf(leaves("--cats_pdf"), smoothing, base, maybe("--first_only")),
    example: lines(fc.tuple(outcome, hint).map((parts) => parts.join(""))),
  },
  "cats-cbify": {
    ...common,
    flags: allOf(leaves("--cbify_reg --cbify"), smoothing, losses, base),
    example: regression,
  },
  "cats-discrete": {
    ...common,
    flags: allOf(
      oneOf("--cbify 8 --cbify_reg --cb_discrete --cats_tree 8"),
      maybe("--epsilon 0.5", "--bag 2"),
      losses,
      base,
    ),
    example: regression,
    exempt: { "native predictions": "native VW writes no predictions under --cb_discrete" },
  },
};
