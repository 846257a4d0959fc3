import { grown } from "@leveret/runtime/internal";
import type { Expansion } from "../examples/expansion.js";
import type { Features } from "../examples/features.js";
import type { Weights } from "./weights.js";

const f32 = Math.fround;

// Under --adaptive or --normalized a weight is four floats, which one cache line holds: its value, then these.
export const SUM_SQUARED_GRADIENTS = 1;
export const MAX_ABS_VALUE = 2;
export const RATE = 3;
export const RATED_STRIDE = 4;

// The places in `ModelMemory.state`, which assembly/kernel/layout.ts repeats.
const GRAVITY = 0;
const CONTRACTION = 1;
const MULTIPLIER = 2;
const LEARNING_RATE = 3;
const RESCALE_RATIO = 4;
const RESCALE_VALUE = 5;
const LOSS_SUM = 6;
export const STATE_LENGTH = 7;

// Past these, pending regularization would cost the stored weights their precision.
const MIN_CONTRACTION = 1e-9;
const MAX_GRAVITY = 1e3;
/** A value less than this many times its feature's largest so far is not reported as an outlier. */
const OUTLIER_RATIO = 100;

/** All that an online optimizer changes. It lies in the SIMD kernel's memory if there is one, so both paths share it. */
export interface ModelMemory {
  readonly weights: Weights;
  readonly state: Float64Array;
  /** For each submodel, the sums behind its examples' mean norm. */
  readonly normSums: Float64Array;
  readonly weightSums: Float64Array;
}

/** Some of an example's features, interactions included, each with the position of its weight in `data`. */
export class Part {
  data: Float32Array = new Float32Array(0);
  positions: Uint32Array = new Uint32Array(0);
  values: Float32Array = new Float32Array(0);
  start = 0;
  end = 0;
}

/** Shrinks a weight towards zero, and no further: Langford, Li and Zhang, "Sparse Online Learning via Truncated Gradient". */
function truncated(weight: number, gravity: number): number {
  return gravity < Math.abs(weight) ? f32(weight - Math.sign(weight) * gravity) : 0;
}

/**
 * The weights at the bottom of every stack, and the plain path's loops over them. Sums run in VW's order and in 32 bits,
 * which makes the results VW's own and not merely close.
 */
export class LinearModel {
  readonly weights: Weights;
  readonly normSums: Float64Array;
  readonly weightSums: Float64Array;
  readonly expansion: Expansion;
  /** Another thread has loaded the weights, and applied their regularization. */
  readonly isReadOnly: boolean;
  /** Set by an optimizer whose score is not linear: the topics' weights or the factors of the feature with this index. */
  rowAt: ((index: number) => Float32Array) | undefined = undefined;
  readonly #state: Float64Array;
  readonly #part = new Part();
  #offset = 0;
  #writing = false;
  /** The version of the expansion whose positions are in `#part`. */
  #located = -1;

  constructor({ weights, state, normSums, weightSums }: ModelMemory, expansion: Expansion, isReadOnly = false) {
    this.weights = weights;
    this.normSums = normSums;
    this.weightSums = weightSums;
    this.expansion = expansion;
    this.isReadOnly = isReadOnly;
    this.#state = state;
    this.contraction = 1;
  }

  /** L1 and L2 are applied lazily: a weight's true value is its stored one, shrunk by this and multiplied by `contraction`. */
  get gravity(): number {
    return this.#state[GRAVITY];
  }

  set gravity(gravity: number) {
    this.#state[GRAVITY] = gravity;
  }

  get contraction(): number {
    return this.#state[CONTRACTION];
  }

  set contraction(contraction: number) {
    this.#state[CONTRACTION] = contraction;
  }

  /** The normalized update's correction for the examples' mean norm. */
  get multiplier(): number {
    return this.#state[MULTIPLIER];
  }

  set multiplier(multiplier: number) {
    this.#state[MULTIPLIER] = multiplier;
  }

  get learningRate(): number {
    return this.#state[LEARNING_RATE];
  }

  set learningRate(learningRate: number) {
    this.#state[LEARNING_RATE] = learningRate;
  }

  /** For an optimizer that learns by whole passes: the loss of this pass so far. */
  get lossSum(): number {
    return this.#state[LOSS_SUM];
  }

  set lossSum(lossSum: number) {
    this.#state[LOSS_SUM] = lossSum;
  }

  /** Starts a loop over an example's features, which `nextPart` continues. Unless `writing`, positions are for reading. */
  firstPart(features: Features, offset: number, writing: boolean): Part | undefined {
    this.expansion.loadFirstPart(features);
    return this.locate(offset, writing);
  }

  nextPart(): Part | undefined {
    return this.expansion.loadNextPart() ? this.locate(this.#offset, this.#writing) : undefined;
  }

  /** Finds the weights of the features that the expansion holds now. */
  locate(offset: number, writing: boolean): Part {
    const { hashes, values, listed, start, end, version } = this.expansion;
    const part = this.#part;
    // Sparse weights take a search each, and an update goes over them more than once.
    if (version === this.#located && offset === this.#offset && this.#writing && part.data === this.weights.data)
      return part;
    if (end > part.positions.length) part.positions = grown(part.positions, end);
    this.weights.locate(hashes, listed, end, offset, part.positions, writing);
    if (part.data !== this.weights.data) part.data = this.weights.data;
    if (part.values !== values) part.values = values;
    part.start = start;
    part.end = end;
    this.#located = version;
    this.#offset = offset;
    this.#writing = writing;
    return part;
  }

  /** `base` plus the sum of each value times the float `field` places after its weight. */
  dot(features: Features, offset: number, base: number, field = 0): number {
    let sum = f32(base);
    for (let part = this.firstPart(features, offset, false); part; part = this.nextPart()) {
      const { data, positions, values, start, end } = part;
      for (let at = start; at < end; at++) sum = f32(sum + f32(data[positions[at] + field] * values[at]));
    }
    return sum;
  }

  /** `dot` with each weight first shrunk by the pending gravity. */
  truncatedDot(features: Features, offset: number, base: number): number {
    const gravity = f32(this.gravity);
    let sum = f32(base);
    for (let part = this.firstPart(features, offset, false); part; part = this.nextPart()) {
      const { data, positions, values, start, end } = part;
      for (let at = start; at < end; at++) sum = f32(sum + f32(truncated(data[positions[at]], gravity) * values[at]));
    }
    return sum;
  }

  /** Adds each value, or else its square, times `size`, to the float `field` places after its weight. */
  accumulate(features: Features, offset: number, field: number, size: number, ofSquares: boolean): void {
    for (let part = this.firstPart(features, offset, true); part; part = this.nextPart()) {
      const { data, positions, values, start, end } = part;
      for (let at = start; at < end; at++) {
        const amount = f32(size * values[at]);
        data[positions[at] + field] += ofSquares ? f32(amount * values[at]) : amount;
      }
    }
  }

  trueWeight(stored: number): number {
    return f32(truncated(stored, f32(this.gravity)) * f32(this.contraction));
  }

  /** Writes the pending regularization into the weights. */
  applyRegularization(): void {
    if (this.gravity === 0 && this.contraction === 1) return;
    const { data } = this.weights;
    if (!this.isReadOnly) {
      this.weights.forEach((position) => {
        data[position] = this.trueWeight(data[position]);
      });
    }
    this.gravity = 0;
    this.contraction = 1;
  }

  /** Called after each update. */
  applyRegularizationIfLarge(): void {
    if (this.contraction < MIN_CONTRACTION || this.gravity > MAX_GRAVITY) this.applyRegularization();
  }

  /** Notes that the normalized update has met a value `ratio` times the largest that its feature had had. */
  noteRescale(value: number, ratio: number): void {
    if (!(ratio > this.#state[RESCALE_RATIO])) return;
    this.#state[RESCALE_RATIO] = ratio;
    this.#state[RESCALE_VALUE] = value;
  }

  /** The size of the most outlying value since the last call, if there has been an outlier. */
  takeLargestRescale(): { value: number; ratio: number } | undefined {
    const ratio = this.#state[RESCALE_RATIO];
    if (ratio < OUTLIER_RATIO) return undefined;
    this.#state[RESCALE_RATIO] = 0;
    return { value: this.#state[RESCALE_VALUE], ratio };
  }
}
