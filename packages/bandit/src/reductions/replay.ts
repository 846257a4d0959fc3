import {
  formatFixed,
  type ModelFields,
  type ProgressCells,
  type Reduction,
  type Stack,
  type Task,
} from "@leveret/learner/internal";
import { placeOf } from "../distributions.js";
import { banditOptions } from "../options.js";
import { Outcome } from "../outcome.js";
import type { Decision, Policy } from "../policy.js";
import { ProbabilityTask } from "../tasks/decision-task.js";
import type { Lines } from "../tasks/event-source.js";
import { EXPLORER } from "../tasks/kinds.js";
import { LineEvents } from "../tasks/line-events.js";

const f32 = Math.fround;
const ROUNDING = 1e-6;

/** Dudík et al., "Sample-efficient Nonstationary Policy Evaluation for Contextual Bandits", 2012. */
class Replay implements Policy {
  readonly width: number;
  readonly #base: Policy;
  readonly #stack: Stack;
  readonly #targetRate: number | undefined;
  readonly #isMultiplierFixed: boolean;
  readonly #accepted = new Outcome();
  readonly #totals: Record<
    "multiplier" | "rate" | "events" | "chanceSum" | "updates" | "updateWeight" | "violations",
    number
  >;

  constructor(stack: Stack) {
    const { settings } = stack;
    settings.imply(banditOptions.cbExploreAdf);
    this.#base = stack.base(EXPLORER);
    this.width = this.#base.width;
    this.#stack = stack;
    this.#targetRate = settings.get(banditOptions.targetRate);
    this.#isMultiplierFixed = settings.has(banditOptions.multiplier);
    const multiplier = settings.get(banditOptions.multiplier) ?? 1;
    this.#totals = { multiplier, rate: 1, events: 0, chanceSum: 0, updates: 0, updateWeight: 0, violations: 0 };
  }

  predict(decision: Decision): void {
    this.#base.predict(decision);
  }

  learn(decision: Decision, outcome: Outcome): void {
    this.#base.predict(decision);
    const { ranking, draws } = decision;
    const probability = ranking.scores[placeOf(ranking, outcome.action)];
    const chance = this.#chanceOfAccepting(f32(probability / outcome.probability));
    if (!(draws.random.next() < chance)) return;
    // What a chance has above 1 goes into the weight.
    const weight = f32(outcome.weight * Math.max(chance, 1));
    this.#totals.updates++;
    this.#totals.updateWeight = f32(this.#totals.updateWeight + weight);
    this.#base.learn(decision, this.#accepted.set(outcome.action, outcome.cost, probability, weight));
  }

  update(decision: Decision, outcome: Outcome): void {
    this.learn(decision, outcome);
  }

  /** `ratio` is how much likelier this policy is than the log's to take the logged action. */
  #chanceOfAccepting(ratio: number): number {
    const totals = this.#totals;
    const target = this.#targetRate;
    if (!this.#isMultiplierFixed && target === undefined)
      totals.multiplier = Math.min(totals.multiplier, f32(1 / ratio));
    const chance = f32(ratio * totals.multiplier);
    if (target !== undefined && totals.chanceSum > 0) totals.rate = f32(f32(target * totals.events) / totals.chanceSum);
    totals.events++;
    totals.chanceSum = f32(totals.chanceSum + chance);
    if (chance > 1 + ROUNDING) totals.violations++;
    return f32(chance * totals.rate);
  }

  summary(): string[] {
    const { multiplier, rate, events, updates, updateWeight, violations } = this.#totals;
    const target = this.#targetRate;
    const lines = [
      `weighted update count = ${formatFixed(updateWeight, 6)}`,
      `average accepted example weight = ${formatFixed(updateWeight / updates, 6)}`,
    ];
    if (violations > 0) lines.push(`violation count = ${violations}`);
    if (!this.#isMultiplierFixed) lines.push(`final multiplier = ${formatFixed(multiplier, 6)}`);
    if (target === undefined) return lines;
    return [
      ...lines,
      `targeted update count = ${formatFixed(f32(events * target), 6)}`,
      `final rate = ${formatFixed(rate, 6)}`,
    ];
  }

  extraState(fields: ModelFields): void {
    const totals: Record<string, number> = this.#totals;
    const given = totals.multiplier;
    for (const name in totals) totals[name] = fields.field("", "float64", totals[name]);
    if (this.#isMultiplierFixed) totals.multiplier = given;
  }

  task(): Task {
    return new ReplayTask(this, this.#stack, new LineEvents(this.#stack));
  }
}

class ReplayTask extends ProbabilityTask {
  protected override loss(outcome: Outcome): number {
    // VW leaves the importance out here.
    return outcome.weight > 0 ? super.loss(outcome) / outcome.weight : 0;
  }

  protected override countedFeatures(lines: Lines): number {
    return this.unsharedFeatures(lines);
  }

  override progress(): ProgressCells {
    return { ...super.progress(), label: this.outcome ? "known" : "unknown" };
  }

  summary(): string[] {
    return (this.policy as Replay).summary();
  }
}

/** Learns only from those logged events that its base could have produced, so as to simulate running it live. */
export const replay: Reduction<Policy> = {
  name: "replay",
  options: [banditOptions.exploreEval],
  provides: EXPLORER,
  build: (stack) => new Replay(stack),
};
