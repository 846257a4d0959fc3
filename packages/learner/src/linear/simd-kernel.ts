import type { Expansion, ExpansionWindow } from "./expansion.js";
import { KERNEL_BASE64 } from "./kernel.generated.js";
import type { Kernel, RateRule } from "./kernel.js";
import type { WeightShape } from "./weights.js";

type Loop = (start: number, end: number, offset: number, argument: number) => number;

interface Exports extends Record<"HASHES" | "VALUES" | "NORM_SUM" | "WEIGHTS" | "WINDOW", WebAssembly.Global> {
  configure(bits: number, width: number, stride: number, powerT: number): void;
  cross: ExpansionWindow["cross"];
  dot: Loop;
  adaptByRoot: Loop;
  adaptByPower: Loop;
  step: Loop;
  accumulate(start: number, end: number, offset: number, field: number, size: number): void;
}

/** An instance of assembly/kernel.ts, with the weights in its memory. */
export interface SimdMemory {
  readonly weights: Float32Array;
  readonly window: ExpansionWindow;
  readonly normSum: Float32Array;
  readonly exports: Exports;
}

const PAGE_BYTES = 2 ** 16;
/** Room for all that assembly/layout.ts puts ahead of the weights. */
const SCRATCH_PAGES = 6;
/** Of WebAssembly's 4 GB, the largest power of two that leaves room for the scratch space. */
const MAX_WEIGHT_BYTES = 2 ** 31;

let compiled: WebAssembly.Module | false | undefined;

function compile(): WebAssembly.Module | false {
  try {
    return new WebAssembly.Module(Uint8Array.from(atob(KERNEL_BASE64), (character) => character.charCodeAt(0)));
  } catch {
    return false;
  }
}

/** Undefined where WebAssembly is missing or forbidden, or cannot hold these weights. */
export function simdMemory({ bits, width, stride }: WeightShape, rule: RateRule): SimdMemory | undefined {
  const length = 2 ** bits * stride;
  compiled ??= compile();
  if (!compiled || length * 4 > MAX_WEIGHT_BYTES) return undefined;
  let memory: WebAssembly.Memory;
  let exports: Exports;
  try {
    // The memory never grows, since that would detach the views of it.
    const pages = SCRATCH_PAGES + Math.ceil((length * 4) / PAGE_BYTES);
    memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    exports = new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as Exports;
  } catch {
    return undefined;
  }
  exports.configure(bits, width, stride, rule.powerT);
  const { buffer } = memory;
  return {
    exports,
    weights: new Float32Array(buffer, exports.WEIGHTS.value, length),
    normSum: new Float32Array(buffer, exports.NORM_SUM.value, 1),
    window: {
      hashes: new Int32Array(buffer, exports.HASHES.value, exports.WINDOW.value),
      values: new Float32Array(buffer, exports.VALUES.value, exports.WINDOW.value),
      cross: exports.cross,
    },
  };
}

/** Runs in WebAssembly what it can, and leaves other rules and very large examples to the plain kernel. */
export class SimdKernel implements Kernel {
  normSum = 0.5;
  readonly #expansion: Expansion;
  readonly #plain: Kernel;
  readonly #normSum: Float32Array;
  readonly #dot: Loop;
  readonly #adapt: Loop | undefined;
  readonly #step: Loop | undefined;
  readonly #accumulate: Exports["accumulate"];

  constructor({ exports, normSum }: SimdMemory, expansion: Expansion, rule: RateRule, plain: Kernel) {
    this.#expansion = expansion;
    this.#plain = plain;
    this.#normSum = normSum;
    this.#dot = exports.dot;
    this.#accumulate = exports.accumulate;
    const covered = rule.adaptive && rule.normalized && rule.powerT >= 0 && rule.powerT <= 1;
    this.#adapt = covered ? (rule.powerT === 0.5 ? exports.adaptByRoot : exports.adaptByPower) : undefined;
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
