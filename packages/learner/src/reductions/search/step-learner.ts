import { DataError, described } from "@leveret/runtime/internal";
import type { Features } from "../../examples/features.js";
import type { Settings } from "../../options/settings.js";
import { CostQuery, type CostSensitive } from "../cost-sensitive/cost-sensitive.js";
import type { Costs } from "../cost-sensitive/costs.js";
import { ConditionFeatures } from "./condition-features.js";

/** One step of a task, as a query to the layer that holds every policy. */
export interface Step<Input> {
  /** The allowed actions. Their costs are to be filled in before `learn`. */
  readonly costs: Costs;
  /** The actions of a step that lists none. */
  readonly actionCount: number;
  readonly featureCount: number;
  load(input: Input, history: readonly number[], length: number, allowed: readonly number[] | undefined): void;
  predict(policy: number): number;
  learn(policy: number): void;
}

/** A step learns by how much each action costs more than the best. */
export function subtractLeast({ values, count }: Costs): void {
  let least = Infinity;
  for (let at = 0; at < count; at++) least = Math.min(least, values[at]);
  for (let at = 0; at < count; at++) values[at] -= least;
}

/** A step whose actions are the classes of a cost-sensitive classifier. */
export class StepLearner<Input> implements Step<Input> {
  readonly actionCount: number;
  readonly #featuresOf: (input: Input) => Features;
  readonly #classifier: CostSensitive;
  readonly #history: ConditionFeatures;
  readonly #policyWidth: number;
  readonly #query = new CostQuery();

  constructor(
    classifier: CostSensitive,
    policyWidth: number,
    settings: Settings,
    featuresOf: (input: Input) => Features,
  ) {
    this.actionCount = classifier.classes.count;
    this.#featuresOf = featuresOf;
    this.#classifier = classifier;
    this.#policyWidth = policyWidth;
    this.#history = new ConditionFeatures(settings);
  }

  get costs(): Costs {
    return this.#query.costs;
  }

  get featureCount(): number {
    return this.#query.featureCount;
  }

  load(input: Input, history: readonly number[], length: number, allowed: readonly number[] | undefined): void {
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
    this.#history.write(this.#query.features, this.#featuresOf(input), history, length);
  }

  predict(policy: number): number {
    this.#query.offset = policy * this.#policyWidth;
    this.#classifier.predict(this.#query);
    return this.#query.prediction;
  }

  learn(policy: number): void {
    subtractLeast(this.#query.costs);
    this.#query.offset = policy * this.#policyWidth;
    this.#classifier.learn(this.#query);
  }
}
