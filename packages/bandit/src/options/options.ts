import { activeOptions, choice, float, integer, MODEL_CHANGES, optionGroup, toggle } from "@leveret/learner/internal";

const saved = "model";
const ACTION_COUNT = { min: 1, max: 2 ** 18, saved } as const;

export const banditOptions = optionGroup("Contextual bandits", {
  cbAdf: toggle({ saved, help: "Rank actions that each have features of their own, the cheapest first" }),
  cbExploreAdf: toggle({ saved, help: "Give a probability to each of some actions that have features of their own" }),
  cb: integer({ ...ACTION_COUNT, help: "Choose the cheapest of N numbered actions" }),
  cbExplore: integer({ ...ACTION_COUNT, help: "Give a probability to each of N numbered actions" }),
  cbType: choice({
    of: ["ips", "dr", "dm", "mtr", "sm"],
    saved,
    help: "How a logged cost becomes costs to learn; mtr by default, and dr under --cb_force_legacy or --eval",
  }),
  clipP: float({
    default: 0,
    min: 0,
    max: 1,
    saved,
    help: "Learn from lower logged probabilities as if they were this",
  }),
  rankAll: toggle({ saved, help: "Write every action with its cost, and not only the cheapest" }),
  noPredict: toggle({ saved: "never", help: "Learn slots without predicting or reporting" }),
  cbSample: toggle({ saved, help: "Draw an action by the probabilities, and put it first" }),
  cbForceLegacy: toggle({ saved, help: "Keep a regressor for each numbered action, as VW did before 8.11" }),
  eval: toggle({ saved, help: "Estimate the cost of the actions that stand before each label of --cb" }),
  exploreEval: toggle({ saved, help: "Replay a log by rejection sampling, to evaluate an exploration algorithm" }),
  multiplier: float({ above: 0, help: "Factor on the probability that --explore_eval accepts an event" }),
  targetRate: float({ above: 0, max: 1, help: "Share of events that --explore_eval aims to accept" }),
  ccbExploreAdf: toggle({ saved, help: "Fill several slots in turn, each with a different action" }),
  allSlotsLoss: toggle({ help: "Report the loss of every slot, and not only of the first" }),
  ccbNoSlotIndex: toggle({ help: "Add no feature for the position of a slot" }),
  slates: toggle({ saved, help: "Fill slots that have actions of their own, from one cost for them all" }),
  cbify: integer({ ...ACTION_COUNT, help: "Run a bandit on examples of N classes, given only the cost of its choice" }),
  cbifyCs: toggle({ help: "Give --cbify a cost for each class as its label" }),
  cbifyLdf: toggle({ saved, help: "Run a bandit on examples that have a line and a cost for each action" }),
  loss0: float({ default: 0, help: "Cost of the right class under --cbify" }),
  loss1: float({ default: 1, help: "Cost of a wrong class under --cbify" }),
  flipLossSign: toggle({ saved, help: "Negate the costs of right and wrong classes" }),
});

const ownExploration = optionGroup("Exploration", {
  epsilon: float({
    min: 0,
    max: 1,
    saved,
    overridable: true,
    help: "Probability that is spread evenly over all actions; 0.05 if no other exploration is named",
  }),
  firstOnly: toggle({ saved, help: "Give a tie to the first action, where it would be shared" }),
  first: integer({ min: 0, saved, help: "Choose at random for the first N events, and the cheapest action after" }),
  bag: integer({
    min: 1,
    max: 2 ** 16,
    saved,
    help: "Let N policies vote, each trained on its own resampling of the events",
  }),
  greedify: toggle({ saved, help: "Train the first policy of --bag on every event once" }),
  psi: float({ default: 1, saved, help: "How much the policies of --cover are rewarded for disagreeing" }),
  noUnif: toggle({ flag: "nounif", saved, help: "Never try an action that no policy of --cover chooses" }),
  softmax: toggle({ saved, help: "Make probabilities fall exponentially with predicted cost" }),
  lambda: float({ default: 1, saved, overridable: true, help: "How sharply --softmax prefers the cheapest action" }),
  squarecb: toggle({ saved, help: "Make probabilities fall inversely with the gap to the cheapest action" }),
  gammaScale: float({ default: 10, saved, help: "Greediness of --squarecb after one event" }),
  gammaExponent: float({ default: 0.5, saved, help: "Power of the number of events by which that greediness grows" }),
  elim: toggle({ saved, help: "Keep --squarecb to the actions that could be the cheapest" }),
  regcb: toggle({ saved, help: "Choose evenly among the actions that could be the cheapest" }),
  regcbopt: toggle({ saved, help: "Choose the action whose cost could be lowest" }),
  cbMinCost: float({ default: 0, saved, help: "Lowest possible cost, for --regcb and --elim" }),
  cbMaxCost: float({ default: 1, saved, help: "Highest possible cost, for --regcb and --elim" }),
});

export const changeOptions = optionGroup(MODEL_CHANGES, {
  replaceExploration: toggle({
    saved: "never",
    help: "Give a loaded bandit the exploration flags given here in place of its own, and keep what it has learned",
  }),
});

/** Active learning declares two of them. */
export const explorationOptions = {
  ...ownExploration,
  cover: activeOptions.cover,
  mellowness: activeOptions.mellowness,
};
