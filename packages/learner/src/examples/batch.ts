import type { FeatureArrays } from "./features.js";
import type { Problem } from "./problem.js";

// Each example is a row of `ROW_WIDTH` integers. Its runs and text start where the row before it ends.
export const RUNS_END = 0;
export const LABEL_END = 1;
export const TAG_END = 2;
export const LINE = 3;
export const MARKS = 4;
export const ROW_WIDTH = 5;

/** An empty line, which ends a multi-line example. Its tag is the `EventId` of a dsjson event. */
export const BLANK = 1;
/** The label's numbers come from JSON or JavaScript, and are rounded exactly and not as VW's text parser would. */
export const EXACT_LABEL = 2;

/**
 * Parsed and hashed examples. Labels stay in VW's text syntax, so that parsers, threads and caches need not know what
 * kind of learner they feed.
 */
export interface Batch {
  readonly size: number;
  /** Lines of input that the batch covers. */
  readonly lines: number;
  /** Row 0 is all zeros; example `i` is row `i + 1`. */
  readonly rows: Int32Array;
  /** A factor on each example's importance, from outside its label. */
  readonly importances: Float32Array;
  /** Where it is not NaN: the example's label is this one number, so its text need not be read. */
  readonly numbers: Float32Array;
  /** Each example's label, then its tag. */
  readonly text: Uint8Array;
  readonly features: FeatureArrays;
  readonly problems: readonly Problem[];
}
