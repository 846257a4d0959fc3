import type { OptionalReduction } from "@leveret/learner/internal";

/** In Node and the command, `Learner` has every optional reduction. A browser bundle gets preloaded.browser.ts. */
export const preloaded: readonly OptionalReduction[] = [];

/** Their groups of options, which `Learner`'s types have everywhere. */
export type PreloadedOptions = [];
