import { float, integer, optionGroup, toggle } from "../../options/option.js";
import { classOptions } from "../multiclass/class-options.js";

const saved = "model";
const count = { min: 2, max: 2 ** 22, saved } as const;
const uses = [classOptions.namedLabels];

export const labelTreeOptions = optionGroup("Label trees", {
  plt: integer({
    ...count,
    uses: [classOptions.probabilities],
    help: "Choose any of N labels, by a probabilistic label tree",
  }),
  karyTree: integer({ ...count, default: 2, help: "Children of each node of --plt" }),
  threshold: float({
    default: 0.5,
    min: 0,
    max: 1,
    help: "Predict the labels of --plt whose probability is above this",
  }),
  topK: integer({
    default: 0,
    min: 0,
    help: "Predict the N likeliest labels of --plt, in place of those above --threshold",
  }),
  logMulti: integer({
    ...count,
    uses,
    help: "Choose one of N classes in logarithmic time, by a tree that grows online",
  }),
  swapResistance: integer({
    default: 4,
    min: 0,
    max: 2 ** 16,
    help: "Higher makes --log_multi slower to recycle a node",
  }),
  noProgress: toggle({ help: "Has no effect, as in VW" }),
  recallTree: integer({
    ...count,
    uses,
    help: "Choose one of N classes, by a tree that narrows them to a few candidates",
  }),
  maxCandidates: integer({
    min: 1,
    saved,
    help: "Classes that --recall_tree scores; by default 4 log2 of their count",
  }),
  maxDepth: integer({
    min: 0,
    max: 22,
    saved,
    help: "Depth of --recall_tree; by default log2 of the count of classes",
  }),
  bernHyper: float({ default: 1, min: 0, help: "Caution of --recall_tree in going deeper; 0 always goes to a leaf" }),
  nodeOnly: toggle({
    saved,
    help: "Give the classes of --recall_tree a feature for the last node, and not for its whole path",
  }),
  randomizedRouting: toggle({
    saved,
    help: "In training, route through --recall_tree at random, by each router's score",
  }),
});
