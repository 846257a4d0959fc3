// What `Random.normal` gives for each of many seeds. `--rnd` needs one for every feature of every action.
import { type Instance, lazyModule } from "../wasm.js";
import { NORMALS_HEX } from "./normals.generated.js";
import { Random } from "./random.js";

/** The generator's draws depend on only 48 bits of its seed, which are given here as two halves. */
export const HALF_BITS = 24;

/** Values, each with a seed. */
export interface SeededValues {
  readonly highs: Int32Array;
  readonly lows: Int32Array;
  readonly values: Float32Array;
  readonly count: number;
}

/** See assembly/normals. */
interface Exports extends Record<"CAPACITY" | "HIGHS" | "LOWS" | "VALUES", WebAssembly.Global> {
  dot(count: number, offset: number): number;
}

const normalsModule = /* @__PURE__ */ lazyModule(NORMALS_HEX);

class Kernel {
  readonly exports: Exports;
  readonly highs: Int32Array;
  readonly lows: Int32Array;
  readonly values: Float32Array;

  constructor({ exports, buffer }: Instance<Exports>) {
    this.exports = exports;
    this.highs = new Int32Array(buffer, exports.HIGHS.value, exports.CAPACITY.value);
    this.lows = new Int32Array(buffer, exports.LOWS.value, exports.CAPACITY.value);
    this.values = new Float32Array(buffer, exports.VALUES.value, exports.CAPACITY.value);
  }
}

export class SeededNormals {
  readonly #kernel: Kernel | undefined;
  readonly #random = new Random(0n);

  constructor() {
    const instance = normalsModule.instantiate<Exports>(1);
    this.#kernel = typeof instance === "string" ? undefined : new Kernel(instance);
  }

  /** The sum of each value times the draw for its seed plus `offset`. The kernel's draws may differ in their last bit. */
  dot(given: SeededValues, offset: number): number {
    const { highs, lows, values, count } = given;
    if (this.#kernel) return dotInKernel(this.#kernel, given, offset);
    let sum = 0;
    for (let at = 0; at < count; at++) {
      this.#random.restart(highs[at] * 2 ** HALF_BITS + lows[at] + offset);
      sum += values[at] * this.#random.normal();
    }
    return sum;
  }
}

function dotInKernel(kernel: Kernel, { highs, lows, values, count }: SeededValues, offset: number): number {
  const capacity = kernel.lows.length;
  let sum = 0;
  for (let start = 0; start < count; start += capacity) {
    // A short array is copied whole, since a view of its part in use takes longer to make.
    const isWhole = lows.length <= capacity;
    const end = Math.min(count, start + capacity);
    kernel.highs.set(isWhole ? highs : highs.subarray(start, end));
    kernel.lows.set(isWhole ? lows : lows.subarray(start, end));
    kernel.values.set(isWhole ? values : values.subarray(start, end));
    sum += kernel.exports.dot(end - start, offset);
  }
  return sum;
}
