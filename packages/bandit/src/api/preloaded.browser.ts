import type { OptionalReduction } from "@leveret/learner/internal";

/** Replaces preloaded.ts in a browser bundle, where the page passes in the optional reductions that it uses. */
export const preloaded: readonly OptionalReduction[] = [];
