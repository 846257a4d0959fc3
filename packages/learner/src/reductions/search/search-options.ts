import { choice, float, integer, optionGroup, text, toggle } from "../../options/option.js";

const POLICIES = ["learn", "policy", "ref", "oracle", "mix_per_state", "mix_per_roll", "mix"] as const;
const NEIGHBOR = String.raw`[+-]?\d{1,2}(?::[^\s:,]*)?`;

export const searchOptions = optionGroup("Learning to search", {
  search: integer({
    min: 0,
    max: 2 ** 20,
    saved: "model",
    help: "Learn a task whose steps have N actions; 0 if each step lists its own",
  }),
  searchTask: choice({
    of: ["sequence", "sequencespan", "argmax", "hook"],
    saved: "model",
    help: "The task; hook is one that is written in code",
  }),
  searchRollin: choice({ of: POLICIES, default: "mix_per_state", help: "Who takes the steps before the one learnt" }),
  searchRollout: choice({
    of: [...POLICIES, "none"],
    default: "mix_per_state",
    help: "Who takes the steps after the one learnt; with none, the oracle's action is simply imitated",
  }),
  searchRolloutNumSteps: integer({ default: 0, min: 0, help: "End each roll-out after N losses; 0 for never" }),
  searchInterpolation: choice({
    of: ["data", "policy"],
    default: "data",
    saved: "model",
    help: "Train one policy on all passes, or a series of them",
  }),
  searchAlpha: float({
    default: 1e-10,
    min: 0,
    max: 1,
    help: "After n steps learnt, a mixture follows the oracle with probability (1 - X)^n",
  }),
  searchBeta: float({ min: 0, max: 1, help: "Has no effect, as in VW 9; see --search_alpha" }),
  searchPassesPerPolicy: integer({ default: 1, min: 1, help: "Passes for each policy of a series" }),
  searchTotalNbPolicies: integer({ default: 1, min: 1, help: "Policies that the model has room for" }),
  searchTrainedNbPolicies: integer({ min: 1, saved: "never", help: "Policies that a VW model has been trained with" }),
  searchSubsampleTime: float({ default: 0, min: 0, help: "Learn this share of the steps or, from 1, this many" }),
  searchPerturbOracle: float({
    default: 0,
    min: 0,
    max: 1,
    help: "Chance of a random action from the oracle's roll-in",
  }),
  searchLinearOrdering: toggle({ help: "Learn the steps of an example in order" }),
  searchNoCaching: toggle({ help: "Never reuse a prediction within an example" }),
  searchHistoryLength: integer({
    default: 1,
    min: 0,
    max: 64,
    saved: "model",
    help: "Earlier actions that a step sees",
  }),
  searchMaxBiasNgramLength: integer({
    default: 1,
    min: 0,
    saved: "model",
    help: "Longest run of them that is a feature",
  }),
  searchMaxQuadNgramLength: integer({
    default: 0,
    min: 0,
    saved: "model",
    help: "Longest run of them that is crossed with every feature",
  }),
  searchConditionFeatureValue: float({ default: 1, saved: "model", help: "Value of the features made from them" }),
  searchNeighborFeatures: text({
    placeholder: "N:L,...",
    expects: "offsets with namespace letters, such as -1:w,+1:w",
    pattern: new RegExp(`^${NEIGHBOR}(?:,${NEIGHBOR})*$`),
    saved: "model",
    help: "Give each line namespace L of the line N further on",
  }),
  searchSpanBilou: toggle({ help: "Learn spans by their beginning, inside, last and only words" }),
  argmaxCost: float({ flag: "cost", default: 10, min: 0, help: "Loss of an argmax that is too low" }),
  argmaxNegativeWeight: float({ flag: "negative_weight", default: 1, above: 0, help: "Divisor of that loss" }),
  argmaxUnstructured: toggle({ flag: "max", help: "Have each line predict the argmax by itself" }),
});
