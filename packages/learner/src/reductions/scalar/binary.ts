// Binary classification (`--binary`). Predicts the sign of the score and reports 0/1 loss. The update is the base's.
import { lossOptions } from "../../options/learning-options.js";
import type { Answer, Query } from "../../stack/query.js";
import type { Reduction } from "../../stack/reduction.js";
import { REGRESSOR } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";

function applySign(query: Answer): void {
  query.prediction = query.prediction > 0 ? 1 : -1;
  if (Math.abs(query.label) === 1) query.loss = query.label === query.prediction ? 0 : query.weight;
}

export const binary: Reduction<Regressor> = {
  name: "binary",
  options: [lossOptions.binary],
  provides: REGRESSOR,
  build(stack): Regressor {
    const base = stack.base(REGRESSOR);
    if (["logistic", "poisson"].includes(stack.settings.get(lossOptions.link))) {
      stack.advise(
        "binary-link",
        "--binary predicts 1 for every example under a link that is never negative; use --link glf1",
      );
    }
    return {
      width: base.width,
      forwards: { finish: applySign, changesLoss: true },
      predict(query: Query): void {
        base.predict(query);
        applySign(query);
      },
      learn(query: Query): void {
        base.learn(query);
        applySign(query);
      },
      update: (query) => base.update(query),
      sensitivity: (query) => base.sensitivity(query),
    };
  },
};
