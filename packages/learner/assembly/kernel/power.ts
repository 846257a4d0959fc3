// x^p for four positive normal floats at once, to about one unit in the last place. WebAssembly has no power. This one
// looks up a^p for the nearest a that has four bits of mantissa, and multiplies by the binomial series of (x / a)^p.
import { exp, log } from "./elementary";
import { POWER_TABLE } from "./layout";
import { lowHalves, POWER_VECTORS, zipLow } from "./vectors";

const DROPPED_BITS = 19;
const ROUNDING = POWER_VECTORS;
const KEPT_BITS = POWER_VECTORS + 16;
const COEFFICIENTS = POWER_VECTORS + 32;

/** For p from -1 to 0. */
export function configurePower(p: f64): void {
  v128.store(ROUNDING, i32x4.splat(1 << (DROPPED_BITS - 1)));
  v128.store(KEPT_BITS, i32x4.splat(-1 << DROPPED_BITS));
  for (let n = 0, coefficient = 1.0; n < 4; n++) {
    coefficient *= (p - n) / (n + 1);
    v128.store(n << 4, f32x4.splat(<f32>coefficient), COEFFICIENTS);
  }
  for (let mantissa = 0; mantissa < 16; mantissa++) {
    const step = exp(p * Math.LN2);
    let entry = exp(p * (log(1 + <f64>mantissa / 16) - 127 * Math.LN2));
    for (let exponent = 0; exponent < 256; exponent++, entry *= step)
      store<f32>(((exponent << 4) + mantissa) << 2, <f32>entry, POWER_TABLE);
  }
}

function entryAt(place: i32): v128 {
  return v128.load32_zero(place, POWER_TABLE);
}

export function power(x: v128): v128 {
  const nearest = v128.and(i32x4.add(x, v128.load(ROUNDING)), v128.load(KEPT_BITS));
  const places = i32x4.shr_u(nearest, DROPPED_BITS - 2);
  const entries = lowHalves(
    zipLow(entryAt(i32x4.extract_lane(places, 0)), entryAt(i32x4.extract_lane(places, 1))),
    zipLow(entryAt(i32x4.extract_lane(places, 2)), entryAt(i32x4.extract_lane(places, 3))),
  );
  const u = f32x4.div(f32x4.sub(x, nearest), nearest);
  const low = f32x4.add(v128.load(COEFFICIENTS), f32x4.mul(u, v128.load(COEFFICIENTS + 16)));
  const high = f32x4.add(v128.load(COEFFICIENTS + 32), f32x4.mul(u, v128.load(COEFFICIENTS + 48)));
  return f32x4.add(entries, f32x4.mul(f32x4.mul(entries, u), f32x4.add(low, f32x4.mul(f32x4.mul(u, u), high))));
}
