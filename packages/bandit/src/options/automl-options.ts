import { choice, float, integer, optionGroup, toggle } from "@leveret/learner/internal";

const saved = "model";
const overridable = true;
const LEVEL = { default: 0.05, above: 0, max: 1, saved } as const;

export const automlOptions = optionGroup("AutoML", {
  automl: integer({ min: 1, max: 129, saved, help: "Search for the best interactions, with N models at a time" }),
  defaultLease: integer({
    default: 4000,
    min: 1,
    saved,
    overridable,
    help: "Events for which a challenger runs before another may take its place",
  }),
  priorityType: choice({
    of: ["none", "favor_popular_namespaces"],
    default: "none",
    saved,
    overridable,
    help: "Which challengers run first",
  }),
  priorityChallengers: integer({
    default: -1,
    saved,
    overridable,
    help: "Challengers that keep their place until another beats them; half if negative",
  }),
  interactionType: choice({
    of: ["quadratic", "cubic"],
    default: "quadratic",
    saved,
    help: "The interactions that --automl chooses among",
  }),
  oracleType: choice({
    of: ["one_diff", "rand", "champdupe", "one_diff_inclusion", "qbase_cubic"],
    default: "one_diff",
    saved,
    overridable,
    help: "How challengers are made from the champion",
  }),
  automlSignificanceLevel: float({
    ...LEVEL,
    overridable,
    help: "Chance allowed for a champion to be replaced wrongly",
  }),
  fixedSignificanceLevel: toggle({ saved, help: "Do not divide that level among the models" }),
  verboseMetrics: toggle({ saved: "never", help: "List each model's interactions in the metrics" }),
  debugReversedLearn: toggle({ help: "Train the challengers in reverse order" }),
});

export const epsilonDecayOptions = optionGroup("Epsilon decay", {
  epsilonDecay: toggle({ saved, help: "Explore less over time, and start again when a younger model does better" }),
  modelCount: integer({ default: 3, min: 1, max: 256, saved, help: "Models of different ages that are kept" }),
  minScope: integer({ default: 100, min: 0, saved, help: "Events for which a young model is kept at least" }),
  epsilonDecaySignificanceLevel: float({ ...LEVEL, help: "Chance allowed for the oldest model to be dropped wrongly" }),
  bonferroniDenominator: integer({ default: 0, min: 0, saved, help: "Divides that level; if 0, --model_count does" }),
  constantEpsilon: toggle({ saved, help: "Keep --epsilon as it is, and only replace the model" }),
  initialEpsilon: float({ default: 1, min: 0, max: 1, saved, help: "Epsilon of a model that has learnt nothing" }),
  minChampExamples: integer({ default: 0, min: 0, saved, help: "Events that a model needs to become the champion" }),
  shiftModelBounds: integer({ default: 0, min: 0, saved, help: "Higher values keep young models for longer" }),
  challengerEpsilon: toggle({ saved, help: "Judge young models with their exploration, and not by their best action" }),
});

export const comparisonOptions = optionGroup("Comparing the models of --automl and --epsilon_decay", {
  rewardAsCost: toggle({ saved, help: "Take each cost as the reward, and not its negative" }),
  tolX: float({ default: 1e-6, min: 1e-12, max: 1, saved, help: "Precision of the confidence bounds" }),
  optFunc: choice({
    of: ["bisect", "brentq"],
    default: "bisect",
    saved,
    help: "VW's root finder for the bounds. Both are bisection here, which agrees within --tol_x",
  }),
});
