// What the encoder knows of a stream. It is all plain data, which is stored as JSON.
import type { ValueKind } from "./row.js";

/** A group of features with one learned scale, such as a field's coarse bins or a cross of two fields. */
export interface Term {
  scale: number;
  count: number;
  /** Running means: of the term's part in the score, of its squared gradient, and of the loss that it saves. */
  mean: number;
  squaredGradient: number;
  utility: number;
}

export const newTerm = (): Term => ({ scale: 1, count: 0, mean: 0, squaredGradient: 0, utility: 0 });

export interface Moments {
  count: number;
  mean: number;
  deviation: number;
}

export interface FieldState {
  readonly key: number;
  readonly kind: ValueKind;
  readonly terms: readonly Term[];
  /** Its place among the weights that have a full covariance; 0 if it has none. */
  readonly place: number;
  /** The last row that had it. */
  lastSeen: number;
  readonly moments: Moments;
  /** Of the latest block of values alone, without clipping. */
  readonly block: Moments;
  /** Coarse bins are 2^level wide. It follows the deviation, in steps. */
  level: number;
}

/** The terms of a numeric field, in order. A category or a word has only the first. */
export const LINEAR = 0;
export const COARSE_BINS = 1;
export const FINE_BINS = 2;
export const LOG_BINS = 3;
export const EXACT_VALUE = 4;
export const PRESENCE = 5;
export const NUMERIC_TERMS = 6;

/** An interaction of two or three fields. */
export interface Cross {
  readonly keys: readonly number[];
  /** How often the coarse bins of its numbers are halved. */
  readonly depth: number;
  readonly hash: number;
  readonly bins: Term;
  /** The product of its standardized numbers. */
  readonly product: Term;
  /** The row at which it was added. */
  readonly born: number;
}

export const DEPTHS = 3;

/**
 * The value of each kind of feature before its term's scale, which is its prior deviation up to a factor. A model stores
 * its own copy, so these can be tuned without changing the scores of stored models.
 */
export const FEATURE_SIZES = {
  category: 1,
  word: 0.4,
  linear: 0.5,
  coarseBin: 0.4,
  fineBin: 0.2,
  logBin: 0.2,
  integer: 0.2,
  presence: 0.8,
  /** The crosses share this prior variance. */
  crossVariance: 2,
  /** As a part of its cross's value. */
  product: 0.5,
  /** A row with more fields than this is damped, and so is a field with more words than `fullLength`. */
  fullWidth: 16,
  fullLength: 12,
  /** Where a standardized number is clipped. */
  maxDeviations: 5,
};

export interface Schema {
  readonly sizes: Readonly<typeof FEATURE_SIZES>;
  /** Rows learned. */
  rows: number;
  /** Places in use among the weights that have a full covariance. Place 0 is the intercept's. */
  places: number;
  fields: FieldState[];
  /** Stands in for every field that is not in `fields`. */
  readonly other: FieldState;
  crosses: Cross[];
}

export const MAX_PLACES = 25;
