import type { SummableArray } from "./member.js";

export interface VectorType {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): SummableArray;
  readonly name: string;
}

const TYPES: readonly VectorType[] = [Float32Array, Float64Array, Uint32Array, Uint8Array];

/** Uses the string tag, which also works for subclasses such as `Buffer` and for arrays from another realm. */
export function typeOf(values: SummableArray): VectorType {
  const type = TYPES.find(({ name }) => name === values?.[Symbol.toStringTag]);
  if (type) return type;
  const expected = TYPES.map(({ name }) => name).join(", ");
  throw new TypeError(`values must be one of ${expected}, got ${values?.constructor?.name ?? values}`);
}

export function bytesOf(values: SummableArray): Uint8Array {
  return new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
}

/** The same memory as integers, whose sum with zeros keeps every bit. A float sum would turn -0 into 0. */
export function bitsOf(values: SummableArray): SummableArray {
  return values.BYTES_PER_ELEMENT === 1
    ? values
    : new Uint32Array(values.buffer, values.byteOffset, values.byteLength / 4);
}

/** Adds the subtotals of up to two children to `own`, in the order that `tree.ts` defines. Overwrites `left`. */
export function addSubtotals(own: SummableArray, [left, right]: readonly SummableArray[]): void {
  if (right) add(left, right);
  if (left) add(own, left);
}

function add(sum: SummableArray, term: SummableArray): void {
  const length = sum.length;
  // Float32 has a loop to itself: in one that has seen all four types, a sum across threads took up to twice as long.
  if (sum instanceof Float32Array) for (let i = 0; i < length; i++) sum[i] += term[i];
  else for (let i = 0; i < length; i++) sum[i] += term[i];
}
