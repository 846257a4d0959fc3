import type { OptionalReduction } from "@leveret/learner/internal";
import { catsGroups } from "../options/cats-options.js";
import { continuousActions } from "../reductions/cats/cats.js";
import { catsTree } from "../reductions/cats/cats-tree.js";
import { cbifyReg } from "../reductions/cats/cbify-reg.js";

/** Continuous actions: `cats`, `catsPdf` and `cbifyReg`. */
export const cats: OptionalReduction = {
  name: "cats",
  options: catsGroups,
  reductions: () => [
    [cbifyReg, "numbered-actions"],
    [continuousActions, "numbered-actions"],
    [catsTree, "action-costs"],
  ],
};
