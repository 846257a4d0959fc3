// `--cbify N`: runs a bandit on multiclass examples. It samples a class, and learns only that class's cost: `--loss0` if
// it is the label and `--loss1` if not, or under `--cbify_cs` the cost that the label lists.
// Bietti, Agarwal and Langford, "A Contextual Bandit Bake-off", 2021.
import {
  CLASSIFIER,
  type Classifier,
  type ClassQuery,
  ClassSet,
  type CostPredictor,
  type CostQuery,
  CostTask,
  type Example,
  type ModelFields,
  type Reduction,
  type Stack,
} from "@leveret/learner/internal";
import { grown } from "@leveret/runtime/internal";
import { banditOptions } from "../../options/options.js";
import { type CbifyBandit, cbifyBandit } from "./cbify-bandit.js";
import { CbifySampler } from "./cbify-sampler.js";

const { cbify, cbifyCs, flipLossSign } = banditOptions;

abstract class CbifyBase {
  readonly width: number;
  readonly classes: ClassSet;
  protected readonly sampler: CbifySampler;
  protected readonly bandit: CbifyBandit;

  constructor(stack: Stack) {
    this.classes = new ClassSet(stack, cbify);
    // Actions always count from 1.
    this.classes.isSettled = true;
    this.sampler = new CbifySampler(stack);
    this.bandit = cbifyBandit(stack, this.sampler, this.classes.count);
    this.width = this.bandit.width;
  }

  predict(query: ClassQuery | CostQuery): void {
    query.featureCount = this.bandit.choose(query.example as Example);
    query.prediction = this.sampler.action + 1;
  }

  extraState(fields: ModelFields): void {
    this.sampler.extraState(fields);
  }
}

class Cbify extends CbifyBase implements Classifier {
  readonly #sign: number;

  constructor(stack: Stack) {
    super(stack);
    this.#sign = stack.settings.get(flipLossSign) ? -1 : 1;
  }

  learn(query: ClassQuery): void {
    this.predict(query);
    const { loss0, loss1 } = this.sampler;
    this.bandit.learn(this.#sign * (query.prediction === query.label ? loss0 : loss1), query.weight);
  }
}

class CbifyCs extends CbifyBase implements CostPredictor {
  override predict(query: CostQuery): void {
    super.predict(query);
    // No class is scored.
    query.scores = grown(query.scores, query.costs.count);
  }

  learn(query: CostQuery): void {
    this.predict(query);
    const { classes, values, count } = query.costs;
    const place = classes.indexOf(query.prediction);
    // As in VW, a class that is not listed costs nothing.
    const cost = place >= 0 && place < count ? values[place] : 0;
    if (!Number.isNaN(cost)) this.bandit.learn(this.sampler.scaled(cost), query.weight);
  }
}

export const cbifyClasses: Reduction<Classifier> = {
  name: "simulated-classes",
  options: [cbify],
  provides: CLASSIFIER,
  isOn: (settings) => settings.has(cbify) && !settings.has(cbifyCs),
  build: (stack) => new Cbify(stack),
};

export const cbifyCosts: Reduction<CostPredictor> = {
  name: "simulated-costs",
  options: [cbify],
  provides: { name: "costs by class", task: (top, stack) => new CostTask(top, stack) },
  isOn: (settings) => settings.has(cbify) && settings.has(cbifyCs),
  build(stack) {
    stack.settings.refuseTogether(cbifyCs, flipLossSign);
    return new CbifyCs(stack);
  },
};
