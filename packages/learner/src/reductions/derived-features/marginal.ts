// Marginal means (`--marginal f`), or online target encoding. In `|f user u17 ad a3`, the features `user` and `ad` take
// as their values the mean labels of the ids u17 and a3 so far. With `--compete`, those means and the model are experts,
// and the prediction is their weighted mean.
import type { Features } from "../../examples/features.js";
import { letterSet } from "../../examples/letters.js";
import type { ModelFile } from "../../stack/layer.js";
import { Query } from "../../stack/query.js";
import { REGRESSOR, type Reduction, type Stack } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import { indexOf } from "../../weights/weights.js";
import { ownFeatures } from "../scalar/indexed-layer.js";
import { isFirstOfLetter, Side } from "../scalar/side.js";
import { Wrapper } from "../scalar/wrapper.js";
import { derivedFeatureOptions as options } from "./derived-feature-options.js";
import { Marginal, marginalsState } from "./marginal-table.js";

const f32 = Math.fround;
const ODD = (): string =>
  "a namespace of --marginal has an odd number of features, where it takes pairs of a name and an id";
const VALUED = (): string => "a pair of --marginal has a value other than 1, and is skipped";
const FROZEN = "as in VW, --update_before_learn leaves every mean of --marginal at its first value; leave it out";

class MarginalMeans extends Wrapper {
  readonly #hasIds: Uint8Array;
  readonly #competes: boolean;
  readonly #isFrozen: boolean;
  readonly #isWeighted: boolean;
  readonly #kept: number;
  readonly #marginals = new Map<number, Marginal>();
  readonly #inner: Query;
  readonly #side = new Side();
  /** The ids of the current example are the first `#count`. */
  readonly #current: Marginal[] = [];
  #count = 0;
  /** Those that are not in the table yet. They join it once the example has been accepted. */
  readonly #new = new Map<number, Marginal>();

  constructor(stack: Stack) {
    super(stack);
    const { settings } = stack;
    this.#hasIds = letterSet([settings.get(options.marginal) as string]);
    this.#competes = settings.get(options.compete);
    this.#isFrozen = settings.get(options.updateBeforeLearn);
    this.#isWeighted = !settings.get(options.unweightedMarginals);
    this.#kept = f32(1 - settings.get(options.decay));
    this.#inner = new Query(stack.objective);
    this.#inner.features = ownFeatures(stack);
    if (this.#isFrozen && stack.training) stack.advise("frozen-marginals", FROZEN);
  }

  override predict(query: Query): void {
    this.base.predict(this.#encode(query));
    this.#answer(query);
    if (this.#competes) this.#mix(query);
  }

  override learn(query: Query): void {
    const inner = this.#encode(query);
    if (this.#isFrozen) {
      this.base.predict(inner);
      const { prediction } = inner;
      this.base.learn(inner);
      this.#answer(query);
      query.prediction = prediction;
      return;
    }
    this.base.learn(inner);
    this.#answer(query);
    const { label, objective } = query;
    const importance = this.#isWeighted ? query.weight : 1;
    const mixLoss = this.#competes ? this.#mix(query) : 0;
    for (let at = 0; at < this.#count; at++) {
      const marginal = this.#current[at];
      marginal.experts?.[0].add(f32(mixLoss - objective.lossAt(marginal.mean, label)), importance);
      marginal.experts?.[1].add(f32(mixLoss - objective.lossAt(inner.prediction, label)), importance);
      marginal.labelSum = marginal.labelSum * this.#kept + f32(label * importance);
      marginal.weightSum = marginal.weightSum * this.#kept + importance;
    }
  }

  state({ fields, names }: ModelFile): void {
    marginalsState(fields, this.#marginals, this.#competes, names !== undefined);
  }

  #answer(query: Query): void {
    query.answerAs(this.#inner);
    query.featureCount += query.features.count - this.#inner.features.count;
    if (this.#new.size === 0 || this.stack.isProbing) return;
    for (const [index, marginal] of this.#new) this.#marginals.set(index, marginal);
  }

  /** The same question, with each pair replaced by one feature. */
  #encode(query: Query): Query {
    const { features } = query;
    const { runLetters, firstRun, endRun } = features;
    const inner = this.#inner;
    inner.askAs(query);
    inner.features.clear();
    this.#count = 0;
    if (this.#new.size > 0) this.#new.clear();
    for (let run = firstRun; run < endRun; run++) {
      const letter = runLetters[run];
      if (!this.#hasIds[letter]) inner.features.addRun(features, run);
      else if (isFirstOfLetter(features, run)) this.#encodePairs(features, letter, query.offset);
      inner.features.closeRun(letter, features.runNamespaces[run]);
    }
    return inner;
  }

  #encodePairs(features: Features, letter: number, offset: number): void {
    const { stack } = this;
    const count = this.#side.find(features, features.endRun, letter);
    const { hashes, values, places } = this.#side;
    const { names } = features;
    if (count % 2 === 1) stack.complain("marginal-odd", ODD);
    for (let at = 0; at + 1 < count; at += 2) {
      if (values[at] !== 1 || values[at + 1] !== 1) {
        stack.complain("marginal-value", VALUED);
        continue;
      }
      const index = indexOf(stack.model.weights, hashes[at + 1], offset);
      const marginal = this.#marginals.get(index) ?? this.#new.get(index) ?? this.#create(index);
      const name = names?.[places[at]];
      if (name) marginal.name ??= `${name.namespace}^${name.name}*${names[places[at + 1]].name}`;
      this.#current[this.#count++] = marginal;
      this.#inner.features.add(hashes[at], marginal.mean, name);
    }
  }

  #create(index: number): Marginal {
    const { settings } = this.stack;
    const marginal = new Marginal(
      settings.get(options.initialNumerator),
      settings.get(options.initialDenominator),
      this.#competes,
    );
    this.#new.set(index, marginal);
    return marginal;
  }

  /** Replaces the model's prediction with the experts' weighted mean, and returns their weighted loss. */
  #mix(query: Query): number {
    const { prediction, label, objective } = query;
    let sum = 0;
    let loss = 0;
    let meansWeight = 0;
    let modelWeight = 0;
    for (let at = 0; at < this.#count; at++) {
      const { experts, mean } = this.#current[at];
      if (!experts) continue;
      sum = f32(sum + f32(experts[0].weight * mean));
      loss = f32(loss + f32(experts[0].weight * objective.lossAt(mean, label)));
      meansWeight = f32(meansWeight + experts[0].weight);
      modelWeight = f32(modelWeight + experts[1].weight);
    }
    if (!(meansWeight + modelWeight > 0)) modelWeight = 1;
    const scale = f32(1 / f32(meansWeight + modelWeight));
    query.raw = query.prediction = f32(f32(sum + f32(modelWeight * prediction)) * scale);
    return f32(f32(loss + f32(modelWeight * objective.lossAt(prediction, label))) * scale);
  }
}

export const marginal: Reduction<Regressor> = {
  name: "marginal",
  options: [options.marginal],
  provides: REGRESSOR,
  hasFixedIndices: true,
  isOn(settings) {
    const { initialNumerator, initialDenominator, decay, compete, updateBeforeLearn, unweightedMarginals } = options;
    for (const option of [initialNumerator, initialDenominator, decay, compete, updateBeforeLearn, unweightedMarginals])
      settings.refuseWithout(option, options.marginal);
    return settings.has(options.marginal);
  },
  build: (stack) => new MarginalMeans(stack),
};
