// Importance-weighted active learning (`--active`). Queries each label with a probability p that falls as the
// prediction's confidence grows, and learns a queried label with importance 1 / p.
// Beygelzimer, Hsu, Langford and Zhang, "Agnostic Active Learning Without Constraints", 2010.
import type { FieldReader } from "../../model/fields.js";
import type { ModelFile } from "../../stack/layer.js";
import type { Query } from "../../stack/query.js";
import type { Reduction, Stack } from "../../stack/reduction.js";
import { REGRESSOR } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import type { Task } from "../../stack/task.js";
import { Sensitivity } from "../scalar/sensitivity.js";
import { Wrapper } from "../scalar/wrapper.js";
import { activeOptions } from "./active-options.js";
import { ActiveTask, type LabelSampler, QueryTask, refuseRepeatedCalls } from "./active-task.js";

const f32 = Math.fround;
const { simulation, direct, mellowness, cover } = activeOptions;
/** A learner that queries nothing after this many examples, with this few labels, has stalled. */
const STALL = { examples: 1000, labels: 5 };

/**
 * The probability of querying a label after `count` examples, where `gap` is how much more the best model that predicts
 * otherwise would err.
 */
function queryProbability(gap: number, count: number, meanLoss: number, mellowness: number): number {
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

class Active extends Wrapper implements LabelSampler {
  readonly needsOwnTask = true;
  readonly predictsApart: boolean | undefined;
  importance = 0;
  readonly #sensitivity: Sensitivity;
  readonly #mellowness: number;
  readonly #mode: "simulation" | "direct" | "asking";
  #minSeenLabel = 0;
  #maxSeenLabel = 1;

  constructor(stack: Stack) {
    super(stack);
    const { settings } = stack;
    this.#sensitivity = new Sensitivity(stack, this.base);
    this.#mellowness = settings.get(mellowness) ?? 1;
    this.#mode = settings.get(simulation) ? "simulation" : settings.get(direct) ? "direct" : "asking";
    this.predictsApart = this.#mode !== "simulation" && this.base.predictsApart;
  }

  override predict(query: Query): void {
    this.importance = 0;
    this.base.predict(query);
    if (this.#mode === "simulation") return;
    if (Number.isNaN(query.label)) this.#scoreUnlabelled(query);
    else if (!this.stack.isProbing) this.#observeLabel(query.label);
  }

  override learn(query: Query): void {
    if (this.#mode === "simulation") {
      this.#simulate(query);
      return;
    }
    this.importance = 0;
    this.base.learn(query);
    this.#observeLabel(query.label);
  }

  #simulate(query: Query): void {
    this.base.predict(query);
    this.#sampleImportance(this.#sensitivity.confidence(query, query.label), this.stack.stats.t);
    query.weight = f32(query.weight * this.importance);
    if (this.importance > 0) this.base.learn(query);
    else query.label = Number.NaN;
  }

  #scoreUnlabelled(query: Query): void {
    const isDirect = this.#mode === "direct";
    if (isDirect && !query.example?.tag.startsWith("query?")) return;
    const middle = f32(query.objective.max + query.objective.min) / 2;
    const opposite = query.prediction >= middle ? this.#minSeenLabel : this.#maxSeenLabel;
    const count = this.stack.stats.unlabelledWeight + (isDirect ? 0 : query.weight);
    this.#sampleImportance(this.#sensitivity.confidence(query, opposite, middle), count);
    if (isDirect) query.prediction = this.importance || -1;
  }

  #sampleImportance(confidence: number, count: number): void {
    const { stats, random, isProbing } = this.stack;
    const probability =
      count <= 1 ? 1 : queryProbability(f32(confidence / count), count, stats.loss / count, this.#mellowness);
    const draw = isProbing ? random.peek() : random.next();
    this.importance = draw < probability ? f32(1 / probability) : 0;
    if (this.importance === 0 && !isProbing) this.#warnIfStalled();
  }

  #warnIfStalled(): void {
    const { stats, training } = this.stack;
    if (!training || stats.examples < STALL.examples || stats.labelledWeight > STALL.labels) return;
    this.stack.advise(
      "active-stall",
      "--active has stopped asking after a handful of labels; raise --mellowness, or first train it on a few hundred",
    );
  }

  #observeLabel(label: number): void {
    this.#minSeenLabel = Math.min(this.#minSeenLabel, label);
    this.#maxSeenLabel = Math.max(this.#maxSeenLabel, label);
  }

  state({ fields }: ModelFile): void {
    if (fields.reading && !hasLabelRange(fields)) return;
    this.#minSeenLabel = fields.field("Active: min_seen_label ", "float32", this.#minSeenLabel);
    this.#maxSeenLabel = fields.field("Active: max_seen_label ", "float32", this.#maxSeenLabel);
  }

  task(top: Regressor): Task {
    return new (this.#mode === "asking" ? QueryTask : ActiveTask)(top, this.stack, this);
  }
}

export const active: Reduction<Regressor> = {
  name: "active",
  options: [activeOptions.active, simulation, direct],
  provides: REGRESSOR,
  build(stack) {
    const { settings } = stack;
    for (const option of [simulation, direct]) settings.refuseWithout(option, activeOptions.active);
    settings.refuseTogether(simulation, direct);
    settings.refuseTogether(activeOptions.active, cover);
    refuseRepeatedCalls(stack, activeOptions.active);
    return new Active(stack);
  },
};
