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
  | (
      | "DERIVED_FEATURES"
      | "DERIVED_RUNS"
      | "DERIVED_HASHES"
      | "DERIVED_VALUES"
      | "DERIVED_LETTERS"
      | "DERIVED_NAMESPACES"
      | "DERIVED_BOUNDS"
    )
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
  runOne(
    example: number,
    offset: number,
    mode: number,
    label: number,
    weight: number,
    base: number,
    prediction: number,
  ): number;
  scoreLines(first: number, count: number, offset: number): number;
  learnLines(first: number, count: number, offset: number): number;
  orderScores(count: number): void;
  runSubmodels(
    example: number,
    count: number,
    offset: number,
    mode: number,
    base: number,
    areIndependent: boolean,
  ): number;
  runColumns(
    example: number,
    count: number,
    offset: number,
    mode: number,
    base: number,
    areIndependent: boolean,
    columns: number,
    pitch: number,
    rescores: boolean,
  ): number;
  deriveFrom(firstRun: number, endRun: number, spread: number): number;
  placeDerived(run: number, runs: number): void;
  addProducts(
    runs: number,
    end: number,
    held: number,
    learnt: number,
    rank: number,
    heldShift: number,
    learntShift: number,
    divisor: number,
    spread: number,
  ): number;
  runBlock(count: number, firstRun: number, predictsApart: boolean): number;
  dot(example: number, offset: number, field: number, base: number): number;
  accumulate(example: number, offset: number, field: number, size: number, ofSquares: boolean): void;
}

const PAGE_BYTES = 2 ** 16;
/** Room for all that assembly/kernel/layout.ts puts around the weights. Pages that are never touched cost nothing. */
const SCRATCH_PAGES = 21;
/** Of WebAssembly's 4 GB, the largest power of two that leaves room for the rest. */
const MAX_WEIGHT_BYTES = 2 ** 31;

/** Room for the columns of `Submodels`. A layer may keep two sets of four, each as long as its count of submodels. */
const columnFloats = (submodels: number): number => 8 * submodels + 256;

const kernelModule = lazyModule(KERNEL_HEX);

/** An instance of assembly/kernel, with the model in its memory. */
export class SimdMemory {
  readonly exports: KernelExports;
  readonly model: ModelMemory;
  readonly #buffer: ArrayBuffer;
  /** What is left of the room for columns. */
  #spare: Float32Array;

  /** Returns the reason if there can be none. */
  static allocate(shape: WeightShape, submodels: number): SimdMemory | string {
    const bytes = 2 ** shape.bits * shape.stride * 4;
    if (bytes > MAX_WEIGHT_BYTES) return "the weights take more than 2 GB";
    const pages = SCRATCH_PAGES + Math.ceil((bytes + 16 * submodels + 4 * columnFloats(submodels)) / PAGE_BYTES);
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
    this.#spare = new Float32Array(buffer, sums + 16 * submodels, columnFloats(submodels));
    this.model = {
      weights: new DenseWeights(shape, weights),
      state: this.doubles("MODEL_STATE", STATE_LENGTH),
      normSums: new Float64Array(buffer, sums, submodels),
      weightSums: new Float64Array(buffer, sums + 8 * submodels, submodels),
    };
  }

  /** Floats that the kernel can read in place, if there is room for them and for a vector that passes their end. */
  reserve(length: number): Float32Array | undefined {
    const spare = this.#spare;
    if (length + 4 > spare.length) return undefined;
    this.#spare = spare.subarray(length);
    return spare.subarray(0, length);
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
