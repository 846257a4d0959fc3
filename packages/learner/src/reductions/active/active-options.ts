import { float, integer, optionGroup, toggle } from "../../options/option.js";

const saved = "model";

export const activeOptions = optionGroup("Active learning", {
  active: toggle({ saved, help: "Say of each example without a label whether its label is worth asking for" }),
  simulation: toggle({ help: "Decide of each labelled example whether to look at its label" }),
  direct: toggle({ help: "Answer an example tagged query? with the importance to give its label, or -1" }),
  activeCover: toggle({ saved, help: "Simulate active learning with a cover of models that disagree" }),
  oracular: toggle({ help: "Ask for every label that is in doubt, and keep no cover" }),
  alpha: float({ default: 1, above: 0, help: "How loosely the cover bounds the variance of its importances" }),
  betaScale: float({ default: Math.sqrt(10), above: 0, help: "Divides the cover's cost for a model that errs" }),
  mellowness: float({
    min: 0,
    saved,
    help: "How much doubt is allowed for: 1 for --active, 8 for --active_cover, 0.1 for --regcb, 0.001 for --elim",
  }),
  cover: integer({
    min: 0,
    max: 2 ** 16,
    saved,
    help: "Models in a cover: 12 for --active_cover; for a bandit, the policies that vote",
  }),
});
