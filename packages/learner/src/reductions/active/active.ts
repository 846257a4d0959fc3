import type { FieldReader } from "../../model/fields.js";
import type { ModelFile, Reduction, Stack } from "../../stack/reduction.js";
import type { Query, Regressor } from "../../stack/regressor.js";
import type { Task } from "../../stack/task.js";
import { ConfidenceMeter } from "../scalar/confidence-meter.js";
import { REGRESSOR } from "../scalar/scalar-task.js";
import { Wrapper } from "../scalar/wrapper.js";
import { activeOptions } from "./active-options.js";
import { ActiveTask, type Asker, AskingTask, refuseRepeaters } from "./active-task.js";

const f32 = Math.fround;
const { simulation, direct, mellowness, cover } = activeOptions;
/** A learner that asks for nothing after so many examples, and so few labels, trusts a guess. */
const STALL = { examples: 1000, labels: 5 };

/**
 * The chance of asking for a label after `count` examples, where `gap` is how much more the best model that predicts
 * otherwise would err: after Beygelzimer, Hsu, Langford and Zhang, "Agnostic Active Learning Without Constraints", 2010.
 */
function chanceOfAsking(gap: number, count: number, meanLoss: number, mellowness: number): number {
  const slack = f32(f32(mellowness * f32(f32(Math.log(count + 1)) + 1e-4)) / f32(count + 1e-4));
  // FTRL's sensitivity has a sign, and so the gap may be negative.
  if (gap < 0) return 1;
  const deviation = Math.min(1, Math.sqrt(Math.min(Math.max(meanLoss, 0), 1) + gap));
  if (gap <= Math.sqrt(slack) * deviation + slack) return 1;
  // The paper divides by the gap here. VW multiplies, so that few such labels are asked for, at great importance.
  return f32((((Math.sqrt(slack) + Math.sqrt(slack + 4 * gap * slack)) / 2) * gap) ** 2);
}

/**
 * Whether a model goes on with the range of labels. Several releases of VW leave it out, and 9.11 does so in a new
 * model although it demands it on reading. What stands there in its place starts with the optimizer's mark, 0 or 1.
 */
function hasLabelRange({ view, at, left }: FieldReader): boolean {
  if (left < 9 || view.getUint8(at) === 1) return false;
  return view.getFloat32(at, true) <= 0 && view.getFloat32(at + 4, true) >= 1 && view.getUint8(at + 8) <= 1;
}

class ImportanceSampler extends Wrapper implements Asker {
  readonly needsOwnTask = true;
  readonly predictsApart: boolean | undefined;
  importance = 0;
  readonly #meter: ConfidenceMeter;
  readonly #mellowness: number;
  readonly #mode: "simulation" | "direct" | "asking";
  #lowestLabel = 0;
  #highestLabel = 1;

  constructor(stack: Stack) {
    super(stack);
    const { settings } = stack;
    this.#meter = new ConfidenceMeter(stack, this.base);
    this.#mellowness = settings.get(mellowness) ?? 1;
    this.#mode = settings.get(simulation) ? "simulation" : settings.get(direct) ? "direct" : "asking";
    this.predictsApart = this.#mode !== "simulation" && this.base.predictsApart;
  }

  override predict(query: Query): void {
    this.importance = 0;
    this.base.predict(query);
    if (this.#mode === "simulation") return;
    if (Number.isNaN(query.label)) this.#consider(query);
    else if (!this.stack.isProbing) this.#noteLabel(query.label);
  }

  override learn(query: Query): void {
    if (this.#mode === "simulation") {
      this.#simulate(query);
      return;
    }
    this.importance = 0;
    this.base.learn(query);
    this.#noteLabel(query.label);
  }

  #simulate(query: Query): void {
    this.base.predict(query);
    this.#decide(this.#meter.measure(query, query.label), this.stack.stats.t);
    query.weight = f32(query.weight * this.importance);
    if (this.importance > 0) this.base.learn(query);
    else query.label = Number.NaN;
  }

  #consider(query: Query): void {
    const isDirect = this.#mode === "direct";
    if (isDirect && !query.example?.tag.startsWith("query?")) return;
    const middle = f32(query.objective.max + query.objective.min) / 2;
    const opposite = query.prediction >= middle ? this.#lowestLabel : this.#highestLabel;
    const count = this.stack.stats.unlabelledWeight + (isDirect ? 0 : query.weight);
    this.#decide(this.#meter.measure(query, opposite, middle), count);
    if (isDirect) query.prediction = this.importance || -1;
  }

  #decide(confidence: number, count: number): void {
    const { stats, random, isProbing } = this.stack;
    const chance =
      count <= 1 ? 1 : chanceOfAsking(f32(confidence / count), count, stats.loss / count, this.#mellowness);
    const draw = isProbing ? random.peek() : random.next();
    this.importance = draw < chance ? f32(1 / chance) : 0;
    if (this.importance === 0 && !isProbing) this.#watchForStall();
  }

  #watchForStall(): void {
    const { stats, training } = this.stack;
    if (!training || stats.examples < STALL.examples || stats.labelledWeight > STALL.labels) return;
    this.stack.advise(
      "active-stall",
      "--active has stopped asking after a handful of labels; raise --mellowness, or first teach it a few hundred",
    );
  }

  #noteLabel(label: number): void {
    this.#lowestLabel = Math.min(this.#lowestLabel, label);
    this.#highestLabel = Math.max(this.#highestLabel, label);
  }

  state({ fields }: ModelFile): void {
    if (fields.reading && !hasLabelRange(fields)) return;
    this.#lowestLabel = fields.field("Active: min_seen_label ", "float32", this.#lowestLabel);
    this.#highestLabel = fields.field("Active: max_seen_label ", "float32", this.#highestLabel);
  }

  task(top: Regressor): Task {
    return new (this.#mode === "asking" ? AskingTask : ActiveTask)(top, this.stack, this);
  }
}

/** Number to number: asks for each label with a chance that falls as the prediction grows firm. */
export const active: Reduction<Regressor> = {
  name: "active",
  options: [activeOptions.active, simulation, direct],
  provides: REGRESSOR,
  build(stack) {
    const { settings } = stack;
    for (const option of [simulation, direct]) settings.refuseWithout(option, activeOptions.active);
    settings.refuseTogether(simulation, direct);
    settings.refuseTogether(activeOptions.active, cover);
    refuseRepeaters(stack, activeOptions.active);
    return new ImportanceSampler(stack);
  },
};
