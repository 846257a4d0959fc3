import type { ModelFields } from "../model/fields.js";

const f32 = Math.fround;
const MULTIPLIER_HIGH = 0xeece66d5;
const MULTIPLIER_LOW = 0xdeece66d;
const INCREMENT = 0x7fffffff;

/** VW's generator, a 64-bit linear congruential one, in 32-bit halves so that a draw allocates nothing. */
export class Random {
  #high = 0;
  #low = 0;

  constructor(seed: bigint) {
    this.state = seed;
  }

  get state(): bigint {
    return (BigInt(this.#high >>> 0) << 32n) | BigInt(this.#low >>> 0);
  }

  set state(state: bigint) {
    this.#high = Number(BigInt.asIntN(32, state >> 32n));
    this.#low = Number(BigInt.asIntN(32, state));
  }

  /** Like setting `state`, from a whole number. */
  restart(seed: number): void {
    this.#high = (seed / 2 ** 32) | 0;
    this.#low = seed | 0;
  }

  /** Adds 1 to the state, as VW does between the first values of a row of weights. */
  increment(): void {
    this.#low = (this.#low + 1) | 0;
    if (this.#low === 0) this.#high = (this.#high + 1) | 0;
  }

  copy(source: Random): void {
    this.#high = source.#high;
    this.#low = source.#low;
  }

  extraState(fields: ModelFields): void {
    this.#low = fields.field("", "uint32", this.#low >>> 0) | 0;
    this.#high = fields.field("", "uint32", this.#high >>> 0) | 0;
  }

  /** What `next` will give. */
  peek(): number {
    const [high, low] = [this.#high, this.#low];
    const draw = this.next();
    [this.#high, this.#low] = [high, low];
    return draw;
  }

  /** A draw from the Poisson distribution with mean 1: how often an example turns up in a resample. */
  poisson(): number {
    const draw = this.next();
    let times = 0;
    for (let mass = Math.exp(-1), total = mass; draw > total; total += mass) mass /= ++times;
    return times;
  }

  /** A standard normal draw, by Marsaglia and Bray's polar method, "A Convenient Method for Generating Normal Variables", 1964. */
  normal(): number {
    for (;;) {
      const x = 2 * this.next() - 1;
      const y = 2 * this.next() - 1;
      const square = f32(f32(x * x) + f32(y * y));
      if (square > 0 && square < 1) return x * f32(Math.sqrt(f32((-2 * f32(Math.log(square))) / square)));
    }
  }

  /** A multiple of 2^-23 from 0 up to 1. */
  next(): number {
    const low = this.#low;
    // The low half is multiplied in 16-bit pieces, whose products fit in 32 bits.
    const first = Math.imul(low & 0xffff, MULTIPLIER_LOW & 0xffff) + (INCREMENT & 0xffff);
    const second = Math.imul(low >>> 16, MULTIPLIER_LOW & 0xffff) + (first >>> 16) + (INCREMENT >>> 16);
    const third = Math.imul(low & 0xffff, MULTIPLIER_LOW >>> 16) + (second & 0xffff);
    const carry = Math.imul(low >>> 16, MULTIPLIER_LOW >>> 16) + (second >>> 16) + (third >>> 16);
    this.#high = (Math.imul(this.#high, MULTIPLIER_LOW) + Math.imul(low, MULTIPLIER_HIGH) + carry) | 0;
    this.#low = (Math.imul(low, MULTIPLIER_LOW) + INCREMENT) | 0;
    return (((this.#high << 7) | (this.#low >>> 25)) & 0x7fffff) * 2 ** -23;
  }
}
