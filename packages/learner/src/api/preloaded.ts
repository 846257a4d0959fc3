import { ftrl } from "./optional-ftrl.js";
import type { OptionalReduction } from "./optional-reductions.js";

/** In Node and the command, `Learner` has every optional reduction. A browser bundle gets preloaded.browser.ts. */
export const preloaded: readonly OptionalReduction[] = [ftrl];
