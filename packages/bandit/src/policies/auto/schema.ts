// What the automatic policy knows of the fields that it has met. It is all plain data, which is stored as JSON.
import type { Moments, Term, ValueKind } from "@leveret/learner/internal";

/** The encodings of a number, in order. A category or a word has only the first. */
export const LINEAR = 0;
export const COARSE_BINS = 1;
export const FINE_BINS = 2;

export interface FieldState {
  /** The fields of contexts and slots have other keys than those of actions. */
  readonly key: number;
  readonly kind: ValueKind;
  /** Its index, if it is an item of an array of numbers, and otherwise -1. */
  readonly position: number;
  /** The main effect of each of its encodings. */
  readonly terms: readonly Term[];
  /** The last row that had it. */
  lastSeen: number;
  readonly moments: Moments;
  readonly block: Moments;
  /** Coarse bins are 2^level wide. */
  level: number;
}

/** The product of one encoding of an action's field with one or two of the context's. */
export interface CrossState {
  /** The ids of the encodings, the action's first. */
  readonly members: readonly number[];
  readonly term: Term;
  /** The row at which it was added. */
  readonly born: number;
}

export interface Schema {
  /** Rewards learnt. */
  rows: number;
  fields: FieldState[];
  crosses: CrossState[];
}
