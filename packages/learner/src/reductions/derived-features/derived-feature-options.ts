import { float, integer, optionGroup, text, toggle } from "../../options/option.js";

const saved = "model";

export const derivedFeatureOptions = optionGroup("Derived features", {
  stagePoly: toggle({ saved, help: "Grow polynomial features in stages, from those with the largest weights" }),
  schedExponent: float({
    default: 1,
    min: 0,
    help: "Each stage extends as many features as an example has, to this power",
  }),
  batchSz: integer({
    default: 1000,
    min: 0,
    help: "Examples in the first stage of --stage_poly; 0 makes each pass a stage",
  }),
  batchSzNoDoubling: toggle({ help: "Make every stage of --stage_poly as long as the first" }),
  marginal: text({
    placeholder: "LETTERS",
    expects: "first letters of namespaces, without a wildcard",
    pattern: /^[^:]+$/,
    saved,
    help: "In these namespaces, replace each pair of a name and an id with that id's mean label",
  }),
  initialNumerator: float({ default: 0.5, help: "Sum of labels that an id of --marginal starts with" }),
  initialDenominator: float({ default: 1, above: 0, help: "Weight that an id of --marginal starts with" }),
  decay: float({
    default: 0,
    min: 0,
    max: 1,
    help: "Share of its past that an id of --marginal forgets at each example",
  }),
  compete: toggle({ help: "Predict a mix of the ids' means and the model, weighted by their regrets" }),
  updateBeforeLearn: toggle({ help: "As in VW, leaves the means of --marginal at their first values" }),
  unweightedMarginals: toggle({ help: "Leave importances out of the means of --marginal" }),
  interact: text({
    placeholder: "AB",
    expects: "two different namespace letters",
    pattern: /^([ -~])(?!\1)[ -~]$/,
    saved,
    help: "Replace two namespaces of numbered features with their product, number by number",
  }),
});
