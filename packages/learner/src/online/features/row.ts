export const NUMBER = 0;
export const CATEGORY = 1;
export const WORD = 2;
export type ValueKind = typeof NUMBER | typeof CATEGORY | typeof WORD;

/** An object's values as parallel lists, which do not depend on a model's state. Only the first `size` of each count. */
export interface Row {
  size: number;
  /** The hash of each value's field, plus its kind. */
  readonly keys: number[];
  readonly kinds: ValueKind[];
  /** A number, or the hash of a category or word together with its field. */
  readonly values: number[];
}

export const emptyRow = (): Row => ({ size: 0, keys: [], kinds: [], values: [] });

export function copyRow({ size, keys, kinds, values }: Row, into: Row = emptyRow()): Row {
  for (let at = 0; at < size; at++) {
    into.keys[at] = keys[at];
    into.kinds[at] = kinds[at];
    into.values[at] = values[at];
  }
  into.size = size;
  return into;
}

export function areRowsEqual(a: Row, b: Row): boolean {
  if (a.size !== b.size) return false;
  for (let at = 0; at < a.size; at++) if (a.keys[at] !== b.keys[at] || a.values[at] !== b.values[at]) return false;
  return true;
}

/** Hashes two integers into one, with every bit depending on both. */
export function mix(first: number, second: number): number {
  let hash = (Math.imul(first ^ (first >>> 15), 0x85ebca6b) + second) | 0;
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}
