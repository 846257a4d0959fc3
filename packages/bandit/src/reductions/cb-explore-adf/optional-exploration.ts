import type { Option, OptionGroup, Reduction, Stack } from "@leveret/learner/internal";
import { automlOptions } from "../../options/automl-options.js";
import { rndOptions } from "../../options/extra-exploration-options.js";
import { largeActionSpaceOptions } from "../../options/large-action-space-options.js";
import { isFamilyOn } from "../../options/option-families.js";
import { banditOptions, explorationOptions } from "../../options/options.js";
import type { Policy } from "../../stack/policy.js";
import { exploration } from "./explorer.js";

/** Like `exploration`, for an algorithm that is not built in. `main` turns it on, and it also reads `--epsilon`. */
export function optionalExploration(
  name: string,
  group: OptionGroup,
  main: Option,
  build: (stack: Stack) => Policy,
): Reduction<Policy> {
  return {
    ...exploration(name, [main], [explorationOptions.epsilon], (stack) => {
      stack.settings.refuseWithout(main, banditOptions.cbExploreAdf);
      stack.settings.refuseTogether(main, largeActionSpaceOptions.largeActionSpace);
      stack.settings.refuseTogether(rndOptions.rnd, automlOptions.automl);
      return build(stack);
    }),
    // `--replace_exploration` knows only the built-in algorithms.
    changeWith: undefined,
    replaces: ["epsilon-greedy"],
    isOn: (settings) => isFamilyOn(settings, group, main),
  };
}
