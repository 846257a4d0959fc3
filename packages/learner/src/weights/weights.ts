import { OptionError } from "@leveret/runtime/internal";

export interface WeightShape {
  readonly bits: number;
  /** Submodels that lie side by side under each feature, as a power of two: the classes of `--oaa`, say. */
  readonly width: number;
  /** Floats for each weight: the weight itself, then its optimizer's state. */
  readonly stride: number;
}

/** A table of weights. A feature's index is `hash * width + offset`, cut to `bits`; its position is its place in `data`. */
export interface Weights extends WeightShape {
  /** May be replaced by any call that creates weights. */
  readonly data: Float32Array;
  /** Fills `positions` beside `hashes`. Unless `writing`, they are valid for reading only. */
  locate(
    hashes: Int32Array,
    start: number,
    end: number,
    offset: number,
    positions: Uint32Array,
    writing: boolean,
  ): void;
  /** Where to write the weight with this index. */
  positionOf(index: number): number;
  /** Sets every weight's initial value and state. */
  initialize(fill: (data: Float32Array, position: number, index: number) => void): void;
  /** Visits, in order of index, at least every weight whose value or state is not zero. */
  forEach(visit: (position: number, index: number) => void): void;
}

export function indexOf({ bits, width }: WeightShape, hash: number, offset: number): number {
  return ((Math.imul(hash, width) + offset) & (-1 >>> (32 - bits))) >>> 0;
}

/** Weights in memory that threads share: to be made, or those that another thread has loaded, which must not be written. */
export type SharedWeights = "new" | Float32Array;

const MAX_DENSE_BITS = 30;

export class DenseWeights implements Weights {
  readonly bits: number;
  readonly width: number;
  readonly stride: number;
  readonly data: Float32Array;

  constructor(shape: WeightShape, data: Float32Array = allocate(shape)) {
    this.bits = shape.bits;
    this.width = shape.width;
    this.stride = shape.stride;
    this.data = data;
  }

  locate(hashes: Int32Array, start: number, end: number, offset: number, positions: Uint32Array): void {
    const { width, stride } = this;
    const mask = (1 << this.bits) - 1;
    for (let at = start; at < end; at++)
      positions[at] = Math.imul((Math.imul(hashes[at], width) + offset) & mask, stride);
  }

  positionOf(index: number): number {
    return index * this.stride;
  }

  initialize(fill: (data: Float32Array, position: number, index: number) => void): void {
    for (let index = 0; index < 1 << this.bits; index++) fill(this.data, index * this.stride, index);
  }

  forEach(visit: (position: number, index: number) => void): void {
    const { data, stride } = this;
    const words = new Int32Array(data.buffer, data.byteOffset, data.length);
    const used = new Int32Array(Math.min(1 << this.bits, 2 ** 10));
    for (let first = 0; first < 1 << this.bits; first += used.length) {
      const count = listUsed(words, stride, first, used);
      for (let at = 0; at < count; at++) visit(used[at] * stride, used[at]);
    }
  }
}

/**
 * Of `used.length` indices from `first`, lists those with a float that is not zero, and returns their count. It has no
 * branch on a weight, since hashing makes that unpredictable.
 */
function listUsed(words: Int32Array, stride: number, first: number, used: Int32Array): number {
  let count = 0;
  for (let index = first, end = first + used.length; index < end; index++) {
    const at = index * stride;
    let bits = words[at];
    if (stride === 4) bits |= words[at + 1] | words[at + 2] | words[at + 3];
    else for (let field = 1; field < stride; field++) bits |= words[at + field];
    used[count] = index;
    // Without the sign bit, so that -0 is zero.
    count += (0 - (bits & 0x7fffffff)) >>> 31;
  }
  return count;
}

export function allocate({ bits, stride }: WeightShape, isShared = false): Float32Array {
  if (bits > MAX_DENSE_BITS)
    throw new OptionError(`-b ${bits} is above ${MAX_DENSE_BITS}, the most without --sparse_weights`);
  const length = 2 ** bits * stride;
  try {
    // Positions are 32-bit, even where an engine would give a longer array.
    if (length <= 2 ** 32)
      return isShared ? new Float32Array(new SharedArrayBuffer(4 * length)) : new Float32Array(length);
  } catch {}
  throw new OptionError(
    `-b ${bits} needs ${length / 2 ** 28} GB of weights, which cannot be allocated; use fewer bits or --sparse_weights`,
  );
}
