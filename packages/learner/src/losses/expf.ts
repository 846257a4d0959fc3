// e^x in 32 bits, rounded as native VW's C library rounds it. About one result in 1,400 is not the nearest float, and
// online learning can amplify that past the fourth digit of a loss. The method is Tang's, "Table-Driven Implementation of
// the Exponential Function", 1989; the coefficients are those of glibc and musl.

/** 2^(i/32). */
export const EXP_TABLE: Float64Array = Float64Array.from({ length: 32 }, (_, at) => 2 ** (at / 32));

// Beyond these, the result rounds to 0 or overflows.
const LEAST = -104;
const MOST = 89;
const LEAST_POWER = -151;
const POWERS_OF_TWO = Float64Array.from({ length: 280 }, (_, at) => 2 ** (at + LEAST_POWER));
/** Adding this rounds to a whole number. */
const ROUNDING = 1.5 * 2 ** 52;

export function expf(x: number): number {
  const z = Math.min(MOST, Math.max(LEAST, x)) * (32 * Math.LOG2E);
  const k = z + ROUNDING - ROUNDING;
  const r = (z - k) / 32;
  const rest = (0.05550361559341535 * r + 0.2402284522445722) * (r * r) + (0.6931471806916203 * r + 1);
  return Math.fround(rest * (EXP_TABLE[k & 31] * POWERS_OF_TWO[(k >> 5) - LEAST_POWER]));
}
