// What `Random.normal` gives for each of many seeds. `--rnd` needs one for every feature of every action, and drawing them
// one at a time took 60% of its run: here no branch depends on a draw, and the logarithm is inlined.
import { grown } from "@leveret/runtime/internal";

/** The generator's draws depend on only 48 bits of its state. They are kept here as two halves. */
export const HALF_BITS = 24;
export const HALF = 2 ** HALF_BITS;
export const HALF_MASK = HALF - 1;
const HALF_INVERSE = 1 / HALF;
const MULTIPLIER_HIGH = 0x66d5de;
const MULTIPLIER_LOW = 0xece66d;
const INCREMENT_HIGH = 0x7f;
const INCREMENT_LOW = 0xffffff;

const nextLow = (low: number): number => (Math.imul(low, MULTIPLIER_LOW) + INCREMENT_LOW) & HALF_MASK;

function nextHigh(high: number, low: number): number {
  const carry = ((low * MULTIPLIER_LOW + INCREMENT_LOW) * HALF_INVERSE) | 0;
  return (Math.imul(high, MULTIPLIER_LOW) + Math.imul(low, MULTIPLIER_HIGH) + carry + INCREMENT_HIGH) & HALF_MASK;
}

/** From -1 up to 1. */
const coordinateOf = (high: number): number => (high >> 1) * 2 ** -22 - 1;

/** For each value m of a float's first 8 bits after the point: the logarithm of 1 + (m + 1) / 256, and its inverse. */
const LOGS = Float64Array.from({ length: 256 }, (_, m) => Math.log(1 + (m + 1) / 256));
const INVERSES = Float64Array.from({ length: 256 }, (_, m) => 1 / (1 + (m + 1) / 256));
const ONE_BITS = 0x3f800000;
const FRACTION_MASK = 0x7fffff;

export class SeededNormals {
  /** The seeds, which the caller fills and `dot` uses up. */
  highs = new Int32Array(0);
  lows = new Int32Array(0);
  /** The point that the polar method has drawn: its first coordinate, and its squared distance from 0. */
  #xs = new Float32Array(0);
  #squares = new Float32Array(0);
  #squareBits = new Int32Array(0);
  #rejected = new Int32Array(0);

  reserve(count: number): void {
    if (count <= this.lows.length) return;
    this.lows = grown(this.lows, count);
    const { length } = this.lows;
    [this.highs, this.#rejected, this.#squareBits] = [0, 1, 2].map(() => new Int32Array(length));
    this.#xs = new Float32Array(length);
    this.#squares = new Float32Array(this.#squareBits.buffer);
  }

  /** The sum of each value times its seed's draw. */
  dot(values: Float32Array, count: number): number {
    const [xs, squares, squareBits, rejected] = [this.#xs, this.#squares, this.#squareBits, this.#rejected];
    for (let at = 0; at < count; at++) rejected[at] = at;
    for (let left = count; left > 0; ) left = this.#drawPoints(left);
    let sum = 0;
    for (let at = 0; at < count; at++) {
      const bits = squareBits[at];
      const entry = (bits >> 15) & 255;
      const rest = (1 + (bits & FRACTION_MASK) * 2 ** -23) * INVERSES[entry] - 1;
      const log = ((bits >> 23) - 127) * Math.LN2 + LOGS[entry] + rest * (1 - rest * (0.5 - rest * (1 / 3)));
      sum += values[at] * xs[at] * Math.sqrt((-2 * log) / squares[at]);
    }
    return sum;
  }

  /** Draws again for each seed that has no point inside the unit circle yet, and returns how many still have none. */
  #drawPoints(count: number): number {
    const { highs, lows } = this;
    const [xs, squares, squareBits, rejected] = [this.#xs, this.#squares, this.#squareBits, this.#rejected];
    let left = 0;
    for (let place = 0; place < count; place++) {
      const at = rejected[place];
      const high = nextHigh(highs[at], lows[at]);
      const low = nextLow(lows[at]);
      const secondHigh = nextHigh(high, low);
      const x = coordinateOf(high);
      const y = coordinateOf(secondHigh);
      highs[at] = secondHigh;
      lows[at] = nextLow(low);
      xs[at] = x;
      squares[at] = Math.fround(x * x) + Math.fround(y * y);
      rejected[left] = at;
      // 1 if the square is 0, or is 1 or more.
      left += ((squareBits[at] - 1) | (ONE_BITS - 1 - squareBits[at])) >>> 31;
    }
    return left;
  }
}
