import { DataError, described } from "@leveret/runtime/internal";

/** A dense vector has no `indices`. A sparse one may list them in any order, and a repeated index adds up. */
export interface Vector {
  readonly size: number;
  readonly indices?: Uint32Array;
  readonly values: Float64Array;
}

export const MAX_VECTOR_SIZE = 4_294_967_296;

/** A vector with a slot for each value. The values are copied. Throws a `DataError` if one is not a number. */
export function denseVector(values: ArrayLike<number>): Vector {
  return { size: values.length, values: copyNumbers(values) };
}

/**
 * A vector of `size` slots, which is zero except at `indices`. Both arrays are copied.
 * Throws a `DataError` if an index is outside the vector.
 */
export function sparseVector(size: number, indices: ArrayLike<number>, values: ArrayLike<number>): Vector {
  if (!Number.isInteger(size) || size < 0 || size > MAX_VECTOR_SIZE) {
    throw new DataError(`a vector's size must be a whole number up to 2^32, not ${described(size)}`);
  }
  if (indices.length !== values.length) {
    throw new DataError(`a sparse vector has ${indices.length} indices but ${values.length} values`);
  }
  for (let k = 0; k < indices.length; k++) {
    if (Number.isInteger(indices[k]) && indices[k] >= 0 && indices[k] < size) continue;
    throw new DataError(`index ${described(indices[k])} is outside a vector of size ${size}`);
  }
  return { size, indices: Uint32Array.from(indices), values: copyNumbers(values) };
}

function copyNumbers(values: ArrayLike<number>): Float64Array {
  if (typeof values?.length !== "number") throw new DataError(`a vector takes an array, not ${described(values)}`);
  const copy = new Float64Array(values.length);
  for (let k = 0; k < copy.length; k++) {
    if (typeof values[k] !== "number") throw new DataError(`a vector holds numbers, not ${described(values[k])}`);
    copy[k] = values[k];
  }
  return copy;
}

export function isVector(value: unknown): value is Vector {
  const vector = value as Vector | null | undefined;
  return typeof value === "object" && vector?.values instanceof Float64Array && typeof vector.size === "number";
}

/** Takes a vector, or what JSON makes of one: an array of numbers, or `{ size, indices, values }`. */
export function toVector(value: unknown, column: string): Vector {
  if (isVector(value)) return value;
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return denseVector(value as number[]);
  const { size, indices, values } = (value ?? {}) as { size: number; indices?: number[]; values?: number[] };
  if (values?.length !== undefined) return indices ? sparseVector(size, indices, values) : denseVector(values);
  throw new DataError(`column ${described(column)} must hold a vector, not ${described(value)}`);
}

/** V8 makes a longer array a hash table, and runs out of memory while filling it. */
const MAX_ARRAY_SLOTS = 2 ** 25;

/** Every slot's value, zeros included. Throws a `DataError` for a sparse vector of over 2^25 slots. */
export function vectorToArray({ size, indices, values }: Vector): number[] {
  if (!indices) return Array.from(values);
  if (size > MAX_ARRAY_SLOTS) {
    throw new DataError(`a vector of ${size} slots is too long for an array; read its indices and values instead`);
  }
  const slots = new Array<number>(size).fill(0);
  for (let k = 0; k < indices.length; k++) slots[indices[k]] += values[k];
  return slots;
}
