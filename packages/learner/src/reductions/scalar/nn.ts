// A neural network with one hidden layer of tanh units (`--nn k`). Each unit, and the output, is a submodel of the
// base. Backpropagation gives a unit the label `score - gradient`, and the base's update does the rest.
// Rumelhart, Hinton and Williams, "Learning Representations by Back-Propagating Errors", 1986.
import { CONSTANT_HASH } from "@leveret/hashing/internal";
import type { Example } from "../../examples/example.js";
import type { FeatureName } from "../../examples/features.js";
import { CONSTANT_LETTER } from "../../examples/letters.js";
import { Objective } from "../../losses/objective.js";
import { SquaredLoss } from "../../losses/squared.js";
import type { ModelFields } from "../../model/fields.js";
import { featureOptions } from "../../options/feature-options.js";
import type { Submodels } from "../../stack/bulk.js";
import { Query } from "../../stack/query.js";
import type { Reduction, Stack } from "../../stack/reduction.js";
import { REGRESSOR } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import { type Task, writeTagAndNewline } from "../../stack/task.js";
import { formatGeneral } from "../../text/format-number.js";
import type { Output } from "../../text/output.js";
import { Dropout } from "./dropout.js";
import { fastTanh } from "./fast-tanh.js";
import { IndexedLayer, ownFeatures } from "./indexed-layer.js";
import { scalarOptions } from "./scalar-options.js";
import { ScalarTask } from "./scalar-task.js";

const f32 = Math.fround;
const { inpass, multitask, dropout, meanfield } = scalarOptions;
// Where VW keeps the output layer's weights.
const OUTPUT_LETTER = 129;
const FIRST_OUTPUT_INDEX = 533357803;

const HIDDEN = new Objective(new SquaredLoss(), -3, 3);
const OUTPUT_WEIGHT = new Objective(new SquaredLoss(), -1, 1);

const named = (name: string): FeatureName => ({ namespace: "", name });
const OUTPUT_WEIGHT_NAME = named("OutputWeight");

class NeuralNetwork extends IndexedLayer {
  /** Each unit's score, before the tanh. */
  readonly #scores: Float32Array;
  readonly #hidden: Submodels;
  /** The output's weights, read as the submodels of one feature: they lie side by side, as submodels do. */
  readonly #outputWeights: Submodels;
  /** How many of those, counted from the first, need no reading again. */
  #knownWeights = 0;
  #probedUnit = -1;
  readonly #stack: Stack;
  readonly #units: number;
  readonly #inpass: boolean;
  readonly #multitask: boolean;
  readonly #dropout: Dropout | undefined;
  readonly #activations: Float32Array;
  readonly #dropped: Uint8Array;
  /** Of the output's features: the units, then a constant. */
  readonly #names: readonly FeatureName[];
  readonly #output: Query;
  readonly #bias = new Query(HIDDEN);
  readonly #outputWeight = new Query(OUTPUT_WEIGHT);

  constructor(stack: Stack, units: number) {
    super(stack, units + 1);
    const { settings } = stack;
    this.#hidden = stack.submodels(this.base, units);
    this.#outputWeights = stack.submodels(this.base, units);
    this.#scores = this.#hidden.predictions;
    this.#stack = stack;
    this.#units = units;
    this.#inpass = settings.get(inpass);
    this.#multitask = settings.get(multitask);
    this.#dropout = settings.get(dropout) && !settings.get(meanfield) ? new Dropout(stack) : undefined;
    this.#activations = new Float32Array(units);
    this.#dropped = new Uint8Array(units);
    this.#names = Array.from({ length: units + 1 }, (_, unit) => named(`OutputLayer${unit < units ? unit : "Const"}`));
    this.#output = new Query(stack.objective);
    for (const query of [this.#output, this.#bias, this.#outputWeight]) query.features = ownFeatures(stack);
    if (settings.get(featureOptions.noConstant)) return;
    this.#bias.features.add(Math.floor(CONSTANT_HASH / this.model.weights.stride), 1, named("HiddenBias"));
    this.#bias.features.closeRun(CONSTANT_LETTER);
  }

  predict(query: Query): void {
    this.#run(query, false);
  }

  learn(query: Query): void {
    this.#run(query, true);
  }

  #run(query: Query, learning: boolean): void {
    const dropout = learning ? this.#dropout : undefined;
    this.#scoreHidden(query);
    for (let unit = 0; this.#dropout && unit < this.#units; unit++)
      this.#dropped[unit] = dropout && dropout.next() < 0.5 ? 1 : 0;
    this.#runOutputLayer(query, learning, dropout ? 2 : 1);
    query.answerAs(this.#output);
    query.featureCount = this.inner.featureCount;
    if (dropout) {
      for (let unit = 0; unit < this.#units; unit++) this.#dropped[unit] ^= 1;
      this.#runOutputLayer(query, true, 2);
    }
  }

  #scoreHidden(query: Query): void {
    const { inner } = this;
    const hidden = this.#hidden;
    const bias = this.#bias;
    const offset = this.#multitask ? 0 : query.offset;
    // VW starts a bias for each unit at a weight that nothing reads. Only its draws and its effect on the rates count.
    bias.offset = offset;
    this.#askHidden(bias);
    hidden.predict(bias, 0, this.#units);
    for (let unit = 0; unit < this.#units; unit++) {
      if (hidden.predictions[unit] !== 0 || !this.#mayInitialize) continue;
      bias.label = hidden.labels[unit] = this.#stack.random.next() - 0.5;
      hidden.learn(bias, unit, unit + 1);
    }
    this.copyQuery(query);
    inner.objective = HIDDEN;
    inner.offset = offset;
    this.#askHidden(inner);
    hidden.predict(inner, 0, this.#units);
  }

  #askHidden({ label, weight }: Query): void {
    const { labels, weights, areIndependent } = this.#hidden;
    // A base that is more than a linear model may look at labels as it predicts.
    if (!areIndependent) labels.fill(label);
    if (weights[0] !== weight) weights.fill(weight);
  }

  /** Runs the output layer on the units that are not dropped, each multiplied by `gain`. */
  #runOutputLayer(query: Query, learning: boolean, gain: number): void {
    const output = this.#output;
    const { features } = output;
    output.askAs(query);
    output.offset += this.#units * this.base.width;
    features.clear();
    if (this.#inpass) features.append(this.inner.features);
    else output.example = undefined;
    this.#knownWeights = 0;
    this.#activate(gain);
    for (let unit = 0; unit < this.#units; unit++) {
      // A unit whose output weight is zero would never get a gradient.
      if (this.#readOutputWeight(unit, OUTPUT_WEIGHT) !== 0 || !this.#mayInitialize) continue;
      this.#outputWeights.labels[unit] = (this.#stack.random.next() - 0.5) / f32(Math.sqrt(this.#units));
      this.#outputWeights.update(this.#probe(unit, OUTPUT_WEIGHT), unit, unit + 1);
    }
    if (!this.#inpass) features.add(this.#outputIndex(this.#units), 1, this.#names[this.#units]);
    features.closeRun(OUTPUT_LETTER);
    if (learning) this.base.learn(output);
    else this.base.predict(output);
    if (learning) this.#backpropagate(query.objective.loss.slope(output.prediction, query.label), gain);
  }

  /** Adds each unit's activation to the output's features. In a loop without calls, their divisions overlap. */
  #activate(gain: number): void {
    const { features } = this.#output;
    const units = this.#units;
    const activations = this.#activations;
    features.reserve(units);
    const { hashes, values, names, end } = features;
    for (let unit = 0; unit < units; unit++) {
      const activation = this.#dropped[unit] ? 0 : fastTanh(this.#scores[unit]);
      activations[unit] = activation;
      hashes[end + unit] = this.#outputIndex(unit);
      values[end + unit] = gain * activation;
    }
    for (let unit = 0; names && unit < units; unit++) names[end + unit] = this.#names[unit];
    features.end = end + units;
  }

  #backpropagate(slope: number, gain: number): void {
    if (!(Math.abs(slope) > 0)) return;
    const hidden = this.#hidden;
    const { labels, predictions } = hidden;
    const mayShare = this.#mayShareOutputWeights();
    let updated = 0;
    this.#knownWeights = 0;
    for (let unit = 0; unit < this.#units; unit++) {
      labels[unit] = Number.NaN;
      if (this.#dropped[unit]) continue;
      if (mayShare && this.#mayChangeOutputWeight(updated, unit)) {
        hidden.update(this.inner, updated, unit);
        updated = this.#knownWeights = unit;
      }
      const activation = this.#activations[unit];
      const derivative = gain * f32(1 - f32(activation * activation));
      const gradient = f32(f32(0.5 * this.#readOutputWeight(unit, HIDDEN) * slope) * derivative);
      const label = HIDDEN.clamp(f32(predictions[unit] - gradient));
      if (label !== predictions[unit]) labels[unit] = label;
    }
    hidden.update(this.inner, updated, this.#units);
  }

  /**
   * Whether updating the units from `from` up to `unit` could change the output weight of `unit`. That weight has a place
   * among the submodels of some feature, and only the unit of that place can share it.
   */
  #mayChangeOutputWeight(from: number, unit: number): boolean {
    if (!this.#hidden.areIndependent || this.spread === 1) return true;
    const sharer = (FIRST_OUTPUT_INDEX + this.#output.offset + unit - this.inner.offset) % this.spread;
    return sharer >= from && sharer < unit;
  }

  /** False if no feature of the example has its submodels near the output's weights. */
  #mayShareOutputWeights(): boolean {
    const { expansion, weights } = this.model;
    if (!this.#hidden.areIndependent || !expansion.interactions.isEmpty) return true;
    const { hashes, end } = this.inner.features;
    const mask = 2 ** weights.bits - 1;
    const units = this.#units;
    const before = FIRST_OUTPUT_INDEX + this.#output.offset - this.inner.offset - units;
    for (let at = 0; at < end; at++) if (((hashes[at] - before) & mask) < 2 * units) return true;
    return false;
  }

  /** Clamped to the range of `objective`. Reads the later units' weights too, where no update can change them unseen. */
  #readOutputWeight(unit: number, objective: Objective): number {
    const weights = this.#outputWeights;
    if (unit >= this.#knownWeights) {
      this.#knownWeights = weights.areIndependent ? this.#units : unit + 1;
      weights.predict(this.#probe(unit, objective), unit, this.#knownWeights);
    }
    return weights.predictions[unit];
  }

  /** A query whose submodel `unit` is the output's, and whose one feature has that unit's output weight. */
  #probe(unit: number, objective: Objective): Query {
    const probe = this.#outputWeight;
    // Features that do not change need not be expanded again.
    if (unit !== this.#probedUnit) {
      probe.features.clear();
      probe.features.add(this.#outputIndex(unit), 1, OUTPUT_WEIGHT_NAME);
      probe.features.closeRun(OUTPUT_LETTER);
      this.#probedUnit = unit;
    }
    probe.objective = objective;
    probe.offset = this.#output.offset - unit * this.base.width;
    return probe;
  }

  #outputIndex(unit: number): number {
    return FIRST_OUTPUT_INDEX + unit * this.base.width;
  }

  /** Whether weights at zero may be given their first values. */
  get #mayInitialize(): boolean {
    return this.#stack.training && !this.#stack.isProbing;
  }

  endPass(): undefined {
    this.#dropout?.endPass();
  }

  extraState(fields: ModelFields): void {
    this.#dropout?.extraState(fields);
  }

  task(top: Regressor): Task {
    return new NeuralNetworkTask(top, this.#stack, this.#scores);
  }
}

class NeuralNetworkTask extends ScalarTask {
  readonly #scores: Float32Array;

  constructor(top: Regressor, stack: Stack, scores: Float32Array) {
    super(top, stack);
    this.#scores = scores;
  }

  /** `unit:score,activation` for each hidden unit, and then the output's score. */
  override writeRaw([example]: readonly Example[], output: Output): void {
    for (const [unit, score] of this.#scores.entries()) {
      output.text(`${unit}:${formatGeneral(score)},${formatGeneral(fastTanh(score))} `);
    }
    output.general(this.query.raw);
    writeTagAndNewline(example, output);
  }
}

export const nn: Reduction<Regressor> = {
  name: "network",
  hasFixedIndices: true,
  options: [scalarOptions.nn, inpass, multitask, dropout, meanfield],
  provides: REGRESSOR,
  build(stack) {
    for (const option of [inpass, multitask, dropout, meanfield])
      stack.settings.refuseWithout(option, scalarOptions.nn);
    return new NeuralNetwork(stack, stack.settings.get(scalarOptions.nn) as number);
  },
};
