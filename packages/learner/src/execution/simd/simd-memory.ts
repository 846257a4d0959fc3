import { EXP_TABLE } from "../../losses/expf.js";
import { lazyModule } from "../../wasm.js";
import { type ModelMemory, STATE_LENGTH } from "../../weights/linear-model.js";
import { DenseWeights, type WeightShape } from "../../weights/weights.js";
import { KERNEL_HEX } from "./kernel.generated.js";

/** The constants of assembly/kernel/layout.ts that TypeScript needs. */
type Constant =
  | ("WINDOW" | "MAX_EXAMPLES" | "BATCH_FEATURES" | "MAX_RUNS" | "BLOCK" | "MAX_TERMS" | "MAX_GROUPS" | "SPARE_BYTES")
  | ("MODEL_STATE" | "CALL_STATE" | "ANSWER" | "PARAMETERS" | "EXP_TABLE" | "WEIGHTS")
  | ("MODES" | "LABELS" | "IMPORTANCES" | "BASES" | "RAWS" | "PREDICTIONS" | "LOSSES" | "COUNTS" | "ORDER" | "SORTED")
  | ("GIVEN_HASHES" | "GIVEN_VALUES" | "RUN_LETTERS" | "RUN_NAMESPACES" | "RUN_BOUNDS" | "RUN_ENDS")
  | ("TERMS" | "GROUP_LETTERS" | "GROUP_NAMESPACES" | "IGNORED_LETTERS");

/** See assembly/kernel/index.ts. A result that is true or false comes as 1 or 0. */
export interface KernelExports extends Record<Constant, WebAssembly.Global> {
  configureTable(bits: number, width: number, stride: number, submodels: number): void;
  configureRule(rule: number): void;
  takesPrediction(): number;
  configureObjective(loss: number, first: number, second: number, widens: boolean): void;
  configureExpansion(terms: number, named: number, permutations: boolean, ignores: boolean, limit: number): void;
  shiftBounds(firstRun: number, endRun: number, shift: number): void;
  prefetchGiven(firstRun: number, endRun: number, spread: number, bytes: number): void;
  expandExample(example: number, firstRun: number, endRun: number): number;
  expandLines(count: number, sharedRun: number, sharedEnd: number): number;
  runOne(example: number, offset: number, mode: number, label: number, weight: number, base: number, prediction: number): number;
  scoreLines(first: number, count: number, offset: number): number;
  learnLines(first: number, count: number, offset: number): number;
  orderScores(count: number): void;
  runSubmodels(example: number, count: number, offset: number, mode: number, areIndependent: boolean): number;
  runBlock(count: number, firstRun: number, predictsApart: boolean): number;
  dot(example: number, offset: number, field: number, base: number): number;
  accumulate(example: number, offset: number, field: number, size: number, ofSquares: boolean): void;
}

const PAGE_BYTES = 2 ** 16;
/** Room for all that assembly/kernel/layout.ts puts around the weights. Pages that are never touched cost nothing. */
const SCRATCH_PAGES = 19;
/** Of WebAssembly's 4 GB, the largest power of two that leaves room for the rest. */
const MAX_WEIGHT_BYTES = 2 ** 31;

const kernelModule = lazyModule(KERNEL_HEX);

/** An instance of assembly/kernel, with the model in its memory. */
export class SimdMemory {
  readonly exports: KernelExports;
  readonly model: ModelMemory;
  readonly #buffer: ArrayBuffer;

  /** Returns the reason if there can be none. */
  static allocate(shape: WeightShape, submodels: number): SimdMemory | string {
    const bytes = 2 ** shape.bits * shape.stride * 4;
    if (bytes > MAX_WEIGHT_BYTES) return "the weights take more than 2 GB";
    const pages = SCRATCH_PAGES + Math.ceil((bytes + 16 * submodels) / PAGE_BYTES);
    const instance = kernelModule.instantiate<KernelExports>(pages);
    return typeof instance === "string"
      ? instance
      : new SimdMemory(instance.exports, instance.buffer, shape, submodels);
  }

  private constructor(exports: KernelExports, buffer: ArrayBuffer, shape: WeightShape, submodels: number) {
    this.exports = exports;
    this.#buffer = buffer;
    exports.configureTable(shape.bits, shape.width, shape.stride, submodels);
    this.doubles("EXP_TABLE", EXP_TABLE.length).set(EXP_TABLE);
    const weights = this.floats("WEIGHTS", 2 ** shape.bits * shape.stride);
    const sums = weights.byteOffset + weights.byteLength + exports.SPARE_BYTES.value;
    this.model = {
      weights: new DenseWeights(shape, weights),
      state: this.doubles("MODEL_STATE", STATE_LENGTH),
      normSums: new Float64Array(buffer, sums, submodels),
      weightSums: new Float64Array(buffer, sums + 8 * submodels, submodels),
    };
  }

  doubles(array: Constant, length: number): Float64Array {
    return new Float64Array(this.#buffer, this.exports[array].value, length);
  }

  floats(array: Constant, length: number): Float32Array {
    return new Float32Array(this.#buffer, this.exports[array].value, length);
  }

  integers(array: Constant, length: number): Int32Array {
    return new Int32Array(this.#buffer, this.exports[array].value, length);
  }
}
