// The table of weights, and the loops over one expanded example that serve every update rule. Places in the window,
// and the numbers of examples and queries, are counted in bytes.
import {
  ENDS,
  HASHES,
  LARGEST_VALUES,
  LISTED,
  SLOTS,
  SMALLEST_VALUES,
  SPARE_BYTES,
  STARTS,
  VALUES,
  WEIGHTS,
} from "./layout";
import { absolute, addInOrder, lowHalves, SIGNS, storeConstants, TABLE_VECTORS, zipLow } from "./vectors";

// A feature's weight lies ((hash * width + offset) & mask) * stride bytes in; the first two have the stride multiplied in.
const HASH_FACTORS = TABLE_VECTORS;
const SLOT_MASKS = TABLE_VECTORS + 16;
const SPARE_SLOTS = TABLE_VECTORS + 32;

export let strideBytes: i32 = 0;
export let tableBytes: i32 = 0;

/** The addresses of each submodel's two 64-bit sums, which follow the table. */
export let normSums: i32 = 0;
export let weightSums: i32 = 0;

// The selected example, which the loops go over.
export let listed: i32 = 0;
export let start: i32 = 0;
export let end: i32 = 0;
/** Bounds on the sizes of its values. */
export let largest: f32 = 0;
export let smallest: f32 = 0;

export function configureTable(bits: i32, width: i32, stride: i32, submodels: i32): void {
  strideBytes = stride * 4;
  tableBytes = strideBytes << bits;
  normSums = WEIGHTS + tableBytes + SPARE_BYTES;
  weightSums = normSums + 8 * submodels;
  storeConstants();
  v128.store(HASH_FACTORS, i32x4.splat(width * strideBytes));
  v128.store(SLOT_MASKS, i32x4.splat(tableBytes - strideBytes));
  v128.store(SPARE_SLOTS, i32x4.add(i32x4.splat(tableBytes), i32x4(128, 192, 256, 320)));
  resetSpareWeights();
}

/** A state of 1 keeps every rule's arithmetic finite. */
export function resetSpareWeights(): void {
  for (let at = 0; at < 16; at += 4) v128.store(load<i32>(at, SPARE_SLOTS), f32x4(0, 1, 1, 1), WEIGHTS);
}

export function selectExample(example: i32): void {
  listed = load<i32>(example, LISTED);
  start = load<i32>(example, STARTS);
  end = load<i32>(example, ENDS);
  largest = load<f32>(example, LARGEST_VALUES);
  smallest = load<f32>(example, SMALLEST_VALUES);
}

/** Finds the weights of the features from `from` up to `to`. */
export function locate(from: i32, to: i32, offset: i32): void {
  const shift = i32x4.splat(offset * strideBytes);
  for (let at = from; at < to; at += 16) {
    const unmasked = i32x4.add(i32x4.mul(v128.load(at, HASHES), v128.load(HASH_FACTORS)), shift);
    v128.store(at, v128.and(unmasked, v128.load(SLOT_MASKS)), SLOTS);
  }
}

/** Gives the four places after an example the value 0 and a spare weight, so that no loop needs a tail. */
export function pad(at: i32): void {
  v128.store(at, f32x4.splat(0), VALUES);
  v128.store(at, v128.load(SPARE_SLOTS), SLOTS);
}

/** `base` plus the sum of each value times the float `field` bytes after its weight. */
export function dot(base: f32, field: i32): f32 {
  let sum = base;
  for (let at = start, stop = end; at < stop; at += 16) {
    sum += load<f32>(load<i32>(at, SLOTS) + field, WEIGHTS) * load<f32>(at, VALUES);
    sum += load<f32>(load<i32>(at, SLOTS + 4) + field, WEIGHTS) * load<f32>(at, VALUES + 4);
    sum += load<f32>(load<i32>(at, SLOTS + 8) + field, WEIGHTS) * load<f32>(at, VALUES + 8);
    sum += load<f32>(load<i32>(at, SLOTS + 12) + field, WEIGHTS) * load<f32>(at, VALUES + 12);
  }
  return sum;
}

function weightAt(at: i32): v128 {
  return v128.load32_zero(load<i32>(at, SLOTS), WEIGHTS);
}

/** `dot` with each weight first shrunk towards zero by `gravity`. */
export function truncatedDot(base: f32, gravity: f32): f32 {
  const gravities = f32x4.splat(gravity);
  let sum = base;
  for (let at = start, stop = end; at < stop; at += 16) {
    const weights = lowHalves(zipLow(weightAt(at), weightAt(at + 4)), zipLow(weightAt(at + 8), weightAt(at + 12)));
    const shrunk = f32x4.sub(weights, v128.xor(gravities, v128.and(weights, v128.load(SIGNS))));
    const truncated = v128.and(shrunk, f32x4.lt(gravities, absolute(weights)));
    sum = addInOrder(sum, f32x4.mul(truncated, v128.load(at, VALUES)));
  }
  return sum;
}

function add(at: i32, field: i32, amount: f32): void {
  const slot = load<i32>(at, SLOTS) + field;
  store<f32>(slot, load<f32>(slot, WEIGHTS) + amount, WEIGHTS);
}

/** Adds each value, times `size`, to the float `field` bytes after its weight. */
export function accumulate(field: i32, size: f32): void {
  for (let at = start, stop = end; at < stop; at += 16) {
    add(at, field, size * load<f32>(at, VALUES));
    add(at + 4, field, size * load<f32>(at, VALUES + 4));
    add(at + 8, field, size * load<f32>(at, VALUES + 8));
    add(at + 12, field, size * load<f32>(at, VALUES + 12));
  }
  if (!(abs(size) < Infinity)) resetSpareWeights();
}

/** The same with each value's square. */
export function accumulateSquares(field: i32, size: f32): void {
  for (let at = start; at < end; at += 4) add(at, field, size * load<f32>(at, VALUES) * load<f32>(at, VALUES));
}

/** Features under --ignore_linear count too, as in VW. */
export function sumOfSquares(): f32 {
  let low = f64x2.splat(0);
  let high = low;
  for (let at = listed, stop = end; at < stop; at += 16) {
    const first = f64x2.promote_low_f32x4(v128.load64_zero(at, VALUES));
    const second = f64x2.promote_low_f32x4(v128.load64_zero(at, VALUES + 8));
    low = f64x2.add(low, f64x2.mul(first, first));
    high = f64x2.add(high, f64x2.mul(second, second));
  }
  const sums = f64x2.add(low, high);
  return <f32>(f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1));
}
