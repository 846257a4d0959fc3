// What the automatic policy knows of the fields that it has met. It is all plain data, which is stored as JSON.
import { type Moments, NUMBER, newTerm, type Term, type ValueKind, WORD } from "@leveret/learner/internal";

/** The encodings of a number, in order. A category or a word has only the first. */
export const LINEAR = 0;
export const COARSE_BINS = 1;
export const FINE_BINS = 2;

/** The scale that an encoding starts with, which is its prior deviation up to a factor. */
export function firstScale(kind: ValueKind, index: number): number {
  if (kind !== NUMBER) return kind === WORD ? 0.7 : 1;
  return index === LINEAR ? 0.5 : index === COARSE_BINS ? 0.6 : 0.3;
}

/** Scales down each of many terms, so that the prior variance of their sum stays bounded. */
export const dampingFor = (terms: number): number => Math.min(1, Math.sqrt(6 / terms));

export const termOfScale = (scale: number): Term => ({ ...newTerm(), scale });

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
