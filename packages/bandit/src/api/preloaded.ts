import type { OptionalReduction } from "@leveret/learner/internal";
import type { automlOptions, comparisonOptions, epsilonDecayOptions } from "../options/automl-options.js";
import type { catsOptions } from "../options/cats-options.js";
import { automl } from "./optional-automl.js";
import { cats } from "./optional-cats.js";

/** In Node and the command, `Learner` has every optional reduction. A browser bundle gets preloaded.browser.ts. */
export const preloaded: readonly OptionalReduction[] = [cats, automl];

/** Their groups of options, which `Learner`'s types have everywhere. */
export type PreloadedOptions = [
  typeof catsOptions,
  typeof automlOptions,
  typeof epsilonDecayOptions,
  typeof comparisonOptions,
];
