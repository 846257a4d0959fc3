// Small operations on vectors of four floats.
import { VECTORS } from "./layout";

export const ONES = VECTORS;
export const SIGNS = VECTORS + 16;
/** Other files keep their own constants from here on. */
export const TABLE_VECTORS = VECTORS + 32;
export const POWER_VECTORS = VECTORS + 128;
export const RULE_VECTORS = VECTORS + 256;

export function storeConstants(): void {
  v128.store(ONES, f32x4.splat(1));
  v128.store(SIGNS, i32x4.splat(i32.MIN_VALUE));
}

export function absolute(x: v128): v128 {
  return v128.andnot(x, v128.load(SIGNS));
}

/** Adds lane by lane, in the order in which VW would. */
export function addInOrder(sum: f32, terms: v128): f32 {
  return (
    sum +
    f32x4.extract_lane(terms, 0) +
    f32x4.extract_lane(terms, 1) +
    f32x4.extract_lane(terms, 2) +
    f32x4.extract_lane(terms, 3)
  );
}

/** All ones in each lane that equals another. */
export function repeatedLanes(x: v128): v128 {
  return v128.or(i32x4.eq(x, v128.shuffle<i32>(x, x, 1, 2, 3, 0)), i32x4.eq(x, v128.shuffle<i32>(x, x, 2, 3, 0, 1)));
}

// Two rounds of these transpose four vectors.
export function zipLow(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 0, 4, 1, 5);
}

export function zipHigh(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 2, 6, 3, 7);
}

export function lowHalves(a: v128, b: v128): v128 {
  return v128.shuffle<i64>(a, b, 0, 2);
}

export function highHalves(a: v128, b: v128): v128 {
  return v128.shuffle<i64>(a, b, 1, 3);
}
