// `--cb N --cb_force_legacy`, and `--eval`: estimates a cost for each numbered action from one logged outcome, by ips, dm
// or dr as in cb-adf.ts, and has `--csoaa` learn them.
// Dudík, Langford and Li, "Doubly Robust Policy Evaluation and Learning", 2011.
import {
  COST_SENSITIVE,
  CostQuery,
  type CostSensitive,
  classOptions,
  type Kind,
  type Reduction,
  type Stack,
} from "@leveret/learner/internal";
import { OptionError } from "@leveret/runtime/internal";
import type { Outcome } from "../../labels/outcome.js";
import { isLegacy, warnOfUnusedOptions } from "../../options/option-rules.js";
import { banditOptions } from "../../options/options.js";
import type { CbCostLearner, CbQuery } from "./cb-query.js";
import { PerActionCostModel } from "./per-action-cost-model.js";
import { CbEvalTask, CbTask } from "./tasks.js";

const { cb, cbType } = banditOptions;

function cbTypeOf(stack: Stack): "ips" | "dm" | "dr" {
  const { settings } = stack;
  settings.imply(cbType, "dr");
  const method = settings.get(cbType);
  if (method === "dm" && settings.has(banditOptions.eval)) {
    throw new OptionError("--eval cannot be used with --cb_type dm, whose estimate is biased");
  }
  if (method === "ips" || method === "dm" || method === "dr") return method;
  stack.advise("legacy-method", `--cb_type ${method} is taken as dr under --cb_force_legacy and --eval`);
  return "dr";
}

class Cb implements CbCostLearner {
  readonly width: number;
  readonly count: number;
  readonly classifier: CostSensitive;
  /** Under the direct method the cost model is the policy. */
  readonly #isDirect: boolean;
  readonly #costModel: PerActionCostModel | undefined;
  readonly #costModelOffset: number;
  readonly #predictQuery = new CostQuery();
  readonly #learnQuery = new CostQuery();

  constructor(stack: Stack) {
    const { settings } = stack;
    const method = cbTypeOf(stack);
    const copies = method === "dr" ? 2 : 1;
    this.count = settings.get(cb) as number;
    settings.refuseTogether(cb, classOptions.indexing);
    settings.imply(classOptions.csoaa, String(this.count));
    warnOfUnusedOptions(stack);
    this.classifier = stack.base(COST_SENSITIVE, copies);
    this.width = copies * this.classifier.width;
    this.#isDirect = method === "dm";
    this.#costModel = method === "ips" ? undefined : new PerActionCostModel(this.classifier, stack);
    this.#costModelOffset = this.width - this.classifier.width;
  }

  get scores(): Float32Array {
    return this.#predictQuery.scores;
  }

  predict(cbQuery: CbQuery, offset = 0): void {
    if (this.#isDirect && this.#costModel) {
      cbQuery.prediction = this.#costModel.run(cbQuery, offset);
      return;
    }
    const query = this.#fillCosts(this.#predictQuery, cbQuery, undefined, offset);
    this.classifier.predict(query);
    cbQuery.prediction = query.prediction;
    cbQuery.featureCount = query.featureCount;
  }

  update(cbQuery: CbQuery, outcome: Outcome, offset = 0): void {
    this.#costModel?.run(cbQuery, offset + this.#costModelOffset, outcome);
    if (!this.#isDirect) this.classifier.learn(this.#fillCosts(this.#learnQuery, cbQuery, outcome, offset));
  }

  learn(cbQuery: CbQuery, outcome: Outcome): void {
    if (this.#isDirect && this.#costModel) {
      cbQuery.prediction = this.#costModel.run(cbQuery, 0, outcome);
      return;
    }
    this.update(cbQuery, outcome);
    cbQuery.prediction = this.#learnQuery.prediction;
    cbQuery.featureCount = this.#learnQuery.featureCount;
  }

  predictCosts(cbQuery: CbQuery, outcome?: Outcome): void {
    this.#costModel?.run(cbQuery, this.#costModelOffset, outcome);
  }

  predictedCost(action: number): number {
    return this.#costModel?.predictedCost(action) ?? 0;
  }

  #fillCosts(query: CostQuery, { example, allowed }: CbQuery, outcome: Outcome | undefined, offset: number): CostQuery {
    query.example = example;
    query.features = example.features;
    query.offset = offset;
    query.weight = outcome?.weight ?? 1;
    query.costs.clear();
    for (let at = 0; at < (allowed.length || this.count); at++) {
      const action = allowed[at] ?? at + 1;
      query.costs.add(action, outcome ? outcome.estimate(action, this.predictedCost(action)) : Number.NaN);
    }
    return query;
  }
}

export const CB: Kind<CbCostLearner> = {
  name: "numbered actions by cost",
  task: (top, stack) => (stack.settings.has(banditOptions.eval) ? new CbEvalTask(top, stack) : new CbTask(top, stack)),
};

export const cbLegacy: Reduction<CbCostLearner> = {
  name: "numbered-costs",
  options: [cb],
  provides: CB,
  isOn: (settings) => settings.has(cb) && isLegacy(settings),
  build: (stack) => new Cb(stack),
};
