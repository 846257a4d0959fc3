import { type Catalog, type LearnerOptionGroups, withReductions } from "@leveret/learner/internal";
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
import { type PreloadedOptions, preloaded } from "./preloaded.js";

export type OptionGroups = readonly [
  ...LearnerOptionGroups,
  typeof banditOptions,
  typeof explorationOptions,
  typeof changeOptions,
  ...PreloadedOptions,
];

const builtIn = (learnerCatalog: Catalog): Catalog => ({
  options: [...learnerCatalog.options, banditOptions, explorationOptions, changeOptions],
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
  optional: learnerCatalog.optional,
  conversions: [...(learnerCatalog.conversions ?? []), replaceExploration],
  parserFor: learnerCatalog.parserFor,
});

/** A catalog of the learner's, with the bandits on top of it. */
export const withBandits = (learnerCatalog: Catalog): Catalog => withReductions(builtIn(learnerCatalog), preloaded);
