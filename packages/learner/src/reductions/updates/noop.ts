// `--noop`: learns nothing and predicts 0, to check or cache data.
import type { Query } from "../../stack/query.js";
import { REGRESSOR, type Reduction } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import { updateRuleOptions } from "./update-options.js";

function predict(query: Query): void {
  query.raw = query.updated = query.prediction = 0;
  query.featureCount = query.features.count;
}

export const noop: Reduction<Regressor> = {
  name: "noop",
  options: [updateRuleOptions.noop],
  provides: REGRESSOR,
  derivesWeights: true,
  build(stack) {
    stack.linearModel({ stride: 1, needsPlainPath: "--noop does no arithmetic" });
    return { width: 1, predict, learn: predict, update: predict, sensitivity: () => 0 };
  },
};
