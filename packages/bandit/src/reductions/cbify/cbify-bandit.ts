import type { Example, Stack } from "@leveret/learner/internal";
import { Outcome } from "../../labels/outcome.js";
import { isLegacy } from "../../options/option-rules.js";
import { banditOptions, explorationOptions } from "../../options/options.js";
import { Decision, type Policy } from "../../stack/policy.js";
import { EXPLORER } from "../../tasks/kinds.js";
import { CB_EXPLORE } from "../cb-legacy/cb-explore.js";
import { type CbLearner, CbQuery } from "../cb-legacy/cb-query.js";
import { NumberedActionFeatures } from "../numbered-action-features.js";
import type { CbifySampler } from "./cbify-sampler.js";

/** The bandit under `--cbify`, whose actions are the classes of one example. */
export interface CbifyBandit {
  readonly width: number;
  /** Samples an action, and returns the number of features to report. */
  choose(example: Example): number;
  /** Learns what that action cost. */
  learn(cost: number, weight: number): void;
}

class AdfBandit implements CbifyBandit {
  readonly width: number;
  readonly #sampler: CbifySampler;
  readonly #actions: NumberedActionFeatures<Policy>;
  readonly #decision: Decision;
  readonly #outcome = new Outcome();

  constructor(stack: Stack, sampler: CbifySampler, count: number) {
    const { settings } = stack;
    settings.refuseTogether(banditOptions.cbify, banditOptions.cb);
    settings.imply(banditOptions.cbExploreAdf);
    if (settings.has(explorationOptions.regcb) || settings.has(explorationOptions.squarecb)) sampler.implyRange(stack);
    this.#sampler = sampler;
    this.#actions = new NumberedActionFeatures(stack, EXPLORER, count);
    this.#decision = new Decision(stack);
    this.width = this.#actions.policy.width;
  }

  choose(example: Example): number {
    const decision = this.#decision;
    this.#actions.fill(example, decision);
    decision.random.begin();
    this.#actions.policy.predict(decision);
    this.#sampler.draw(decision.ranking, decision.random);
    return example.features.count;
  }

  learn(cost: number, weight: number): void {
    const { action, probability } = this.#sampler;
    this.#actions.policy.update(this.#decision, this.#outcome.set(action, cost, probability, weight));
  }
}

class LegacyBandit implements CbifyBandit {
  readonly width: number;
  readonly #sampler: CbifySampler;
  readonly #learner: CbLearner;
  readonly #query: CbQuery;
  readonly #outcome = new Outcome();

  constructor(stack: Stack, sampler: CbifySampler, count: number) {
    stack.settings.imply(banditOptions.cbExplore, String(count));
    this.#sampler = sampler;
    this.#learner = stack.base(CB_EXPLORE);
    this.#query = new CbQuery(stack);
    this.width = this.#learner.width;
  }

  choose(example: Example): number {
    const query = this.#query;
    query.example = example;
    query.random.begin();
    this.#learner.predict(query);
    this.#sampler.draw(query.probabilities, query.random);
    return query.featureCount;
  }

  learn(cost: number, weight: number): void {
    const { action, probability } = this.#sampler;
    this.#learner.update(this.#query, this.#outcome.set(action + 1, cost, probability, weight));
  }
}

export function cbifyBandit(stack: Stack, sampler: CbifySampler, count: number): CbifyBandit {
  const { settings } = stack;
  const isAdf = !isLegacy(settings) || settings.has(banditOptions.cbExploreAdf);
  return isAdf ? new AdfBandit(stack, sampler, count) : new LegacyBandit(stack, sampler, count);
}
