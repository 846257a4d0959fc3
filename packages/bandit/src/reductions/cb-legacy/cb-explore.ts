// `--cb_explore N --cb_force_legacy`: turns the predictions of cb.ts into probabilities, by `--epsilon`, `--first`, `--bag`
// or `--cover`. The files of the same names in cb-explore-adf/ give each rule and its paper.
import {
  CostQuery,
  type Kind,
  type ModelFields,
  type ModelFile,
  type Reduction,
  type Stack,
  versionNumber,
} from "@leveret/learner/internal";
import type { Outcome } from "../../labels/outcome.js";
import { isLegacy } from "../../options/option-rules.js";
import { banditOptions, explorationOptions } from "../../options/options.js";
import { fillConstant } from "../../stack/distributions.js";
import { CoverDistribution } from "../cb-explore-adf/cover-distribution.js";
import { DEFAULT_EPSILON } from "../cb-explore-adf/epsilon-greedy.js";
import { checkExploration } from "../cb-explore-adf/explorer.js";
import { CB } from "./cb.js";
import type { CbCostLearner, CbLearner, CbQuery } from "./cb-query.js";
import { PerActionCostModel } from "./per-action-cost-model.js";
import { CbExploreTask } from "./tasks.js";

const f32 = Math.fround;
const { epsilon, first, bag, cover, psi, noUnif, softmax, squarecb, regcb, regcbopt } = explorationOptions;

abstract class CbExplore implements CbLearner {
  readonly width: number;
  readonly count: number;
  protected readonly base: CbCostLearner;
  /** Only `--cover` counts its events, but every model has the field. */
  protected events = 0;

  constructor(stack: Stack, copies = 1) {
    this.base = stack.base(CB, copies);
    this.width = copies * this.base.width;
    this.count = this.base.count;
  }

  abstract predict(cbQuery: CbQuery): void;

  update(cbQuery: CbQuery, outcome: Outcome): void {
    this.base.update(cbQuery, outcome);
  }

  predictedCost(_action: number): number {
    return 0;
  }

  state({ fields }: ModelFile): void {
    if (fields.version < versionNumber(8, 9, 0)) return;
    this.events = fields.field("cb cover storing example counter:  = ", "uint64", this.events);
  }
}

class Greedy extends CbExplore {
  readonly #epsilon: number;

  constructor(stack: Stack) {
    checkExploration(stack, [], [epsilon]);
    super(stack);
    this.#epsilon = stack.settings.get(epsilon) ?? DEFAULT_EPSILON;
  }

  predict(cbQuery: CbQuery): void {
    this.base.predict(cbQuery);
    fillConstant(cbQuery.probabilities, this.count, this.#epsilon / this.count);
    cbQuery.probabilities.scores[cbQuery.prediction - 1] += f32(1 - this.#epsilon);
  }
}

/** As in VW, a prediction and an update each count toward `--first`. */
class First extends CbExplore {
  #callsLeft: number;

  constructor(stack: Stack) {
    checkExploration(stack, [first], []);
    super(stack);
    this.#callsLeft = stack.settings.get(first) ?? 0;
  }

  predict(cbQuery: CbQuery): void {
    this.base.predict(cbQuery);
    fillConstant(cbQuery.probabilities, this.count, this.#callsLeft > 0 ? 1 / this.count : 0);
    if (this.#callsLeft === 0) cbQuery.probabilities.scores[cbQuery.prediction - 1] = 1;
    else if (cbQuery.random.isLive) this.#callsLeft--;
  }

  override update(cbQuery: CbQuery, outcome: Outcome): void {
    if (outcome.probability < 1) this.base.update(cbQuery, outcome);
    if (this.#callsLeft > 0) this.#callsLeft--;
  }

  extraState(fields: ModelFields): void {
    this.#callsLeft = fields.field("", "uint64", this.#callsLeft);
  }
}

class Bag extends CbExplore {
  constructor(stack: Stack) {
    checkExploration(stack, [bag], []);
    super(stack, stack.settings.get(bag));
  }

  predict(cbQuery: CbQuery): void {
    fillConstant(cbQuery.probabilities, this.count, 0);
    for (let offset = 0; offset < this.width; offset += this.base.width) {
      // VW draws here too, and later draws depend on it.
      cbQuery.random.generator.next();
      this.base.predict(cbQuery, offset);
      cbQuery.probabilities.scores[cbQuery.prediction - 1] += f32(this.base.width / this.width);
    }
  }

  override update(cbQuery: CbQuery, outcome: Outcome): void {
    for (let offset = 0; offset < this.width; offset += this.base.width) {
      for (let times = cbQuery.random.generator.poisson(); times > 0; times--)
        this.base.update(cbQuery, outcome, offset);
    }
  }
}

class Cover extends CbExplore {
  readonly #distribution: CoverDistribution;
  readonly #costModel: PerActionCostModel;
  readonly #query = new CostQuery();
  /** Each policy's latest choice, from 0. */
  readonly #choices: Uint32Array;

  constructor(stack: Stack) {
    checkExploration(stack, [cover], [epsilon, psi, noUnif]);
    const distribution = new CoverDistribution(stack.settings);
    super(stack, distribution.size + 1);
    this.#distribution = distribution;
    this.#costModel = new PerActionCostModel(this.base.classifier, stack);
    this.#choices = new Uint32Array(distribution.size);
  }

  predict(cbQuery: CbQuery): void {
    const distribution = this.#distribution;
    distribution.start(this.count, this.events);
    for (let policy = 0; policy < distribution.size; policy++) {
      const query = this.#policyQuery(cbQuery, policy);
      this.base.classifier.predict(query);
      this.#choices[policy] = query.prediction - 1;
      distribution.vote(query.prediction - 1, distribution.share);
    }
    cbQuery.probabilities.copy(distribution.finish());
    cbQuery.featureCount = this.#query.featureCount;
  }

  override update(cbQuery: CbQuery, outcome: Outcome): void {
    const { classifier } = this.base;
    const distribution = this.#distribution;
    this.base.update(cbQuery, outcome);
    this.#costModel.run(cbQuery, classifier.width);
    distribution.start(this.count, this.events++);
    for (let policy = 1; policy < distribution.size; policy++) {
      distribution.vote(this.#choices[policy - 1], distribution.share);
      const query = this.#policyQuery(cbQuery, policy);
      for (let action = 1; action <= this.count; action++) {
        query.costs.add(
          action,
          f32(outcome.estimate(action, this.predictedCost(action)) - distribution.bonus(action - 1)) + 1,
        );
      }
      query.weight = outcome.weight;
      classifier.learn(query);
    }
  }

  override predictedCost(action: number): number {
    return this.#costModel.predictedCost(action);
  }

  /** The cost model's weights lie between the first policy's and the rest. */
  #policyQuery({ example }: CbQuery, policy: number): CostQuery {
    const query = this.#query;
    query.example = example;
    query.features = example.features;
    query.offset = policy === 0 ? 0 : (policy + 1) * this.base.classifier.width;
    query.costs.clear();
    return query;
  }
}

export const CB_EXPLORE: Kind<CbLearner> = {
  name: "numbered actions by probability",
  task: (top, stack) => new CbExploreTask(top, stack),
};

export const cbExploreLegacy: Reduction<CbLearner> = {
  name: "numbered-explorer",
  options: [banditOptions.cbExplore],
  provides: CB_EXPLORE,
  isOn: (settings) => settings.has(banditOptions.cbExplore) && isLegacy(settings),
  build(stack) {
    const { settings } = stack;
    settings.imply(banditOptions.cbForceLegacy);
    settings.refuseTogether(banditOptions.cbForceLegacy, softmax, squarecb, regcb, regcbopt);
    settings.imply(banditOptions.cb, String(settings.get(banditOptions.cbExplore)));
    if (settings.has(cover)) return new Cover(stack);
    if (settings.has(bag)) return new Bag(stack);
    return settings.has(first) ? new First(stack) : new Greedy(stack);
  },
};
