// One-against-all (`--oaa k`). Each class's regressor learns +1 for its own class and -1 for the others. The prediction
// is the class with the highest score.
// Rifkin and Klautau, "In Defense of One-Vs-All Classification", 2004.
import type { ModelFields } from "../../model/fields.js";
import type { Submodels } from "../../stack/bulk.js";
import { Query } from "../../stack/query.js";
import type { Random } from "../../stack/random.js";
import type { Reduction, Stack } from "../../stack/reduction.js";
import { REGRESSOR } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import { classOptions } from "./class-options.js";
import { ClassSet } from "./class-set.js";
import { CLASSIFIER } from "./class-task.js";
import type { Classifier, ClassQuery } from "./classifier.js";
import { prepareProbabilities } from "./probabilities.js";

const f32 = Math.fround;

class OneAgainstAll implements Classifier {
  readonly width: number;
  readonly keepsFeatures = true;
  readonly classes: ClassSet;
  protected readonly base: Regressor;
  protected readonly query: Query;
  readonly #submodels: Submodels;

  constructor(stack: Stack, classes: ClassSet) {
    this.classes = classes;
    this.base = stack.base(REGRESSOR, classes.count);
    this.width = classes.count * this.base.width;
    this.query = new Query(stack.objective);
    this.#submodels = stack.submodels(this.base, classes.count);
  }

  predict(outer: ClassQuery): void {
    const { query } = this;
    const { labels, weights, predictions } = this.#submodels;
    const { count, first } = this.classes;
    if (outer.scores !== predictions) outer.scores = predictions;
    if (query.features !== outer.features) query.features = outer.features;
    if (query.example !== outer.example) query.example = outer.example;
    query.offset = outer.offset;
    // A base that is more than a linear model may look at labels as it predicts.
    if (!this.#submodels.areIndependent) labels.fill(Number.NaN);
    if (weights[0] !== outer.weight) weights.fill(outer.weight);
    this.#submodels.predict(query, 0, count);
    let best = 0;
    for (let place = 1, most = predictions[0]; place < count; place++) {
      const score = predictions[place];
      if (!(score > most)) continue;
      most = score;
      best = place;
    }
    outer.prediction = first + best;
    outer.featureCount = query.featureCount;
  }

  learn(outer: ClassQuery): void {
    this.predict(outer);
    this.classes.observe(outer.label);
    this.update(outer, outer.label - this.classes.first);
  }

  /** Follows `predict`. `truth` is the place of the true class. */
  protected update(_outer: ClassQuery, truth: number): void {
    const { labels } = this.#submodels;
    for (let place = 0; place < labels.length; place++) labels[place] = place === truth ? 1 : -1;
    this.#submodels.update(this.query, 0, labels.length);
  }

  extraState(fields: ModelFields): void {
    this.classes.extraState(fields);
  }
}

/** Fisher and Yates's shuffle of the numbers below `count`. */
function shuffled(count: number, random: Random): Uint32Array {
  const order = Uint32Array.from({ length: count }, (_, at) => at);
  for (let at = 0; at < count; at++) {
    const other = at + Math.floor(f32(random.next() * (count - at)));
    [order[at], order[other]] = [order[other], order[at]];
  }
  return order;
}

/** Learns against a few of the other classes, taken in turn from a random order with weights scaled up to match. */
class SubsampledOneAgainstAll extends OneAgainstAll {
  readonly #stack: Stack;
  readonly #size: number;
  readonly #order: Uint32Array;
  #next = 0;

  constructor(stack: Stack, classes: ClassSet, size: number) {
    const order = shuffled(classes.count, stack.random);
    super(stack, classes);
    this.#stack = stack;
    this.#size = size;
    this.#order = order;
  }

  protected override update({ offset, label, weight }: ClassQuery, truth: number): void {
    const { count, first } = this.classes;
    if (this.classes.has(label)) this.#learn(offset, truth, 1, weight);
    if (first === 0) this.#stack.advise("subsample-from-0", SUBSAMPLE_FROM_0);
    const skipped = (label + count - 1) % count;
    const scaled = f32(weight * f32(count / this.#size));
    for (let taken = 0; taken < this.#size; this.#next = (this.#next + 1) % count) {
      if (this.#order[this.#next] === skipped) continue;
      this.#learn(offset, this.#order[this.#next], -1, scaled);
      taken++;
    }
  }

  #learn(offset: number, place: number, label: number, weight: number): void {
    const { base, query } = this;
    query.offset = offset + place * base.width;
    query.label = label;
    query.weight = weight;
    base.learn(query);
  }

  override extraState(fields: ModelFields): void {
    super.extraState(fields);
    this.#next = fields.field("", "uint32", this.#next) % this.classes.count;
  }
}

const SUBSAMPLE_FROM_0 =
  "with classes that count from 0, --oaa_subsample may draw the true class against itself, as in VW; count from 1";

export const oaa: Reduction<Classifier> = {
  name: "oaa",
  options: [classOptions.oaa],
  provides: CLASSIFIER,
  build(stack: Stack): Classifier {
    const classes = new ClassSet(stack, classOptions.oaa);
    const size = stack.settings.get(classOptions.oaaSubsample);
    prepareProbabilities(stack, "identity");
    if (size >= classes.count) stack.advise("subsample", "--oaa_subsample is not below --oaa, so every class is used");
    return size > 0 && size < classes.count
      ? new SubsampledOneAgainstAll(stack, classes, size)
      : new OneAgainstAll(stack, classes);
  },
};
