// `--collect_metrics`: counts what an exploration algorithm is given, for `--extra_metrics` and `learnerMetrics`.
import type { Features, Reduction, Settings, Stack } from "@leveret/learner/internal";
import type { Outcome } from "../labels/outcome.js";
import { metricsOptions } from "../options/metrics-options.js";
import { banditOptions } from "../options/options.js";
import type { MeasuredLayer, MetricGroup } from "../stack/metric-group.js";
import type { Decision, Policy } from "../stack/policy.js";
import { PolicyWrapper } from "../stack/policy-wrapper.js";
import { EXPLORER } from "../tasks/kinds.js";

const f32 = Math.fround;
/** By their flags, from the top of the stack down. */
const ALGORITHMS = ["bag", "cover", "first", "synthcover", "squarecb", "regcb", "regcbopt", "rnd", "softmax"];
/** Under these, an event of the input is not one decision, and VW counts no features or namespaces. */
const OTHER_EVENTS = ["ccb_explore_adf", "explore_eval", "cbify", "cbify_ldf", "warm_cb"];

const firstGiven = (settings: Settings, flags: readonly string[]): string | undefined =>
  flags.find((flag) => settings.entries("model").some(([option]) => option.flag === flag));

/** Whether VW predicts for an event in a call of its own before it learns. Ask before `--cb_adf` is implied. */
function predictsApart(settings: Settings, algorithm: string): boolean {
  if (firstGiven(settings, ["ccb_explore_adf", "explore_eval", "warm_cb", "cb_explore"])) return false;
  if (firstGiven(settings, ["cbify", "cbify_ldf", "epsilon_decay"])) return true;
  if (algorithm !== "greedy") return algorithm !== "cover";
  if (firstGiven(settings, ["large_action_space"])) return true;
  return !firstGiven(settings, ["cb_adf", "automl"]) && (settings.get(banditOptions.cbType) ?? "mtr") === "mtr";
}

class EventMetrics extends PolicyWrapper implements MeasuredLayer {
  readonly predictsApart: boolean;
  readonly #stack: Stack;
  readonly #algorithm: string;
  readonly #countsFeatures: boolean;
  readonly #totals = { features: 0, namespaces: 0, labelled: 0, first: 0, nonZero: 0, actions: 0 };
  #minActions = Infinity;
  #maxActions = 0;
  #cost = 0;
  #firstCost = 0;
  #unlabelled = 0;
  /** How many examples the run had counted when the latest event began. */
  #eventNumber = -1;

  constructor(stack: Stack) {
    const algorithm = firstGiven(stack.settings, ALGORITHMS)?.replace("regcbopt", "regcb") ?? "greedy";
    const isApart = predictsApart(stack.settings, algorithm);
    super(stack.base(EXPLORER));
    this.predictsApart = isApart;
    this.#stack = stack;
    this.#algorithm = algorithm;
    this.#countsFeatures = !firstGiven(stack.settings, OTHER_EVENTS);
  }

  override predict(decision: Decision): void {
    this.base.predict(decision);
    if (this.#noteEvent(decision) && decision.isInTraining) this.#unlabelled++;
  }

  override learn(decision: Decision, outcome: Outcome): void {
    this.base.learn(decision, outcome);
    this.#noteEvent(decision);
    this.#noteOutcome(decision, outcome);
  }

  override update(decision: Decision, outcome: Outcome): void {
    this.base.update(decision, outcome);
    this.#noteOutcome(decision, outcome);
  }

  /** Returns whether the event is counted here. A layer above may ask about one event many times. */
  #noteEvent(decision: Decision): boolean {
    const { shared, count, featureCount, random } = decision;
    const { examples, heldOutExamples } = this.#stack.stats;
    if (!this.#countsFeatures || !random.isLive || examples + heldOutExamples === this.#eventNumber) return false;
    const totals = this.#totals;
    this.#eventNumber = examples + heldOutExamples;
    totals.features += featureCount;
    totals.namespaces += shared ? count * namespacesOf(shared) : 0;
    for (let at = 0; at < count; at++) totals.namespaces += namespacesOf(decision.own(at));
    return true;
  }

  #noteOutcome({ count }: Decision, { action, cost }: Outcome): void {
    const totals = this.#totals;
    totals.labelled++;
    totals.actions += count;
    if (cost !== 0) totals.nonZero++;
    if (action === 0) totals.first++;
    if (action === 0) this.#firstCost = f32(this.#firstCost + cost);
    this.#cost = f32(this.#cost + cost);
    this.#minActions = Math.min(this.#minActions, count);
    this.#maxActions = Math.max(this.#maxActions, count);
  }

  metrics(): Record<string, MetricGroup> {
    const { features, namespaces, labelled, first, nonZero, actions } = this.#totals;
    const counts = {
      cbea_labeled_ex: labelled,
      cbea_predict_in_learn: this.#unlabelled,
      cbea_label_first_action: first,
      cbea_label_not_first: labelled - first,
      cbea_non_zero_cost: nonZero,
      ...(labelled > 0 && { cbea_min_actions: this.#minActions, cbea_max_actions: this.#maxActions }),
    };
    // VW rounds the means down.
    const means = {
      cbea_avg_actions_per_event: Math.floor(actions / labelled),
      cbea_avg_feat_per_event: Math.floor(features / labelled),
      cbea_avg_ns_per_event: Math.floor(namespaces / labelled),
      cbea_avg_feat_per_action: Math.floor(features / actions),
      cbea_avg_ns_per_action: Math.floor(namespaces / actions),
    };
    const floats = { cbea_sum_cost: this.#cost, cbea_sum_cost_baseline: this.#firstCost, ...(labelled > 0 && means) };
    return { [`cb_explore_adf_${this.#algorithm}`]: { counts, floats } };
  }
}

function namespacesOf({ runLetters, firstRun, endRun }: Features): number {
  let count = 0;
  for (let run = firstRun; run < endRun; run++) {
    let earlier = firstRun;
    while (runLetters[earlier] !== runLetters[run]) earlier++;
    if (earlier === run) count++;
  }
  return count;
}

export const eventMetrics: Reduction<Policy> = {
  name: "event-metrics",
  options: [metricsOptions.collectMetrics],
  provides: EXPLORER,
  isOn: (settings) => settings.has(metricsOptions.collectMetrics) && settings.has(banditOptions.cbExploreAdf),
  build: (stack) => new EventMetrics(stack),
};
