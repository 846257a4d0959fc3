// Online boosting (`--boosting N`). Weak learner i learns each example with an importance that is high where the
// learners before it have a low margin s. Three algorithms set that importance, and the vote: `--alg`.
// Beygelzimer, Kale and Luo, "Optimal and Adaptive Algorithms for Online Boosting", 2015.

import { ModelError } from "@leveret/runtime/internal";
import { expf } from "../../losses/expf.js";
import type { ModelFields } from "../../model/fields.js";
import { lossOptions } from "../../options/learning-options.js";
import type { Submodels } from "../../stack/bulk.js";
import type { ModelFile } from "../../stack/layer.js";
import { Query } from "../../stack/query.js";
import { REGRESSOR, type Reduction, type Stack } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import { Wrapper } from "../scalar/wrapper.js";
import { boostingOptions } from "./boosting-options.js";

const f32 = Math.fround;
const MAX_VOTE = 2;
/** What a mistake leaves of an expert's weight: 1 / e, as VW rounds it. */
const HEDGE = f32(0.36788);
/** With more learners, the parts of a binomial probability leave the range of 32 bits. */
const MAX_ROUNDED = 62;
const WEAK_LOSS =
  "as in VW, the loss under --boosting is the last weak learner's alone; add --binary for the error rate of the vote";

/** Boost by majority: for each number n of learners left, the chance that exactly k of them are right. */
function binomials(count: number, edge: number): Float32Array[] {
  const round = count > MAX_ROUNDED ? Number : f32;
  let ways = [1];
  return Array.from({ length: count }, (_, n) => {
    const row = Float32Array.from(
      ways,
      (way, k) => round(round(way) * round((0.5 + edge) ** k)) * round((0.5 - edge) ** (n - k)),
    );
    ways = [...ways, 0].map((way, k) => way + (k > 0 ? ways[k - 1] : 0));
    return row;
  });
}

class Boosting extends Wrapper {
  readonly predictsApart = true;
  readonly #learners: Submodels;
  readonly #inner: Query;
  readonly #hasLink: boolean;
  /** Under BBM alone. */
  readonly #binomials: readonly Float32Array[] | undefined;
  /** α: each learner's vote. Under BBM it stays 1. */
  readonly #votes: Float32Array;
  /** v, under AdaBoost.OL alone: the chance that a prediction stops after each learner. */
  readonly #stops: Float32Array | undefined;
  #t = 0;

  constructor(stack: Stack, count: number) {
    super(stack, count);
    const { settings } = stack;
    const algorithm = settings.get(boostingOptions.alg);
    this.#learners = stack.submodels(this.base, count);
    this.#inner = new Query(stack.objective);
    this.#hasLink = settings.get(lossOptions.link) !== "identity";
    this.#binomials = algorithm === "BBM" ? binomials(count, settings.get(boostingOptions.gamma)) : undefined;
    this.#votes = new Float32Array(count).fill(this.#binomials ? 1 : 0);
    this.#stops = algorithm === "adaptive" ? new Float32Array(count).fill(1) : undefined;
  }

  override predict(query: Query): void {
    const { predictions } = this.#learners;
    const votes = this.#votes;
    const voters = this.#drawVoters();
    const asked = Math.min(voters + 1, votes.length);
    this.#learners.predict(this.#load(query), 0, asked);
    let sum = 0;
    for (let i = 0; i < voters; i++) sum = f32(sum + f32(predictions[i] * votes[i]));
    query.answerAs(this.#inner);
    query.prediction = sum;
    query.loss = this.#lossOf(asked - 1, query, query.weight);
  }

  override learn(query: Query): void {
    const learners = this.#learners;
    const { predictions, labels, weights } = learners;
    const { label, objective } = query;
    const votes = this.#votes;
    const stops = this.#stops;
    const inner = this.#load(query);
    const voters = this.#drawVoters();
    const rate = f32(4 / f32(Math.sqrt(++this.#t)));
    // No learner's update changes another's prediction, unless the first one widens their range.
    const isTogether = learners.areIndependent && label >= objective.min && label <= objective.max;
    if (isTogether) learners.predict(inner, 0, votes.length);
    let sum = 0;
    let prediction = 0;
    let margin = 0;
    let last = -1;
    for (let i = 0; i < votes.length; i++) {
      labels[i] = label;
      weights[i] = query.weight * this.#importance(i, margin);
      if (weights[i] > 0) last = i;
      if (!isTogether) learners.predict(inner, i, i + 1);
      const agreement = f32(label * predictions[i]);
      margin = f32(margin + f32(agreement * votes[i]));
      sum = f32(sum + f32(predictions[i] * votes[i]));
      if (i < voters) prediction = sum;
      if (stops && label * sum < 0) stops[i] *= HEDGE;
      if (!this.#binomials) {
        const vote = f32(votes[i] + f32(f32(rate * agreement) / f32(1 + expf(margin))));
        votes[i] = Math.min(Math.max(vote, -MAX_VOTE), MAX_VOTE);
      }
      if (!isTogether) learners.learn(inner, i, i + 1);
    }
    if (isTogether) learners.learn(inner, 0, votes.length);
    if (stops) normalize(stops);
    query.answerAs(inner);
    query.prediction = prediction;
    if (last >= 0) query.loss = this.#lossOf(last, query, weights[last]);
  }

  state({ fields }: ModelFile): void {
    if (this.#binomials) return;
    const votes = this.#votes;
    if (fields.field("boosts ", "uint32", votes.length) !== votes.length)
      throw new ModelError("the model is damaged: its votes do not fit --boosting");
    votes.set(votes.map((vote) => fields.field("alpha ", "float32", vote)));
    this.#stops?.set(this.#stops.map((stop) => fields.field("v ", "float32", stop)));
  }

  extraState(fields: ModelFields): void {
    this.#t = fields.field("", "float64", this.#t);
  }

  #load(query: Query): Query {
    const inner = this.#inner;
    inner.askAs(query);
    if (inner.features !== query.features) inner.features = query.features;
    return inner;
  }

  /** How many of the first learners vote. */
  #drawVoters(): number {
    const stops = this.#stops;
    if (!stops) return this.#votes.length;
    const { random, isProbing } = this.stack;
    const draw = isProbing ? random.peek() : random.next();
    let voters = 0;
    for (let total = 0; voters < stops.length && total <= draw; voters++) total = f32(total + stops[voters]);
    return voters;
  }

  /** BBM: the chance that this learner's vote decides the majority. Otherwise: the logistic loss's slope. */
  #importance(learner: number, margin: number): number {
    if (!this.#binomials) return f32(1 / f32(1 + expf(margin)));
    const left = this.#votes.length - learner;
    const needed = Math.floor(f32(left - margin) / 2);
    return needed >= 0 && needed < left ? this.#binomials[left - 1][needed] : 0;
  }

  #lossOf(learner: number, { objective, label }: Query, weight: number): number {
    if (Number.isNaN(label) || !(weight > 0)) return 0;
    const { raws, predictions } = this.#learners;
    return f32(
      objective.loss.value(this.#hasLink ? objective.clamp(raws[learner]) : predictions[learner], label) * weight,
    );
  }
}

function normalize(weights: Float32Array): void {
  let total = 0;
  for (let at = 0; at < weights.length; at++) total = f32(total + weights[at]);
  for (let at = 0; total > 0 && at < weights.length; at++) weights[at] /= total;
}

export const boosting: Reduction<Regressor> = {
  name: "online-boosting",
  options: [boostingOptions.boosting],
  provides: REGRESSOR,
  isOn(settings) {
    for (const option of Object.values(boostingOptions)) settings.refuseWithout(option, boostingOptions.boosting);
    return settings.has(boostingOptions.boosting);
  },
  build(stack) {
    const { settings, copiesAbove } = stack;
    if (copiesAbove === 1 && !settings.get(lossOptions.binary)) stack.advise("weak-loss", WEAK_LOSS);
    return new Boosting(stack, settings.get(boostingOptions.boosting) as number);
  },
};
