// Many queries to a regressor at once, with the results that they would have had one by one. A reduction that uses
// these interfaces runs on the block path whenever the execution plan allows it.
import type { LineQuery } from "./line-query.js";
import type { Query } from "./query.js";

// What a query asks for, as assembly/kernel/layout.ts numbers it.
export const PREDICT = 0;
export const LEARN = 1;
export const UPDATE = 2;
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
  /** Learns with one submodel, and then predicts with it, as a tree does to route the example on. */
  learnAndPredict(query: Query, submodel: number): void;
}

/** Lines by their numbers, each with its score. */
export interface RankedLines {
  readonly actions: Uint32Array;
  readonly scores: Float32Array;
}

/** A regressor, asked about the lines of a multi-line example. */
export interface Lines {
  /**
   * Fills in the query's scores and feature counts. Returns whether it has also put every line into `ranked`, the lowest
   * score first, as it does where the kernel has scored them all in one call.
   */
  score(query: LineQuery, ranked?: RankedLines): boolean;
  /**
   * Learns from each of the lines `from` up to `to` whose label is not NaN, and predicts for the others. `predictions`
   * gets each one's `Query.prediction`.
   */
  learn(
    query: LineQuery,
    from: number,
    to: number,
    labels: Float32Array,
    weights: Float32Array,
    predictions?: Float32Array,
  ): void;
}
