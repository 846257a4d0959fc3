import type { Features } from "../examples/features.js";

/** One line of a multi-line example, with what a `Query` about it would hold. */
export interface Line {
  readonly own: Features;
  /** These follow its own, apart from their constant. */
  readonly shared: Features | undefined;
  readonly label: number;
  readonly labelWeight: number;
  /** As `Query.raw`. Only `predict` sets it. */
  score: number;
  featureCount: number;
}

/**
 * Runs many lines in one call, with the results that they would have had one by one. Each method takes the first
 * `count`, and returns how many it did. The rest are untouched.
 */
export interface LineRunner {
  predict(lines: readonly Line[], count: number, offset: number): number;
  learn(lines: readonly Line[], count: number, offset: number): number;
}
