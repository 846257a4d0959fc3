// `--explore_eval`: evaluates an exploration algorithm on a log, by rejection sampling. An event is learnt from with
// probability multiplier · π(a) / p, where π is the explorer's probability of the logged action a, and p the logged one.
// Dudík et al., "Sample-efficient Nonstationary Policy Evaluation for Contextual Bandits", 2012.
import {
  formatFixed,
  type ModelFields,
  type ProgressCells,
  type Reduction,
  type Stack,
  type Task,
} from "@leveret/learner/internal";
import { Outcome } from "../labels/outcome.js";
import { banditOptions } from "../options/options.js";
import { rankOf } from "../stack/distributions.js";
import type { Decision, Policy } from "../stack/policy.js";
import { AdfEvents } from "../tasks/adf-events.js";
import { ProbabilityTask } from "../tasks/adf-tasks.js";
import type { Lines } from "../tasks/event-source.js";
import { EXPLORER } from "../tasks/kinds.js";

const f32 = Math.fround;
const ROUNDING = 1e-6;

class ExploreEval implements Policy {
  readonly width: number;
  readonly #base: Policy;
  readonly #stack: Stack;
  readonly #targetRate: number | undefined;
  readonly #isMultiplierFixed: boolean;
  readonly #accepted = new Outcome();
  readonly #totals: Record<
    "multiplier" | "rate" | "events" | "thresholdSum" | "updates" | "updateWeight" | "violations",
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
    this.#totals = { multiplier, rate: 1, events: 0, thresholdSum: 0, updates: 0, updateWeight: 0, violations: 0 };
  }

  predict(decision: Decision): void {
    this.#base.predict(decision);
  }

  learn(decision: Decision, outcome: Outcome): void {
    this.#base.predict(decision);
    const { ranking, random } = decision;
    const place = rankOf(ranking, outcome.action);
    const probability = ranking.scores[place];
    const threshold = this.#acceptanceThreshold(f32(probability / outcome.probability));
    if (place >= ranking.count - decision.leftOut || !(random.generator.next() < threshold)) return;
    // A threshold above 1 becomes an importance weight.
    const weight = f32(outcome.weight * Math.max(threshold, 1));
    this.#totals.updates++;
    this.#totals.updateWeight = f32(this.#totals.updateWeight + weight);
    this.#base.learn(decision, this.#accepted.set(outcome.action, outcome.cost, probability, weight));
  }

  update(decision: Decision, outcome: Outcome): void {
    this.learn(decision, outcome);
  }

  /** `ratio` is how much likelier this policy is than the log's to take the logged action. */
  #acceptanceThreshold(ratio: number): number {
    const totals = this.#totals;
    const target = this.#targetRate;
    if (!this.#isMultiplierFixed && target === undefined)
      totals.multiplier = Math.min(totals.multiplier, f32(1 / ratio));
    const threshold = f32(ratio * totals.multiplier);
    if (target !== undefined && totals.thresholdSum > 0)
      totals.rate = f32(f32(target * totals.events) / totals.thresholdSum);
    totals.events++;
    totals.thresholdSum = f32(totals.thresholdSum + threshold);
    if (threshold > 1 + ROUNDING) totals.violations++;
    return f32(threshold * totals.rate);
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
    return new ExploreEvalTask(this, this.#stack, new AdfEvents(this.#stack));
  }
}

class ExploreEvalTask extends ProbabilityTask {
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
    return (this.policy as ExploreEval).summary();
  }
}

export const exploreEval: Reduction<Policy> = {
  name: "replay",
  options: [banditOptions.exploreEval],
  provides: EXPLORER,
  build: (stack) => new ExploreEval(stack),
};
