// `--warm_cb N`: runs the bandit of arrow-cb.ts on multiclass examples. It sees the whole label of the first
// `--warm_start` of them, and only the cost of its choice for the next `--interaction`, which alone count in the loss.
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
  type Settings,
  type Stack,
  type Task,
} from "@leveret/learner/internal";
import { grown, OptionError } from "@leveret/runtime/internal";
import { isFamilyOn } from "../../options/option-families.js";
import { banditOptions, explorationOptions } from "../../options/options.js";
import { warmCbOptions as options } from "../../options/warm-cb-options.js";
import { ArrowCb } from "./arrow-cb.js";
import { CbifySampler } from "./cbify-sampler.js";

const f32 = Math.fround;
// The values of `--corrupt_type_warm_start`.
const AT_RANDOM = 1;
const NEXT_CLASS = 2;

abstract class WarmCb<Query extends ClassQuery | CostQuery> {
  readonly width: number;
  readonly classes: ClassSet;
  protected readonly stack: Stack;
  protected readonly sampler: CbifySampler;
  readonly #bandit: ArrowCb;
  readonly #warmStart: number;
  readonly #end: number;
  readonly #learnsWarm: boolean;
  readonly #learnsEvents: boolean;
  readonly #simulatesBandit: boolean;
  /** Labelled examples so far. */
  #seen = 0;

  constructor(stack: Stack) {
    const { settings } = stack;
    this.classes = new ClassSet(stack, options.warmCb);
    // Actions always count from 1.
    this.classes.isSettled = true;
    this.stack = stack;
    this.sampler = new CbifySampler(stack);
    this.#warmStart = settings.get(options.warmStart);
    this.#end = this.#warmStart + settings.get(options.interaction);
    this.#learnsWarm = settings.get(options.warmStartUpdate);
    this.#learnsEvents = settings.get(options.interactionUpdate);
    this.#simulatesBandit = settings.get(options.simBandit);
    if (stack.training && !this.#learnsWarm && !this.#learnsEvents) {
      stack.advise("warm-idle", "--warm_cb learns nothing without --warm_start_update or --interaction_update");
    }
    settings.refuseTogether(options.warmCb, banditOptions.cbSample, banditOptions.exploreEval);
    settings.imply(banditOptions.cbExploreAdf);
    if (settings.has(explorationOptions.regcb) || settings.has(explorationOptions.squarecb))
      this.sampler.implyRange(stack);
    this.#bandit = new ArrowCb(stack, this.sampler, this.classes.count);
    this.width = this.#bandit.width;
  }

  /** The cost of each class, by this example's label. */
  protected abstract costsOf(query: Query, isWarmStart: boolean): (label: number) => number;

  predict(query: Query): void {
    this.#run(query, false);
  }

  learn(query: Query): void {
    this.#run(query, true);
  }

  #run(query: Query, learning: boolean): void {
    const bandit = this.#bandit;
    const example = query.example as Example;
    const isWarmStart = this.#seen < this.#warmStart;
    const seesLabel = isWarmStart && !this.#simulatesBandit;
    bandit.load(example);
    query.featureCount = example.features.count;
    const isCounted = example.labelled && bandit.decision.random.isLive;
    if (isCounted && this.#seen >= this.#end) {
      // As in VW, the rest of the data is passed over.
      query.prediction = 1;
      query.weight = 0;
      return;
    }
    query.prediction = (seesLabel ? bandit.choice() : bandit.explore()) + 1;
    if (!isCounted) return;

    this.#seen++;
    const costOf = this.costsOf(query, isWarmStart);
    const cost = costOf(query.prediction);
    if (isWarmStart) {
      query.weight = 0;
      if (!learning || !this.#learnsWarm) return;
      if (seesLabel) bandit.learnAll((action) => costOf(action + 1));
      else if (!Number.isNaN(cost)) bandit.learnDrawn(cost, true);
    } else if (!Number.isNaN(cost)) {
      bandit.estimateCosts(cost);
      if (learning && this.#learnsEvents) bandit.learnDrawn(cost, false);
      bandit.measureVariance();
    }
  }

  protected withSummary(task: Task): Task {
    return Object.assign(task, { summary: () => this.#bandit.summary(this.#seen - this.#warmStart) });
  }

  extraState(fields: ModelFields): void {
    this.#seen = fields.field("", "uint64", this.#seen);
    this.sampler.extraState(fields);
    this.#bandit.extraState(fields);
  }
}

class WarmClasses extends WarmCb<ClassQuery> implements Classifier {
  protected costsOf({ label }: ClassQuery, isWarmStart: boolean): (label: number) => number {
    const seen = isWarmStart ? this.#corrupted(label) : label;
    return (chosen) => (chosen === seen ? this.sampler.loss0 : this.sampler.loss1);
  }

  #corrupted(label: number): number {
    const { settings, random } = this.stack;
    const { count } = this.classes;
    if (!(random.next() < settings.get(options.corruptProbWarmStart))) return label;
    const type = settings.get(options.corruptTypeWarmStart);
    if (type === AT_RANDOM) return Math.max(1, Math.ceil(f32(random.next() * count)));
    return type === NEXT_CLASS ? (label % count) + 1 : settings.get(options.overwriteLabel);
  }

  task(): Task {
    return this.withSummary(CLASSIFIER.task?.(this, this.stack) as Task);
  }
}

class WarmCosts extends WarmCb<CostQuery> implements CostPredictor {
  override predict(query: CostQuery): void {
    // No class is scored.
    query.scores = grown(query.scores, query.costs.count);
    super.predict(query);
  }

  override learn(query: CostQuery): void {
    query.scores = grown(query.scores, query.costs.count);
    super.learn(query);
  }

  protected costsOf({ costs: { classes, values, count } }: CostQuery): (label: number) => number {
    return (chosen) => {
      const place = classes.indexOf(chosen);
      // As in VW, a class that is not listed costs nothing.
      return this.sampler.scaled(place >= 0 && place < count ? values[place] : 0);
    };
  }

  task(): Task {
    return this.withSummary(new CostTask(this, this.stack));
  }
}

const isOn = (settings: Settings, withCosts: boolean): boolean =>
  isFamilyOn(settings, options, options.warmCb) && settings.has(options.warmCbCs) === withCosts;

export const warmCbClasses: Reduction<Classifier> = {
  name: "warm-cb",
  options: [options.warmCb],
  provides: CLASSIFIER,
  isOn: (settings) => isOn(settings, false),
  build(stack) {
    const [label, count] = [stack.settings.get(options.overwriteLabel), stack.settings.get(options.warmCb) as number];
    if (label > count) throw new OptionError(`--overwrite_label ${label} is not one of the ${count} classes`);
    return new WarmClasses(stack);
  },
};

export const warmCbCosts: Reduction<CostPredictor> = {
  name: "warm-cb-costs",
  options: [options.warmCb],
  provides: { name: "costs by class" },
  isOn: (settings) => isOn(settings, true),
  build(stack) {
    stack.settings.refuseTogether(options.warmCbCs, options.corruptProbWarmStart, options.corruptTypeWarmStart);
    return new WarmCosts(stack);
  },
};
