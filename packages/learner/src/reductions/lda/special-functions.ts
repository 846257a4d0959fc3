// The digamma and log-gamma functions, exp and pow, for each `--math-mode`. The approximations are those of Paul
// Mineiro's fastapprox, good to about 1e-4. That error is part of VW's results, so they are rounded as VW rounds them.
import { expf } from "../../losses/expf.js";

const f32 = Math.fround;
const asFloat = new Float32Array(1);
const asBits = new Int32Array(asFloat.buffer);

export interface SpecialFunctions {
  digamma(x: number): number;
  logGamma(x: number): number;
  exp(x: number): number;
  pow(x: number, power: number): number;
}

/** The asymptotic series are used from here on. */
const SERIES_START = 10;

// Between 1 and 2, digamma is (x - its root) times a ratio of cubics, to 32 bits. The coefficients are John Maddock's for
// Boost.Math, which VW calls; an exact digamma differs in the last bit of one result in 300, and LDA amplifies that.
const ROOT = 1.4616321449683622;
const SLOPE = f32(0.9955816269);
const ABOVE = [0.2547985102325, -0.4498133191527, -0.4391693691995, -0.06104176535058].map(f32);
const BELOW = [1, 1.589020243055, 0.6534124985615, 0.06385169052336].map(f32);
const cubic = (c: readonly number[], x: number): number => c[0] + x * (c[1] + x * (c[2] + x * c[3]));

export const accurate: SpecialFunctions = {
  digamma(argument) {
    if (!(argument < SERIES_START)) {
      const r = 1 / (argument - 1);
      return f32(Math.log(argument - 1) + r / 2 - r * r * (1 / 12 - r * r * (1 / 120 - (r * r) / 252)));
    }
    let x = argument < 1 ? argument + 1 : argument;
    let shift = argument < 1 ? -1 / argument : 0;
    while (x > 2) shift += 1 / --x;
    return f32(shift + (x - ROOT) * (SLOPE + cubic(ABOVE, x - 1) / cubic(BELOW, x - 1)));
  },
  logGamma(argument) {
    let [x, product] = [argument, 1];
    for (; x < SERIES_START; x++) product *= x;
    const r = 1 / (x * x);
    const series = (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r / 1680))) / x;
    return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + series - Math.log(product);
  },
  exp: expf,
  pow: (x, power) => f32(x ** power),
};

const BIAS = f32(124.22544637);
const PACKED_BIAS = f32(124.22551499);

/** A float's bits, read as a whole number, are nearly its logarithm. A rational function of the mantissa corrects that. */
function log2(x: number, bias: number): number {
  asFloat[0] = x;
  const rough = f32(f32(asBits[0]) * 2 ** -23 - bias);
  asBits[0] = (asBits[0] & 0x7fffff) | 0x3f000000;
  const mantissa = asFloat[0];
  const linear = f32(rough - f32(f32(1.498030302) * mantissa));
  return f32(linear - f32(f32(1.72587999) / f32(f32(0.3520887068) + mantissa)));
}

const log = (x: number, bias = BIAS): number => f32(f32(Math.LN2) * log2(x, bias));

/** The reverse of `log2`. */
function pow2(power: number): number {
  const clipped = Math.max(power, -126);
  const fraction = f32(clipped - Math.trunc(clipped) + (power < 0 ? 1 : 0));
  const curved = f32(f32(clipped + f32(121.2740838)) + f32(f32(27.7280233) / f32(f32(4.84252568) - fraction)));
  asBits[0] = 2 ** 23 * f32(curved - f32(f32(1.49012907) * fraction));
  return asFloat[0];
}

export const approximate: SpecialFunctions = {
  /** Two steps of the recurrence, and the first terms of the series at x + 2. */
  digamma(x) {
    const shifted = f32(2 + x);
    const recurrence = f32(f32(1 + 2 * x) / f32(x * f32(1 + x)));
    const series = f32(f32(13 + f32(6 * x)) / f32(f32(12 * shifted) * shifted));
    return f32(f32(-recurrence - series) + log(shifted));
  },
  /** Three steps of the recurrence, and Stirling's series at x + 3. */
  logGamma(x) {
    const recurrence = log(f32(f32(x * f32(1 + x)) * f32(2 + x)));
    return (2.5 + x) * log(f32(3 + x)) - x - 2.081061466 + 0.0833333 / (3 + x) - recurrence;
  },
  exp: (x) => pow2(f32(f32(Math.LOG2E) * x)),
  pow: (x, power) => pow2(f32(power * log2(x, BIAS))),
};

/** `approximate.digamma` over one denominator, as VW takes it of four packed floats. The two differ by about 5e-5. */
export function packedDigamma(x: number): number {
  const shifted = f32(2 + x);
  const numerator = f32(f32(x * f32(f32(x * f32(-127 - f32(30 * x))) - 157)) - 48);
  const denominator = f32(f32(f32(f32(12 * x) * f32(1 + x)) * shifted) * shifted);
  return f32(f32(numerator / denominator) + log(shifted, PACKED_BIAS));
}
