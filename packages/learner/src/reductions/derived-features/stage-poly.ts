// Stagewise polynomials (`--stage_poly`). After each stage, the monomials with the largest weights become parents. From
// then on, an example that has a parent also gets its product with each of the example's own features.
// Agarwal, Beygelzimer, Hsu, Langford and Telgarsky, "Scalable Nonlinear Learning with Adaptive Polynomial Expansions", 2014.
import { CONSTANT_HASH } from "@leveret/hashing/internal";
import { type Expansion, expansionFor } from "../../examples/expansion.js";
import { type FeatureName, NO_NAME } from "../../examples/features.js";
import { readableName } from "../../insight/name-dictionary.js";
import type { ModelFields } from "../../model/fields.js";
import { gdSettings } from "../../optimizers/gd/gd-settings.js";
import { weightOptions } from "../../options/weight-options.js";
import type { ModelFile, Run } from "../../stack/layer.js";
import type { Query } from "../../stack/query.js";
import { REGRESSOR, type Reduction, type Stack } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import { MAX_ABS_VALUE } from "../../weights/linear-model.js";
import { LatestQuery } from "../latest-query.js";
import { MaxHeap } from "../max-heap.js";
import { IndexedLayer } from "../scalar/indexed-layer.js";
import { derivedFeatureOptions } from "./derived-feature-options.js";

const f32 = Math.fround;
const MONOMIAL_LETTER = 134;
const FNV_PRIME = 16777619;
const MIN_SALIENCE = f32(1e-9);

// Each weight has two bytes, as in VW's format: the least depth at which a monomial has reached it, and these flags.
const UNSEEN = 127;
const IS_PARENT = 1;
/** Set while an example is expanded, on the monomials that it has already. */
const IS_TAKEN = 2;
const IS_FLAGS = 128;

class StagePoly extends IndexedLayer {
  readonly predictsApart = true;
  readonly #stack: Stack;
  readonly #inputs: Expansion;
  readonly #marks: Uint8Array;
  readonly #mask: number;
  readonly #constant: number;
  readonly #isAlone: boolean;
  /** What `inner.features` were made from, if learning would make the same. */
  readonly #source = new LatestQuery();
  #learning = false;
  /** Keeps the compiler from dropping the reads that only fill the cache. */
  #fetched = 0;
  #inputCount = 0;
  #examples = 0;
  #latestExample = -1;
  #stageLength: number;
  #isStageOver = false;
  #passesLeft = 0;

  constructor(stack: Stack) {
    super(stack, 1);
    this.#stack = stack;
    this.#inputs = expansionFor(stack.settings);
    this.#mask = 2 ** this.model.weights.bits - 1;
    this.#marks = new Uint8Array(2 * (this.#mask + 1));
    new Uint16Array(this.#marks.buffer).fill(new Uint16Array(Uint8Array.of(UNSEEN, IS_FLAGS).buffer)[0]);
    this.#constant = Math.imul(CONSTANT_HASH, this.spread) & this.#mask;
    this.#isAlone = stack.copiesAbove === 1;
    this.#stageLength = stack.settings.get(derivedFeatureOptions.batchSz);
  }

  predict(query: Query): void {
    this.#expand(query, false);
    this.base.predict(this.inner);
    this.#answer(query);
  }

  learn(query: Query): void {
    if (this.#isStageOver) this.#chooseParents();
    this.#expand(query, true);
    this.base.learn(this.inner);
    this.#answer(query);
    this.#inputCount += query.features.count;
    this.#examples++;

    // VW counts the end of a pass as an example here.
    const { settings, stats } = this.#stack;
    const number = stats.examples + stats.heldOutExamples + stats.passes;
    if (number > 0 && number !== this.#latestExample && number % this.#stageLength === 0) {
      this.#isStageOver = true;
      if (!settings.get(derivedFeatureOptions.batchSzNoDoubling)) this.#stageLength *= 2;
    }
    this.#latestExample = number;
  }

  override sensitivity(query: Query): number {
    this.#expand(query, false);
    this.inner.prediction = query.prediction;
    return this.base.sensitivity(this.inner);
  }

  beginRun({ passes }: Run): void {
    this.#passesLeft = passes;
  }

  endPass(): undefined {
    if (this.#stageLength === 0 && --this.#passesLeft > 0) this.#isStageOver = true;
  }

  state({ fields }: ModelFile): void {
    const marks = this.#marks;
    if (fields.reading) {
      const start = fields.skip(marks.length, "the parents of --stage_poly");
      marks.set(fields.bytes.subarray(start, start + marks.length));
    } else if (!fields.asText) fields.output.bytes(marks);
  }

  extraState(fields: ModelFields): void {
    const field = (value: number): number => fields.field("", "float64", value);
    const { stats } = this.#stack;
    stats.heldOutExamples = field(stats.heldOutExamples);
    this.#inputCount = field(this.#inputCount);
    this.#examples = field(this.#examples);
    this.#latestExample = field(this.#latestExample);
    this.#stageLength = field(this.#stageLength);
    this.#isStageOver = field(Number(this.#isStageOver)) === 1;
  }

  /** Under a learner with submodels, VW reports the example's own features. */
  #answer(query: Query): void {
    query.answerAs(this.inner);
    if (!this.#isAlone) query.featureCount = query.features.count;
  }

  /** Makes `inner` the same question about the example's monomials. */
  #expand(query: Query, learning: boolean): void {
    const { inner } = this;
    const { features } = inner;
    inner.askAs(query);
    // As in VW, the example's base is left out.
    inner.base = 0;
    if (this.#source.is(query)) return;
    this.#inputs.load(query.features);
    this.#source.note(query);
    this.#learning = learning;
    this.derived.clear();
    this.#addChildren(this.#constant, 1, 0, undefined);
    features.closeRun(MONOMIAL_LETTER);
    const { hashes, end } = features;
    const marks = this.#marks;
    for (let at = 0; at < end; at++) marks[2 * hashes[at] + 1] &= ~IS_TAKEN;
  }

  /** Depth first. A monomial counts only at the least depth that it has ever had, and once in an example. */
  #addChildren(parent: number, parentValue: number, depth: number, parentName: FeatureName | undefined): void {
    const { hashes, values, parts, start, end } = this.#inputs;
    const { features, offset } = this.inner;
    const marks = this.#marks;
    const mask = this.#mask;
    const constant = this.#constant;
    const { spread } = this;
    features.reserve(end - start);
    const mixed = parent === constant ? 0 : Math.imul(parent, FNV_PRIME);
    // The loop below branches on each mark, so its cache misses would come one by one.
    let fetched = 0;
    for (let at = start; at < end; at++)
      fetched |= marks[2 * (((Math.imul(hashes[at], spread) ^ mixed) + offset) & mask)];
    this.#fetched ^= fetched;
    for (let at = start; at < end; at++) {
      const input = Math.imul(hashes[at], spread) & mask;
      const child = input === constant ? parent : (input ^ mixed) & mask;
      const mark = 2 * ((child + offset) & mask);
      if (depth < marks[mark]) {
        // A prediction leaves out what is new, so learning must expand the example again.
        this.#source.forget();
        if (!this.#learning) continue;
        marks[mark] = depth;
        marks[mark + 1] &= ~IS_PARENT;
      }
      if (marks[2 * child + 1] & IS_TAKEN || Math.min(depth, UNSEEN) !== marks[mark]) continue;
      marks[2 * child + 1] |= IS_TAKEN;
      const value = f32(values[at] * parentValue);
      const name = parts && productName(parentName, parts[at]);
      if (features.names) features.names[features.end] = name ?? NO_NAME;
      features.hashes[features.end] = child;
      features.values[features.end++] = value;
      if (!(marks[mark + 1] & IS_PARENT && depth < UNSEEN)) continue;
      this.#addChildren(child, value, depth + 1, name);
      features.reserve(end - at);
    }
  }

  /** A weight counts by its size times its feature's scale, where the update rule keeps that. */
  #chooseParents(): void {
    const { settings } = this.#stack;
    const { weights } = this.model;
    const { data, stride } = weights;
    const marks = this.#marks;
    const hasScales = stride > MAX_ABS_VALUE && gdSettings(settings, true).normalized;
    const count = Math.floor(
      f32(f32(f32(this.#inputCount) / this.#examples) ** settings.get(derivedFeatureOptions.schedExponent)),
    );
    // The least salient is on top.
    const best = new MaxHeap();
    weights.forEach((position, index) => {
      const salience = f32(Math.abs(data[position]) * (hasScales ? data[position + MAX_ABS_VALUE] : 1));
      if (marks[2 * index + 1] & IS_PARENT || index === this.#constant || !(salience > MIN_SALIENCE)) return;
      if (best.size === count && count > 0 && -best.priorities[0] < salience) best.pop();
      if (best.size < count) best.push(index, -salience);
    });
    for (const index of best.items.slice(0, best.size)) marks[2 * index + 1] |= IS_PARENT;
    this.#isStageOver = false;
    this.#source.forget();
  }
}

function productName(parent: FeatureName | undefined, parts: readonly FeatureName[]): FeatureName {
  const { namespace, feature } = readableName(parent ? [parent, ...parts] : parts);
  return { namespace: /^\**$/.test(namespace) ? "" : namespace, name: feature };
}

export const stagePoly: Reduction<Regressor> = {
  name: "stage-poly",
  options: [derivedFeatureOptions.stagePoly],
  provides: REGRESSOR,
  hasFixedIndices: true,
  isOn(settings) {
    const { stagePoly, schedExponent, batchSz, batchSzNoDoubling } = derivedFeatureOptions;
    for (const option of [schedExponent, batchSz, batchSzNoDoubling]) settings.refuseWithout(option, stagePoly);
    return settings.has(stagePoly);
  },
  build(stack) {
    stack.settings.refuseTogether(derivedFeatureOptions.stagePoly, weightOptions.sparseWeights);
    return new StagePoly(stack);
  },
};
