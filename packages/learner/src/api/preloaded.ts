import type { OptionalReduction } from "../stack/reduction.js";
import { ftrl } from "./optional-ftrl.js";

/** In Node and the command, `Learner` has every optional reduction. A browser bundle gets preloaded.browser.ts. */
export const preloaded: readonly OptionalReduction[] = [ftrl];

/** Their groups of options, which `Learner`'s types have everywhere. */
export type PreloadedOptions = [];
