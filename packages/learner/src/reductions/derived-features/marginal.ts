// Marginal means (`--marginal f`), or online target encoding. In `|f user u17 ad a3`, the features `user` and `ad` take
// as their values the mean labels of the ids u17 and a3 so far. With `--compete`, those means and the model are experts,
// and the prediction is their weighted mean.
import type { Features } from "../../examples/features.js";
import { letterSet } from "../../examples/letters.js";
import type { DerivedFeatures } from "../../stack/derived-features.js";
import type { ModelFile } from "../../stack/layer.js";
import { Query } from "../../stack/query.js";
import { REGRESSOR, type Reduction, type Stack } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import { indexOf } from "../../weights/weights.js";
import { isFirstOfLetter, Side } from "../scalar/side.js";
import { Wrapper } from "../scalar/wrapper.js";
import { derivedFeatureOptions as options } from "./derived-feature-options.js";
import { MarginalTable, MEAN_EXPERT, MODEL_EXPERT } from "./marginal-table.js";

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
  readonly #table: MarginalTable;
  readonly #inner: Query;
  readonly #derived: DerivedFeatures;
  readonly #side = new Side();
  /** The indices of the current example's ids are the first `#count`. New ones join the table once it has been accepted. */
  readonly #ids: number[] = [];
  #count = 0;

  constructor(stack: Stack) {
    super(stack);
    const { settings } = stack;
    this.#hasIds = letterSet([settings.get(options.marginal) as string]);
    this.#competes = settings.get(options.compete);
    this.#isFrozen = settings.get(options.updateBeforeLearn);
    this.#isWeighted = !settings.get(options.unweightedMarginals);
    this.#kept = f32(1 - settings.get(options.decay));
    const [labelSum, weightSum] = [settings.get(options.initialNumerator), settings.get(options.initialDenominator)];
    this.#table = new MarginalTable(labelSum, weightSum, this.#competes);
    this.#inner = new Query(stack.objective);
    this.#derived = stack.derivedFeatures(1);
    this.#inner.features = this.#derived.features;
    if (this.#isFrozen && stack.training) stack.advise("frozen-marginals", FROZEN);
  }

  override predict(query: Query): void {
    this.base.predict(this.#encode(query));
    this.#answer(query);
    this.#enterIds();
    if (this.#competes) this.#mix(query);
  }

  override learn(query: Query): void {
    const inner = this.#encode(query);
    if (this.#isFrozen) {
      this.base.predict(inner);
      const { prediction } = inner;
      this.base.learn(inner);
      this.#answer(query);
      this.#enterIds();
      query.prediction = prediction;
      return;
    }
    this.base.learn(inner);
    this.#answer(query);
    const { label, objective } = query;
    const table = this.#table;
    const importance = this.#isWeighted ? query.weight : 1;
    const mixLoss = this.#competes ? this.#mix(query) : 0;
    for (let at = 0; at < this.#count; at++) {
      const row = table.add(this.#ids[at]);
      if (this.#competes) {
        table.addRegret(row + MEAN_EXPERT, f32(mixLoss - objective.lossAt(table.mean(row), label)), importance);
        table.addRegret(row + MODEL_EXPERT, f32(mixLoss - objective.lossAt(inner.prediction, label)), importance);
      }
      table.addLabel(row, label, importance, this.#kept);
    }
  }

  state({ fields, names }: ModelFile): void {
    this.#table.state(fields, names !== undefined);
  }

  #answer(query: Query): void {
    query.answerAs(this.#inner);
    query.featureCount += query.features.count - this.#inner.features.count;
  }

  /** As in VW, a run enters every id that it meets, even without a label. */
  #enterIds(): void {
    for (let at = 0; at < this.#count && !this.stack.isProbing; at++) this.#table.add(this.#ids[at]);
  }

  /** The same question, with each pair replaced by one feature. */
  #encode(query: Query): Query {
    const { features } = query;
    const { runLetters, firstRun, endRun } = features;
    const inner = this.#inner;
    inner.askAs(query);
    this.#derived.clear();
    this.#count = 0;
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
      const { names: idNames } = this.#table;
      const name = names?.[places[at]];
      if (name && !stack.isProbing && !idNames.has(index))
        idNames.set(index, `${name.namespace}^${name.name}*${names[places[at + 1]].name}`);
      this.#ids[this.#count++] = index;
      this.#inner.features.add(hashes[at], this.#table.mean(this.#table.find(index)), name);
    }
  }

  /** Replaces the model's prediction with the experts' weighted mean, and returns their weighted loss. */
  #mix(query: Query): number {
    const { prediction, label, objective } = query;
    let sum = 0;
    let loss = 0;
    let meansWeight = 0;
    let modelWeight = 0;
    for (let at = 0; at < this.#count; at++) {
      const row = this.#table.find(this.#ids[at]);
      const mean = this.#table.mean(row);
      const weight = this.#table.weightOf(row + MEAN_EXPERT);
      sum = f32(sum + f32(weight * mean));
      loss = f32(loss + f32(weight * objective.lossAt(mean, label)));
      meansWeight = f32(meansWeight + weight);
      modelWeight = f32(modelWeight + this.#table.weightOf(row + MODEL_EXPERT));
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
