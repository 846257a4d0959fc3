import type { Expansion } from "../examples/expansion.js";
import type { Kernel, RateRule } from "./kernel.js";
import type { Loop, SimdMemory } from "./simd-memory.js";

/** Whether the kernel has this rule's rates. */
export const isSimdRule = ({ adaptive, normalized, powerT }: RateRule): boolean =>
  adaptive && normalized && powerT >= 0 && powerT <= 1;

/** Runs in WebAssembly what it can, and leaves other rules and very large examples to the plain kernel. */
export class SimdKernel implements Kernel {
  normSum = 0.5;
  readonly #expansion: Expansion;
  readonly #plain: Kernel;
  readonly #normSum: Float32Array;
  readonly #dot: Loop;
  readonly #adapt: Loop | undefined;
  readonly #step: Loop | undefined;
  readonly #accumulate: SimdMemory["exports"]["accumulate"];

  constructor(memory: SimdMemory, expansion: Expansion, rule: RateRule, plain: Kernel) {
    this.#expansion = expansion;
    this.#plain = plain;
    const { exports } = memory;
    this.#normSum = memory.floats("NORM_SUM", 1);
    this.#dot = exports.dot;
    this.#accumulate = exports.accumulate;
    this.#adapt = isSimdRule(rule) ? exports.adapt : undefined;
    this.#step = rule.adaptive || rule.normalized ? exports.step : undefined;
  }

  dot(offset: number, base: number): number {
    const { isInWindow, start, end } = this.#expansion;
    return isInWindow ? this.#dot(start, end, offset, base) : this.#plain.dot(offset, base);
  }

  adapt(offset: number, squaredGradient: number): number {
    const { isInWindow, start, end } = this.#expansion;
    const adapt = isInWindow ? this.#adapt : undefined;
    const sensitivity = adapt ? adapt(start, end, offset, squaredGradient) : this.#plain.adapt(offset, squaredGradient);
    this.normSum = adapt ? this.#normSum[0] : this.#plain.normSum;
    return sensitivity;
  }

  accumulate(offset: number, field: number, size: number): void {
    const { isInWindow, start, end } = this.#expansion;
    if (isInWindow) this.#accumulate(start, end, offset, field, size);
    else this.#plain.accumulate(offset, field, size);
  }

  step(offset: number, size: number): void {
    const { isInWindow, start, end } = this.#expansion;
    if (isInWindow && this.#step) this.#step(start, end, offset, size);
    else this.#plain.step(offset, size);
  }
}
