// `--slates`: runs `--ccb_explore_adf` with each slot limited to its own actions, and the slate's cost given to every slot.
// Swaminathan et al., "Off-policy Evaluation for Slate Recommendation", 2017.
import type { Layer, Reduction, Task } from "@leveret/learner/internal";
import { banditOptions } from "../options/options.js";
import { OWN_TASK } from "../tasks/kinds.js";
import { SlatesTask } from "../tasks/slot-tasks.js";
import { CCB } from "./ccb.js";

export const slates: Reduction<Layer & Task> = {
  name: "slates",
  options: [banditOptions.slates],
  provides: OWN_TASK,
  build(stack) {
    stack.settings.refuseTogether(banditOptions.slates, banditOptions.noPredict);
    stack.settings.imply(banditOptions.ccbExploreAdf);
    return new SlatesTask(stack.base(CCB), stack);
  },
};
