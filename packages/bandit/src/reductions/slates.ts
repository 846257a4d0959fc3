import type { Layer, Reduction, Task } from "@leveret/learner/internal";
import { banditOptions } from "../options.js";
import { TOPMOST } from "../tasks/kinds.js";
import { SlateTask } from "../tasks/slot-tasks.js";
import { SLOT_FILLER } from "./slots.js";

/** A slate to slots that are each kept to their own actions, and all given the slate's cost. */
export const slates: Reduction<Layer & Task> = {
  name: "slates",
  options: [banditOptions.slates],
  provides: TOPMOST,
  build(stack) {
    stack.settings.refuseTogether(banditOptions.slates, banditOptions.noPredict);
    stack.settings.imply(banditOptions.ccbExploreAdf);
    return new SlateTask(stack.base(SLOT_FILLER), stack);
  },
};
