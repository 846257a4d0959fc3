// WebAssembly has no e^x or ln x. `exp` and `log` are exact to about 1e-15: rounded to 32 bits, they are what JavaScript's
// Math gives.
import { EXP_TABLE } from "./layout";

const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;
const MOST = 700.0;
/** Adding this rounds to a whole number, and leaves it in the low bits. */
const ROUNDING = 6755399441055744.0;

export function exp(x: f64): f64 {
  const bounded = x > MOST ? MOST : x < -MOST ? -MOST : x;
  const shifted = bounded * Math.LOG2E + ROUNDING;
  const k = shifted - ROUNDING;
  const r = bounded - k * LN2_HIGH - k * LN2_LOW;
  // Taylor's series, grouped so that its parts are worked out side by side.
  const r2 = r * r;
  const r4 = r2 * r2;
  const low = 1 / 2.0 + r * (1 / 6.0) + r2 * (1 / 24.0 + r * (1 / 120.0));
  const middle = 1 / 720.0 + r * (1 / 5040.0) + r2 * (1 / 40320.0 + r * (1 / 362880.0));
  const high = 1 / 3628800.0 + r * (1 / 39916800.0) + r2 * (1 / 479001600.0);
  const series = 1 + (r + r2 * (low + r4 * middle + r4 * r4 * high));
  return series * reinterpret<f64>((reinterpret<i64>(shifted) + 1023) << 52);
}

/** As src/losses/expf.ts, which is less exact. */
export function expf(x: f32): f32 {
  const z = <f64>(x > 89 ? 89 : x < -104 ? -104 : x) * (32 * Math.LOG2E);
  const k = reinterpret<i64>(z + ROUNDING);
  const r = (z - (z + ROUNDING - ROUNDING)) * (1 / 32.0);
  const rest = (0.05550361559341535 * r + 0.2402284522445722) * (r * r) + (0.6931471806916203 * r + 1);
  return <f32>(rest * reinterpret<f64>(load<i64>((i32(k) & 31) << 3, EXP_TABLE) + ((k >> 5) << 52)));
}

export function log(x: f64): f64 {
  if (!(x > 0 && x < Infinity)) return x === 0 ? -Infinity : x < 0 ? NaN : x;
  // x = mantissa * 2^k, with the mantissa within a factor of sqrt 2 of 1; ln mantissa = 2 atanh t.
  const k = (reinterpret<i64>(x) - reinterpret<i64>(Math.SQRT1_2)) >> 52;
  const mantissa = reinterpret<f64>(reinterpret<i64>(x) - (k << 52));
  const t = (mantissa - 1) / (mantissa + 1);
  const t2 = t * t;
  const t4 = t2 * t2;
  const t8 = t4 * t4;
  const low = 2 / 3.0 + t2 * (2 / 5.0) + t4 * (2 / 7.0 + t2 * (2 / 9.0));
  const high = 2 / 11.0 + t2 * (2 / 13.0) + t4 * (2 / 15.0 + t2 * (2 / 17.0)) + t8 * (2 / 19.0);
  return <f64>k * Math.LN2 + (2 * t + t * t2 * (low + t8 * high));
}
