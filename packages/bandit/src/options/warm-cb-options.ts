import { float, integer, optionGroup, toggle } from "@leveret/learner/internal";

export const warmCbOptions = optionGroup("Warm start", {
  warmCb: integer({
    min: 1,
    max: 2 ** 18,
    saved: "model",
    help: "Run a bandit on examples of N classes, after some whose labels it sees in full",
  }),
  warmCbCs: toggle({ help: "Give --warm_cb a cost for each class as its label" }),
  warmStart: integer({ default: 0, min: 0, help: "Examples at the start whose labels are seen in full" }),
  interaction: integer({ default: 2 ** 32 - 1, min: 0, help: "Examples after them that the bandit acts on" }),
  warmStartUpdate: toggle({ help: "Learn from the examples of --warm_start" }),
  interactionUpdate: toggle({ help: "Learn from the examples of --interaction" }),
  choicesLambda: integer({
    default: 1,
    min: 1,
    max: 2 ** 10,
    help: "Policies that each weigh the two kinds of example differently",
  }),
  lambdaScheme: integer({
    default: 1,
    min: 1,
    max: 4,
    help: "Centre those weights on 1/2 (1, 2) or on epsilon / (1 + epsilon) (3, 4); 2 and 4 include 0 and 1",
  }),
  simBandit: toggle({ help: "Give the examples of --warm_start only the cost of the action taken" }),
  corruptProbWarmStart: float({ default: 0, min: 0, max: 1, help: "Chance that a label of --warm_start is spoilt" }),
  corruptTypeWarmStart: integer({
    default: 1,
    min: 1,
    max: 3,
    help: "A spoilt label becomes a random class (1), the next class (2) or --overwrite_label (3)",
  }),
  overwriteLabel: integer({ default: 1, min: 1, help: "The class that a spoilt label becomes" }),
});
