import { type Catalog, catalog as learnerCatalog } from "@leveret/learner/internal";
import { banditOptions, changeOptions, explorationOptions } from "../options/options.js";
import { cbAdf } from "../reductions/cb-adf.js";
import { bag } from "../reductions/cb-explore-adf/bag.js";
import { cover } from "../reductions/cb-explore-adf/cover.js";
import { epsilonGreedy } from "../reductions/cb-explore-adf/epsilon-greedy.js";
import { exploreFirst } from "../reductions/cb-explore-adf/first.js";
import { regcb } from "../reductions/cb-explore-adf/regcb.js";
import { replaceExploration } from "../reductions/cb-explore-adf/replace-exploration.js";
import { softmax } from "../reductions/cb-explore-adf/softmax.js";
import { squarecb } from "../reductions/cb-explore-adf/squarecb.js";
import { cbLegacy } from "../reductions/cb-legacy/cb.js";
import { cbExploreLegacy } from "../reductions/cb-legacy/cb-explore.js";
import { cbSample } from "../reductions/cb-sample.js";
import { cbToCbAdf } from "../reductions/cb-to-cb-adf.js";
import { cbifyClasses, cbifyCosts } from "../reductions/cbify/cbify.js";
import { cbifyLdf } from "../reductions/cbify/cbify-ldf.js";
import { ccb } from "../reductions/ccb.js";
import { exploreEval } from "../reductions/explore-eval.js";
import { slates } from "../reductions/slates.js";

export type OptionGroups = readonly [
  ...typeof learnerCatalog.options,
  typeof banditOptions,
  typeof explorationOptions,
  typeof changeOptions,
];

/** The learner's catalog, with the bandits on top of it. */
export const catalog: Catalog = {
  options: [...learnerCatalog.options, banditOptions, explorationOptions, changeOptions] satisfies OptionGroups,
  // The order is VW's, which model files depend on.
  reductions: [
    cbToCbAdf,
    cbifyLdf,
    cbifyClasses,
    cbifyCosts,
    slates,
    ccb,
    exploreEval,
    cbSample,
    bag,
    cover,
    exploreFirst,
    squarecb,
    regcb,
    softmax,
    epsilonGreedy,
    cbExploreLegacy,
    cbAdf,
    cbLegacy,
    ...learnerCatalog.reductions,
  ],
  conversions: [...(learnerCatalog.conversions ?? []), replaceExploration],
  parserFor: learnerCatalog.parserFor,
};
