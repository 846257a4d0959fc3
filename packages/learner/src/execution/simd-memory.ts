import type { ExpansionWindow } from "../examples/expansion.js";
import type { Features } from "../examples/features.js";
import type { Interactions } from "../examples/interactions.js";
import { lazyModule } from "../wasm.js";
import type { WeightShape } from "../weights/weights.js";
import { KERNEL_BASE64 } from "./kernel.generated.js";
import type { RateRule } from "./kernel.js";

export type Loop = (start: number, end: number, offset: number, argument: number) => number;

/** The constants of assembly/kernel/layout.ts that TypeScript needs. */
type Constant =
  | ("WINDOW" | "BLOCK" | "MAX_PAIRS" | "HASHES" | "VALUES" | "PAIRS" | "STATE" | "NORM_SUM" | "WEIGHTS")
  | ("GIVEN_HASHES" | "GIVEN_VALUES" | "RUN_LETTERS" | "RUN_BOUNDS" | "RUN_ENDS")
  | ("LABELS" | "IMPORTANCES" | "BASES" | "LEARNS" | "RAWS" | "PREDICTIONS" | "LOSSES" | "COUNTS");

interface Exports extends Record<Constant, WebAssembly.Global> {
  configure(bits: number, width: number, stride: number, powerT: number): void;
  cross: ExpansionWindow["cross"];
  dot: Loop;
  adapt: Loop;
  step: Loop;
  accumulate(start: number, end: number, offset: number, field: number, size: number): void;
  configureBlock(loss: number, first: number, second: number, widens: boolean): void;
  configurePairs(permutations: boolean): void;
  scoreLines(count: number, sharedRuns: number, pairs: number, offset: number): number;
  runBlock(count: number, firstRun: number, sharedRuns: number, shift: number, pairs: number, offset: number): number;
}

const PAGE_BYTES = 2 ** 16;
/** Room for all that assembly/kernel/layout.ts puts around the weights. Pages that are never touched cost nothing. */
const SCRATCH_PAGES = 10;
/** Of WebAssembly's 4 GB, the largest power of two that leaves room for the scratch space. */
const MAX_WEIGHT_BYTES = 2 ** 31;

const kernelModule = lazyModule(KERNEL_BASE64);

/** An instance of assembly/kernel, with the weights in its memory. */
export class SimdMemory {
  readonly exports: Exports;
  readonly weights: Float32Array;
  readonly window: ExpansionWindow;
  /** The numbers that a block carries from one example to the next. */
  readonly carried: Float64Array;
  readonly #buffer: ArrayBuffer;
  #plan: Interactions["plan"] | undefined = undefined;

  /** Undefined where WebAssembly is missing or forbidden, or cannot hold these weights. */
  static for({ bits, width, stride }: WeightShape, rule: RateRule): SimdMemory | undefined {
    const length = 2 ** bits * stride;
    if (length * 4 > MAX_WEIGHT_BYTES) return undefined;
    const instance = kernelModule.instantiate<Exports>(SCRATCH_PAGES + Math.ceil((length * 4) / PAGE_BYTES));
    instance?.exports.configure(bits, width, stride, rule.powerT);
    return instance && new SimdMemory(instance.exports, instance.buffer, length);
  }

  private constructor(exports: Exports, buffer: ArrayBuffer, length: number) {
    this.exports = exports;
    this.#buffer = buffer;
    this.weights = this.floats("WEIGHTS", length);
    const size = exports.WINDOW.value;
    this.window = { hashes: this.integers("HASHES", size), values: this.floats("VALUES", size), cross: exports.cross };
    this.carried = new Float64Array(buffer, exports.STATE.value, 8);
  }

  /**
   * Hands over the pairs of letters for many examples, and returns their number; or undefined if there are too many. A
   * wildcard's letters from other examples do no harm, since a pair with an absent letter makes no features.
   */
  loadPairs(interactions: Interactions, features: Features): number | undefined {
    try {
      interactions.prepare(features);
    } catch {
      return undefined;
    }
    const { plan } = interactions;
    if (plan === this.#plan) return plan.length;
    if (plan.length > this.exports.MAX_PAIRS.value) return undefined;
    this.integers("PAIRS", 2 * plan.length).set(plan.flat());
    this.exports.configurePairs(interactions.permutations);
    this.#plan = plan;
    return plan.length;
  }

  floats(array: Constant, length: number): Float32Array {
    return new Float32Array(this.#buffer, this.exports[array].value, length);
  }

  integers(array: Constant, length: number): Int32Array {
    return new Int32Array(this.#buffer, this.exports[array].value, length);
  }
}
