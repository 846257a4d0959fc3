// What `Random.normal` gives for each of many seeds; src/stack/seeded-normals.ts is the reference. No branch depends on a
// draw, and the logarithms are taken four at a time. Places are counted in bytes.
import { nextState, uniformOf } from "../common/random";

/** The most seeds in one call. */
export const CAPACITY: i32 = 1 << 10;
const PITCH: i32 = CAPACITY * 4 + 64;
/** A seed is `high * 2^24 + low`. */
export const HIGHS: i32 = 1024;
export const LOWS: i32 = HIGHS + PITCH;
export const VALUES: i32 = LOWS + PITCH;
/** The point that the polar method has drawn: its first coordinate, and its squared distance from 0. */
const XS: i32 = VALUES + PITCH;
const SQUARES: i32 = XS + PITCH;
/** The places that have no point inside the unit circle yet, and their generators. */
const REJECTED: i32 = SQUARES + PITCH;
const STATES: i32 = REJECTED + PITCH;

/** Draws a point for the place `at`, lists it as the `left`th if that is rejected, and returns how many are listed. */
function drawPoint(at: i32, state: u64, left: i32): i32 {
  const first = nextState(state);
  const second = nextState(first);
  const x: f32 = 2 * uniformOf(first) - 1;
  const y: f32 = 2 * uniformOf(second) - 1;
  const square = x * x + y * y;
  store<f32>(at, x, XS);
  store<f32>(at, square, SQUARES);
  store<i32>(left, at, REJECTED);
  store<u64>(left << 1, second, STATES);
  return left + (i32(reinterpret<u32>(square) - 1 >= reinterpret<u32>(<f32>1) - 1) << 2);
}

/** To about one unit in the last place, for positive normal floats. */
function log(x: v128): v128 {
  // x = mantissa * 2^k, with the mantissa within a factor of sqrt 2 of 1; ln mantissa = 2 atanh t.
  const k = i32x4.shr_s(i32x4.sub(x, f32x4.splat(<f32>Math.SQRT1_2)), 23);
  const mantissa = i32x4.sub(x, i32x4.shl(k, 23));
  const t = f32x4.div(f32x4.sub(mantissa, f32x4.splat(1)), f32x4.add(mantissa, f32x4.splat(1)));
  const t2 = f32x4.mul(t, t);
  let series = f32x4.add(f32x4.splat(2.0 / 7), f32x4.mul(t2, f32x4.splat(2.0 / 9)));
  series = f32x4.add(f32x4.splat(2.0 / 5), f32x4.mul(t2, series));
  series = f32x4.add(f32x4.splat(2.0 / 3), f32x4.mul(t2, series));
  series = f32x4.add(f32x4.splat(2), f32x4.mul(t2, series));
  return f32x4.add(f32x4.mul(f32x4.convert_i32x4_s(k), f32x4.splat(<f32>Math.LN2)), f32x4.mul(t, series));
}

/** The sum of each value times the draw for its seed plus `offset`. */
export function dot(count: i32, offset: i32): f64 {
  const stop = count << 2;
  let left = 0;
  for (let at = 0; at < stop; at += 4) {
    const seed = (u64(load<u32>(at, HIGHS)) << 24) + load<u32>(at, LOWS) + <u32>offset;
    left = inline.always(drawPoint(at, seed, left));
  }
  while (left > 0) {
    const listed = left;
    left = 0;
    for (let place = 0; place < listed; place += 4)
      left = inline.always(drawPoint(load<i32>(place, REJECTED), load<u64>(place << 1, STATES), left));
  }
  v128.store(stop, f32x4.splat(0.5), SQUARES);
  v128.store(stop, f32x4.splat(0), VALUES);
  let sums = f64x2.splat(0);
  for (let at = 0; at < stop; at += 16) {
    const squares = v128.load(at, SQUARES);
    const scales = f32x4.sqrt(f32x4.div(f32x4.mul(f32x4.splat(-2), inline.always(log(squares))), squares));
    const terms = f32x4.mul(f32x4.mul(v128.load(at, XS), scales), v128.load(at, VALUES));
    const later = v128.shuffle<i64>(terms, terms, 1, 1);
    sums = f64x2.add(sums, f64x2.add(f64x2.promote_low_f32x4(terms), f64x2.promote_low_f32x4(later)));
  }
  return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
}
