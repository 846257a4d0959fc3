// Many queries to a regressor at once, with the results that they would have had one by one. A reduction that uses
// these interfaces runs on the block path whenever the execution plan allows it.
import type { Example } from "../examples/example.js";
import type { Features } from "../examples/features.js";
import type { Query } from "./query.js";

// What a query asks for, as assembly/kernel/layout.ts numbers it.
export const PREDICT = 0;
export const LEARN = 1;
export const UPDATE = 2;
export const SKIP = 3;
export type Mode = typeof PREDICT | typeof LEARN | typeof UPDATE;

/**
 * The submodels of a regressor, asked about one example. Each method takes those from `from` up to `to`, counted from
 * the query's offset. It leaves in the query the last one's raw score, prediction and feature count, but not its loss.
 */
export interface Submodels {
  /** Inputs, which the caller fills before each call: each submodel's label (or NaN) and importance weight. */
  readonly labels: Float32Array;
  readonly weights: Float32Array;
  /** Outputs: each submodel's `Query.raw` and `Query.prediction`. */
  readonly raws: Float32Array;
  readonly predictions: Float32Array;
  /**
   * Whether a submodel's query has no effect but on its own weights: no audit, no random draw, and no L1 or L2. Only
   * then may a caller defer one query and make it together with later ones.
   */
  readonly areIndependent: boolean;
  predict(query: Query, from: number, to: number): void;
  learn(query: Query, from: number, to: number): void;
  /** Starts from `predictions`, and skips the submodels without a label. */
  update(query: Query, from: number, to: number): void;
}

/** One line of a multi-line example. */
export interface Line {
  readonly own: Features;
  /** The shared line's features, which are appended to `own` without their constant feature. */
  readonly shared: Features | undefined;
  /** Both together, which only the plain path needs. */
  readonly features: Features;
  readonly example: Example | undefined;
  readonly weight: number;
  /** What `learn` learns, and with what importance. Without a label, it only predicts. */
  readonly label: number;
  readonly labelWeight: number;
  /** As `Query.raw`. Only `predict` sets it. */
  score: number;
  /** As `Query.prediction`. Only `learn` sets it. */
  prediction: number;
  featureCount: number;
}

/** A regressor, asked about the first `count` lines. A line is expanded once, however often it is asked about. */
export interface Lines {
  predict(lines: readonly Line[], count: number, offset: number): void;
  learn(lines: readonly Line[], count: number, offset: number): void;
}
