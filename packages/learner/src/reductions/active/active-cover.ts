import type { ModelFields } from "../../model/fields.js";
import type { Reduction, Stack } from "../../stack/reduction.js";
import { Query, type Regressor } from "../../stack/regressor.js";
import type { Task } from "../../stack/task.js";
import { ConfidenceMeter } from "../scalar/confidence-meter.js";
import { REGRESSOR } from "../scalar/scalar-task.js";
import { Wrapper } from "../scalar/wrapper.js";
import { activeOptions } from "./active-options.js";
import { ActiveTask, type Asker, refuseRepeaters } from "./active-task.js";

const f32 = Math.fround;
const { oracular, alpha, betaScale, mellowness, cover } = activeOptions;
/** The weight of the examples at the start whose labels are all asked for. */
const WARM_UP = 3;

const sign = (value: number): number => (value > 0 ? 1 : -1);

/** The chance of asking, from the summed weight of the cover's models that disagree with the main one. */
function chanceAt(disagreement: number): number {
  const root = f32(Math.sqrt(disagreement));
  return f32(root / f32(1 + root));
}

/** Online Active Cover: Huang et al., "Efficient and Parsimonious Agnostic Active Learning", 2015. */
class Cover extends Wrapper implements Asker {
  readonly needsOwnTask = true;
  readonly predictsApart = true;
  importance = 0;
  readonly #meter: ConfidenceMeter;
  readonly #member: Query;
  readonly #mellowness: number;
  readonly #alpha: number;
  readonly #betaSquared: number;
  readonly #isOracular: boolean;
  // Each member's weight is one of these over the other.
  readonly #numerators: Float32Array;
  readonly #denominators: Float32Array;

  constructor(stack: Stack, size: number) {
    super(stack, size + 1);
    const { settings } = stack;
    this.#isOracular = settings.get(oracular);
    this.#meter = new ConfidenceMeter(stack, this.base);
    this.#member = new Query(stack.objective);
    this.#mellowness = settings.get(mellowness) ?? 8;
    this.#alpha = settings.get(alpha);
    this.#betaSquared = f32(settings.get(betaScale) ** 2);
    this.#numerators = new Float32Array(size);
    this.#denominators = new Float32Array(size).fill(1 / 8);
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
    const tolerance = t < WARM_UP ? 1 : this.#tolerance(t, meanLoss);
    const leastChance = t <= 2 ? 1 : Math.min(f32(1 / f32(f32(Math.sqrt(f32(t * meanLoss))) + f32(Math.log(t)))), 0.5);
    const floor = f32(4 * leastChance * leastChance);
    const isEarly = this.stack.stats.t + weight <= WARM_UP;
    const isInDoubt = isEarly || f32(this.#meter.measure(query, label) / t) <= tolerance;

    this.#member.askAs(query);
    this.#member.features = query.features;
    this.importance = !isInDoubt ? 0 : isEarly || this.#isOracular ? 1 : this.#draw(query, floor);
    if (isInDoubt) query.weight = f32(weight * this.importance);
    else query.label = sign(prediction);
    if (isInDoubt && this.importance === 0) query.label = Number.NaN;
    else this.base.learn(query);
    query.prediction = prediction;

    const stake = f32(f32(f32(f32(2 * tolerance * t) * this.#alpha) / this.#mellowness) / this.#betaSquared);
    const risk = f32(stake * this.importance);
    // What a member gains by contradicting the main model, before its reward for covering a rarely asked example.
    const gain = !isInDoubt ? -stake : sign(prediction) === sign(label) ? -risk : risk;
    this.#teachMembers(query, weight, gain, isInDoubt, floor);
  }

  /** How much more than the best a model may err and still be a contender. */
  #tolerance(t: number, meanLoss: number): number {
    const deviation = f32(Math.sqrt(f32(f32(this.#mellowness * meanLoss) / t)));
    const scale = f32(Math.max(2 * this.#alpha, 4) * this.#mellowness);
    return f32(deviation + f32(f32(scale * f32(Math.log(t))) / t));
  }

  /** The importance of a label that is in doubt, or 0 if it is not asked for. */
  #draw(query: Query, floor: number): number {
    let disagreement = floor;
    for (let at = 0; at < this.#numerators.length; at++) {
      if (this.#disagrees(at, query)) disagreement = f32(disagreement + this.#weightOf(at));
    }
    const chance = chanceAt(disagreement) || 1;
    return this.stack.random.next() <= chance ? f32(1 / chance) : 0;
  }

  #teachMembers(query: Query, weight: number, gain: number, isInDoubt: boolean, floor: number): void {
    const member = this.#member;
    let disagreement = floor;
    for (let at = 0; at < this.#numerators.length; at++) {
      const excess = isInDoubt ? f32(f32(2 * this.#alpha ** 2) - f32(1 / chanceAt(disagreement))) : 0;
      const advantage = f32(gain - excess);
      member.offset = query.offset + (at + 1) * this.base.width;
      member.label = -sign(advantage) * sign(query.prediction);
      member.weight = f32(weight * Math.abs(advantage));
      this.base.learn(member);
      if (!this.#disagrees(at, query)) continue;
      this.#numerators[at] = Math.max(this.#numerators[at] + 2 * advantage, 0);
      if (isInDoubt) this.#denominators[at] += f32(1 / f32(disagreement ** 1.5));
      disagreement = f32(disagreement + this.#weightOf(at));
    }
  }

  #disagrees(at: number, query: Query): boolean {
    this.#member.offset = query.offset + (at + 1) * this.base.width;
    this.base.predict(this.#member);
    return sign(this.#member.prediction) !== sign(query.prediction);
  }

  #weightOf(at: number): number {
    return f32(this.#numerators[at] / this.#denominators[at]);
  }

  extraState(fields: ModelFields): void {
    for (const sums of [this.#numerators, this.#denominators]) {
      for (let at = 0; at < sums.length; at++) sums[at] = fields.field("", "float32", sums[at]);
    }
  }

  task(top: Regressor): Task {
    return new ActiveTask(top, this.stack, this);
  }
}

/** Number to number: looks at a label only where good models disagree, and elsewhere trusts its own prediction. */
export const activeCover: Reduction<Regressor> = {
  name: "active-cover",
  options: [activeOptions.activeCover, oracular, alpha, betaScale],
  provides: REGRESSOR,
  build(stack) {
    const { settings } = stack;
    for (const option of [oracular, alpha, betaScale]) settings.refuseWithout(option, activeOptions.activeCover);
    settings.refuseTogether(activeOptions.activeCover, activeOptions.active);
    refuseRepeaters(stack, activeOptions.activeCover);
    return new Cover(stack, settings.get(oracular) ? 0 : (settings.get(cover) ?? 12));
  },
};
