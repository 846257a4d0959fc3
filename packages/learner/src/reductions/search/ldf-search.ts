// `--search 0 --csoaa_ldf m`: steps whose actions each have features of their own, and may differ in number from step to
// step. One regressor scores every action, and learns the cost of its roll-out.
import { DataError, described } from "@leveret/runtime/internal";
import { Example } from "../../examples/example.js";
import type { Features } from "../../examples/features.js";
import { MAX_EXAMPLE_LINES } from "../../examples/limits.js";
import type { Settings } from "../../options/settings.js";
import { Costs } from "../cost-sensitive/costs.js";
import { type Ranker, RankQuery } from "../cost-sensitive/ranker.js";
import { ConditionFeatures } from "./condition-features.js";
import type { Search, StepOptions } from "./search-task.js";
import type { Searcher } from "./searcher.js";
import { type Step, subtractLeast } from "./step-learner.js";

/** What a task gives for one step. A `Searcher` numbers these actions from 1. */
export interface LdfInput {
  readonly actions: readonly unknown[];
  readonly ids: readonly number[] | undefined;
}

const idOf = ({ ids }: LdfInput, action: number): number => (ids ? ids[action - 1] : action);

export class LdfStep implements Step<LdfInput> {
  readonly costs = new Costs();
  /** `LdfSearch` always lists the allowed actions. */
  readonly actionCount = 0;
  featureCount = 0;
  readonly #ranker: Ranker;
  readonly #history: ConditionFeatures;
  readonly #featuresOf: (action: unknown) => Features;
  readonly #lines: Example[] = [];
  readonly #query = new RankQuery();

  constructor(ranker: Ranker, settings: Settings, featuresOf: (action: unknown) => Features) {
    this.#ranker = ranker;
    this.#history = new ConditionFeatures(settings);
    this.#featuresOf = featuresOf;
  }

  load(input: LdfInput, history: readonly number[], length: number, allowed: readonly number[] = []): void {
    this.costs.clear();
    for (const [at, action] of allowed.entries()) {
      this.#lines[at] ??= new Example(undefined);
      const { features } = this.#lines[at];
      this.#history.write(features, this.#featuresOf(input.actions[action - 1]), history, length, idOf(input, action));
      this.costs.add(action, Number.NaN);
    }
    this.#query.setLines(this.#lines, 0, allowed.length, this.#lines[0]);
  }

  predict(policy: number): number {
    const query = this.#query;
    query.offset = policy * this.#ranker.width;
    this.#ranker.score(query);
    this.featureCount = query.featureCount;
    return this.costs.classes[query.best];
  }

  learn(policy: number): void {
    const query = this.#query;
    subtractLeast(this.costs);
    for (let at = 0; at < query.count; at++) query.costs[at] = this.costs.values[at];
    query.weights.fill(1, 0, query.count);
    query.offset = policy * this.#ranker.width;
    this.#ranker.learn(query);
  }
}

function requireWholeNumbers(what: string, values: readonly unknown[], most: number): void {
  for (const value of values) {
    if (Number.isInteger(value) && (value as number) >= 0 && (value as number) <= most) continue;
    throw new DataError(`${what} must be a whole number from 0 to ${most}, got ${described(value)}`);
  }
}

/** What the task sees: an action is its index in the list, and is known to later steps by its id. */
export class LdfSearch implements Search<readonly unknown[]> {
  readonly #searcher: Searcher<LdfInput>;
  readonly #historyLength: number;
  /** The id of the action that each step of this run took. */
  readonly #taken: number[] = [];
  /** 1, 2, 3 and so on, for as many actions as the latest step had. */
  #everyAction: readonly number[] = [];

  constructor(searcher: Searcher<LdfInput>, historyLength: number) {
    this.#searcher = searcher;
    this.#historyLength = historyLength;
  }

  predict(actions: readonly unknown[], oracle?: number | readonly number[], options: StepOptions = {}): number {
    const searcher = this.#searcher;
    const { ids, allowed, key } = options;
    const step = searcher.steps;
    const best = typeof oracle === "object" ? oracle : oracle === undefined ? [] : [oracle];
    this.#check(actions, best, options);
    if (this.#everyAction.length !== actions.length) this.#everyAction = actions.map((_, index) => index + 1);
    const input = { actions, ids };
    const action = searcher.predict(
      input,
      best.map((index) => index + 1),
      {
        allowed: allowed?.map((index) => index + 1) ?? this.#everyAction,
        history: options.history ?? this.#recent(step),
        key,
      },
    );
    if (action > actions.length)
      throw new DataError("the task listed fewer actions when it was given the same ones again");
    this.#taken[step] = idOf(input, action);
    return action - 1;
  }

  loss(amount: number): void {
    this.#searcher.loss(amount);
  }

  /** The latest first, and then a 0 for the start of the run. */
  #recent(step: number): number[] {
    const recent: number[] = [];
    for (let age = 0; age < this.#historyLength && age <= step; age++)
      recent.push(age < step ? this.#taken[step - age - 1] : 0);
    return recent;
  }

  #check(
    actions: readonly unknown[],
    oracle: readonly number[],
    { ids, allowed, history = [], key = 0 }: StepOptions,
  ): void {
    if (!Array.isArray(actions) || actions.length === 0 || actions.length > MAX_EXAMPLE_LINES) {
      const expected = `a list of 1 to ${MAX_EXAMPLE_LINES} actions, each with its features`;
      throw new DataError(`under --search 0 a step takes ${expected}, got ${described(actions)}`);
    }
    if (ids && ids.length !== actions.length)
      throw new DataError(`there are ${ids.length} ids for ${actions.length} actions`);
    if (allowed?.length === 0) throw new DataError("a step must allow at least one action");
    requireWholeNumbers("the oracle's action", oracle, actions.length - 1);
    if (allowed) requireWholeNumbers("an allowed action", allowed, actions.length - 1);
    if (ids) requireWholeNumbers("an id", ids, 2 ** 31);
    requireWholeNumbers("an id of the history", history, 2 ** 31);
    requireWholeNumbers("the key", [key], 2 ** 31);
  }
}
