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
  if (sum instanceof Float32Array) addFloats(sum, term as Float32Array);
  else for (let i = 0; i < sum.length; i++) sum[i] += term[i];
}

/** A loop that has seen all four types took up to twice as long, and one that is not unrolled a third longer. */
function addFloats(sum: Float32Array, term: Float32Array): void {
  const length = sum.length;
  let i = 0;
  for (; i < length - 3; i += 4) {
    sum[i] += term[i];
    sum[i + 1] += term[i + 1];
    sum[i + 2] += term[i + 2];
    sum[i + 3] += term[i + 3];
  }
  for (; i < length; i++) sum[i] += term[i];
}
