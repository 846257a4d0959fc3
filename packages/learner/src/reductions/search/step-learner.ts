import { DataError, described } from "@leveret/runtime/internal";
import type { Features } from "../../examples/features.js";
import type { Settings } from "../../options/settings.js";
import { CostQuery, type CostSensitive } from "../cost-sensitive/cost-sensitive.js";
import type { Costs } from "../cost-sensitive/costs.js";
import { ConditionFeatures } from "./condition-features.js";

/** One step of a task, as a query to the cost-sensitive classifier that holds every policy. */
export class StepLearner {
  readonly #classifier: CostSensitive;
  readonly #history: ConditionFeatures;
  readonly #policyWidth: number;
  readonly #query = new CostQuery();

  constructor(classifier: CostSensitive, policyWidth: number, settings: Settings) {
    this.#classifier = classifier;
    this.#policyWidth = policyWidth;
    this.#history = new ConditionFeatures(settings);
  }

  /** The allowed actions. Their costs are to be filled in before `learn`. */
  get costs(): Costs {
    return this.#query.costs;
  }

  get featureCount(): number {
    return this.#query.featureCount;
  }

  load(features: Features, history: readonly number[], length: number, allowed: readonly number[] | undefined): void {
    const { classes } = this.#classifier;
    const { costs } = this.#query;
    costs.clear();
    if (allowed === undefined) for (let action = 1; action <= classes.count; action++) costs.add(action, Number.NaN);
    for (let at = 0; allowed !== undefined && at < allowed.length; at++) {
      if (!Number.isInteger(allowed[at]) || !classes.has(allowed[at])) {
        throw new DataError(`an allowed action must be from 1 to ${classes.count}, got ${described(allowed[at])}`);
      }
      costs.add(allowed[at], Number.NaN);
    }
    if (costs.count === 0) throw new DataError("a step must allow at least one action");
    this.#history.write(this.#query.features, features, history, length);
  }

  predict(policy: number): number {
    this.#query.offset = policy * this.#policyWidth;
    this.#classifier.predict(this.#query);
    return this.#query.prediction;
  }

  /** Learns by how much each action costs more than the best. */
  learn(policy: number): void {
    const { values, count } = this.#query.costs;
    let least = Infinity;
    for (let at = 0; at < count; at++) least = Math.min(least, values[at]);
    for (let at = 0; at < count; at++) values[at] -= least;
    this.#query.offset = policy * this.#policyWidth;
    this.#classifier.learn(this.#query);
  }
}
