import { type Catalog, catalog as learnerCatalog } from "@leveret/learner/internal";
import { banditOptions, explorationOptions } from "./options.js";
import { actionCosts } from "./reductions/action-costs.js";
import { bag } from "./reductions/exploration/bag.js";
import { cover } from "./reductions/exploration/cover.js";
import { epsilonGreedy } from "./reductions/exploration/epsilon-greedy.js";
import { exploreFirst } from "./reductions/exploration/explore-first.js";
import { regcb } from "./reductions/exploration/regcb.js";
import { softmax } from "./reductions/exploration/softmax.js";
import { squarecb } from "./reductions/exploration/squarecb.js";
import { numberedCosts } from "./reductions/legacy/numbered-costs.js";
import { numberedExplorer } from "./reductions/legacy/numbered-explorers.js";
import { numberedActions } from "./reductions/numbered-actions.js";
import { replay } from "./reductions/replay.js";
import { sampler } from "./reductions/sampler.js";
import { simulatedClasses, simulatedCosts } from "./reductions/simulation/simulated-classes.js";
import { simulatedLines } from "./reductions/simulation/simulated-lines.js";
import { slates } from "./reductions/slates.js";
import { slots } from "./reductions/slots.js";

export type OptionGroups = readonly [...typeof learnerCatalog.options, typeof banditOptions, typeof explorationOptions];

/** The learner's catalog, with the bandits on top of it. */
export const catalog: Catalog = {
  options: [...learnerCatalog.options, banditOptions, explorationOptions] satisfies OptionGroups,
  // The order is VW's, which model files depend on.
  reductions: [
    numberedActions,
    simulatedLines,
    simulatedClasses,
    simulatedCosts,
    slates,
    slots,
    replay,
    sampler,
    bag,
    cover,
    exploreFirst,
    squarecb,
    regcb,
    softmax,
    epsilonGreedy,
    numberedExplorer,
    actionCosts,
    numberedCosts,
    ...learnerCatalog.reductions,
  ],
  parserFor: learnerCatalog.parserFor,
};
