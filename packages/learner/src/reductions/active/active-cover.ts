// Online Active Cover (`--active_cover`). Inside the disagreement region, queries a label with probability q / (1 + q),
// where q² grows with the weights λ of the cover's models that disagree. Outside it, learns its own prediction.
// Huang, Agarwal, Hsu, Langford and Schapire, "Efficient and Parsimonious Agnostic Active Learning", 2015.
import type { ModelFields } from "../../model/fields.js";
import { Query } from "../../stack/query.js";
import type { Reduction, Stack } from "../../stack/reduction.js";
import { REGRESSOR } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import type { Task } from "../../stack/task.js";
import { Sensitivity } from "../scalar/sensitivity.js";
import { Wrapper } from "../scalar/wrapper.js";
import { activeOptions } from "./active-options.js";
import { ActiveTask, type LabelSampler, refuseRepeatedCalls } from "./active-task.js";

const f32 = Math.fround;
const { oracular, alpha, betaScale, mellowness, cover } = activeOptions;
/** The weight of the examples at the start whose labels are all asked for. */
const WARM_UP = 3;

const sign = (value: number): number => (value > 0 ? 1 : -1);

/** The probability of querying a label, from the summed weight of the cover's models that disagree with the main one. */
function queryProbability(disagreement: number): number {
  const root = f32(Math.sqrt(disagreement));
  return f32(root / f32(1 + root));
}

class ActiveCover extends Wrapper implements LabelSampler {
  readonly needsOwnTask = true;
  readonly predictsApart = true;
  importance = 0;
  readonly #sensitivity: Sensitivity;
  readonly #member: Query;
  readonly #mellowness: number;
  readonly #alpha: number;
  readonly #betaSquared: number;
  readonly #isOracular: boolean;
  // The paper's λ for each member of the cover is one of these over the other.
  readonly #lambdaNumerators: Float32Array;
  readonly #lambdaDenominators: Float32Array;

  constructor(stack: Stack, size: number) {
    super(stack, size + 1);
    const { settings } = stack;
    this.#isOracular = settings.get(oracular);
    this.#sensitivity = new Sensitivity(stack, this.base);
    this.#member = new Query(stack.objective);
    this.#mellowness = settings.get(mellowness) ?? 8;
    this.#alpha = settings.get(alpha);
    this.#betaSquared = f32(settings.get(betaScale) ** 2);
    this.#lambdaNumerators = new Float32Array(size);
    this.#lambdaDenominators = new Float32Array(size).fill(1 / 8);
  }

  override predict(query: Query): void {
    this.importance = 0;
    this.base.predict(query);
  }

  override learn(query: Query): void {
    this.base.predict(query);
    const { prediction, label, weight } = query;
    const t = f32(this.stack.stats.t);
    const meanLoss = f32(f32(this.stack.stats.loss) / t);
    const threshold = t < WARM_UP ? 1 : this.#threshold(t, meanLoss);
    const minProbability =
      t <= 2 ? 1 : Math.min(f32(1 / f32(f32(Math.sqrt(f32(t * meanLoss))) + f32(Math.log(t)))), 0.5);
    const floor = f32(4 * minProbability * minProbability);
    const isEarly = this.stack.stats.t + weight <= WARM_UP;
    const inDisagreement = isEarly || f32(this.#sensitivity.confidence(query, label) / t) <= threshold;

    this.#member.askAs(query);
    this.#member.features = query.features;
    this.importance = !inDisagreement ? 0 : isEarly || this.#isOracular ? 1 : this.#sampleImportance(query, floor);
    if (inDisagreement) query.weight = f32(weight * this.importance);
    else query.label = sign(prediction);
    if (inDisagreement && this.importance === 0) query.label = Number.NaN;
    else this.base.learn(query);
    query.prediction = prediction;

    const costScale = f32(f32(f32(f32(2 * threshold * t) * this.#alpha) / this.#mellowness) / this.#betaSquared);
    const weightedCost = f32(costScale * this.importance);
    // What a member gains by contradicting the main model, before its reward for covering a rarely asked example.
    const gain = !inDisagreement ? -costScale : sign(prediction) === sign(label) ? -weightedCost : weightedCost;
    this.#updateCover(query, weight, gain, inDisagreement, floor);
  }

  /** The paper's Δ: how far a model's error may exceed the best one's within the disagreement region. */
  #threshold(t: number, meanLoss: number): number {
    const deviation = f32(Math.sqrt(f32(f32(this.#mellowness * meanLoss) / t)));
    const scale = f32(Math.max(2 * this.#alpha, 4) * this.#mellowness);
    return f32(deviation + f32(f32(scale * f32(Math.log(t))) / t));
  }

  /** The importance of a label in the disagreement region, or 0 if it is not asked for. */
  #sampleImportance(query: Query, floor: number): number {
    let disagreement = floor;
    for (let at = 0; at < this.#lambdaNumerators.length; at++) {
      if (this.#disagrees(at, query)) disagreement = f32(disagreement + this.#lambda(at));
    }
    const probability = queryProbability(disagreement) || 1;
    return this.stack.random.next() <= probability ? f32(1 / probability) : 0;
  }

  #updateCover(query: Query, weight: number, gain: number, inDisagreement: boolean, floor: number): void {
    const member = this.#member;
    let disagreement = floor;
    for (let at = 0; at < this.#lambdaNumerators.length; at++) {
      const excess = inDisagreement ? f32(f32(2 * this.#alpha ** 2) - f32(1 / queryProbability(disagreement))) : 0;
      const advantage = f32(gain - excess);
      member.offset = query.offset + (at + 1) * this.base.width;
      member.label = -sign(advantage) * sign(query.prediction);
      member.weight = f32(weight * Math.abs(advantage));
      this.base.learn(member);
      if (!this.#disagrees(at, query)) continue;
      this.#lambdaNumerators[at] = Math.max(this.#lambdaNumerators[at] + 2 * advantage, 0);
      if (inDisagreement) this.#lambdaDenominators[at] += f32(1 / f32(disagreement ** 1.5));
      disagreement = f32(disagreement + this.#lambda(at));
    }
  }

  #disagrees(at: number, query: Query): boolean {
    this.#member.offset = query.offset + (at + 1) * this.base.width;
    this.base.predict(this.#member);
    return sign(this.#member.prediction) !== sign(query.prediction);
  }

  #lambda(at: number): number {
    return f32(this.#lambdaNumerators[at] / this.#lambdaDenominators[at]);
  }

  extraState(fields: ModelFields): void {
    for (const sums of [this.#lambdaNumerators, this.#lambdaDenominators]) {
      for (let at = 0; at < sums.length; at++) sums[at] = fields.field("", "float32", sums[at]);
    }
  }

  task(top: Regressor): Task {
    return new ActiveTask(top, this.stack, this);
  }
}

export const activeCover: Reduction<Regressor> = {
  name: "active-cover",
  options: [activeOptions.activeCover, oracular, alpha, betaScale],
  provides: REGRESSOR,
  build(stack) {
    const { settings } = stack;
    for (const option of [oracular, alpha, betaScale]) settings.refuseWithout(option, activeOptions.activeCover);
    settings.refuseTogether(activeOptions.activeCover, activeOptions.active);
    refuseRepeatedCalls(stack, activeOptions.activeCover);
    return new ActiveCover(stack, settings.get(oracular) ? 0 : (settings.get(cover) ?? 12));
  },
};
