import { labelTreeOptions } from "../reductions/label-trees/label-tree-options.js";
import { logMulti } from "../reductions/label-trees/log-multi.js";
import { plt } from "../reductions/label-trees/plt.js";
import { recallTree } from "../reductions/label-trees/recall-tree.js";
import type { OptionalReduction } from "../stack/reduction.js";

/** Very many classes or labels: `plt`, `logMulti` and `recallTree`. */
export const labelTrees: OptionalReduction = {
  name: "labelTrees",
  options: [labelTreeOptions],
  reductions: () => [
    [plt, "multilabel-oaa"],
    [recallTree, "ect"],
    [logMulti, "ect"],
  ],
};
