// `--cbify N --cbify_reg`: runs a bandit on regression examples. It draws a number, by `--cats` or from N evenly spaced
// ones, and learns only how far that number was from the label.
// Majzoubi et al., "Efficient Contextual Bandits with Continuous Actions", 2020, section 5.
import {
  BestConstant,
  type Example,
  formatFixed,
  formatGeneral,
  type LabelType,
  type Layer,
  lossOptions,
  type ModelFields,
  type Output,
  type ProgressCells,
  type Reduction,
  type RunStats,
  type Stack,
  type Task,
} from "@leveret/learner/internal";
import { DataError, described, OptionError } from "@leveret/runtime/internal";
import type { ContinuousOutcome } from "../../labels/continuous-label.js";
import { catsOptions } from "../../options/cats-options.js";
import { banditOptions } from "../../options/options.js";
import { OWN_TASK } from "../../tasks/kinds.js";
import { type CbifyBandit, cbifyBandit } from "../cbify/cbify-bandit.js";
import { CbifySampler } from "../cbify/cbify-sampler.js";
import { ActionRange } from "./action-range.js";
import { CONTINUOUS } from "./cats.js";
import type { CatsPolicy } from "./cats-policy.js";

const f32 = Math.fround;
const { cbify } = banditOptions;
const { cats, cbDiscrete } = catsOptions;
// The values of `--loss_option`.
const SQUARED = 0;
const ABSOLUTE = 1;

type Examples = readonly Example<{ value: number }>[];

/** `label importance`. The rules of `--binary` and of the loss are about the tree's labels, and not these. */
const numberLabels: LabelType<{ value: number }> = {
  create: () => ({ value: Number.NaN }),
  parse(words, example) {
    if (words.count > 3) throw new DataError(`a label of --cbify_reg is a number, and this has ${words.count} words`);
    example.labelled = words.count > 0;
    example.label.value = example.labelled ? words.number(0, "label") : Number.NaN;
    if (words.count > 1) example.weight = words.number(1, "importance");
  },
  spell(value) {
    if (typeof value === "number" && Number.isFinite(f32(value))) return String(value);
    throw new DataError(`the label must be a finite number, got ${described(value)}`);
  },
};

abstract class CbifyReg implements Layer, Task<{ value: number }, number> {
  abstract readonly width: number;
  readonly labels = numberLabels;
  readonly multiline = false;
  protected readonly range: ActionRange;
  /** Of the latest example. The density is a probability where the actions are discrete. */
  protected readonly outcome: ContinuousOutcome = { action: Number.NaN, cost: Number.NaN, density: Number.NaN };
  readonly #lossOption: number;
  readonly #reportsUnscaled: boolean;
  readonly #tolerance: number;
  readonly #bestConstant: BestConstant;
  readonly #objective: Stack["objective"];
  #featureCount = 0;

  constructor({ settings, objective }: Stack) {
    this.range = new ActionRange(settings, settings.get(cbify) as number, "--cbify_reg");
    this.#lossOption = settings.get(catsOptions.lossOption);
    this.#reportsUnscaled = settings.get(catsOptions.lossReport) === 1;
    this.#tolerance = f32(settings.get(catsOptions.loss01Ratio) * this.range.length);
    this.#objective = objective;
    this.#bestConstant = new BestConstant(settings.get(lossOptions.lossFunction), objective.loss);
  }

  /** Sets the outcome's action and density, and returns the number of features. */
  protected abstract choose(example: Example): number;
  protected abstract learn(example: Example): void;
  /** What VW adds to the sum of labels. */
  protected abstract get countedLabel(): number;

  run(examples: Examples, learning: boolean): void {
    const example = examples[0];
    const { outcome } = this;
    this.#featureCount = this.choose(example);
    outcome.cost = example.labelled ? this.#costOf(Math.abs(f32(example.label.value - outcome.action))) : Number.NaN;
    if (learning && example.labelled && !example.heldOut) this.learn(example);
  }

  #costOf(distance: number): number {
    const { length } = this.range;
    if (this.#lossOption === SQUARED) return f32(f32(distance * distance) / f32(length * length));
    return this.#lossOption === ABSOLUTE ? f32(distance / length) : Number(distance > this.#tolerance);
  }

  get #reportedCost(): number {
    const { cost } = this.outcome;
    if (!this.#reportsUnscaled || this.#lossOption > ABSOLUTE) return cost;
    const { length } = this.range;
    return this.#lossOption === ABSOLUTE ? f32(cost * length) : f32(f32(cost * length) * length);
  }

  record(examples: Examples, stats: RunStats): void {
    const { heldOut, labelled, label, weight } = examples[0];
    stats.add(heldOut, labelled, labelled ? this.#reportedCost : 0, weight, this.#featureCount);
    if (!labelled) return;
    this.#bestConstant.observe(label.value);
    stats.labelSum += this.countedLabel * weight;
  }

  prediction(): number {
    return this.outcome.action;
  }

  progress([{ labelled, label }]: Examples): ProgressCells {
    return {
      label: labelled ? formatFixed(label.value, 4) : "unknown",
      prediction: formatFixed(this.outcome.action, 4),
      features: this.#featureCount,
    };
  }

  writePrediction(_examples: Examples, output: Output): void {
    const parts = [this.outcome.action, this.#reportedCost, this.outcome.density];
    output.text(`${parts.map((part) => formatGeneral(part)).join(":")}\n`);
  }

  summary(stats: RunStats): string[] {
    return this.#bestConstant.summary(stats, this.#objective);
  }
}

class Continuous extends CbifyReg {
  readonly width: number;
  readonly #policy: CatsPolicy;

  constructor(stack: Stack) {
    super(stack);
    const { settings } = stack;
    settings.imply(cats, String(this.range.leaves));
    if (settings.get(cats) !== this.range.leaves) {
      throw new OptionError(`--cbify ${this.range.leaves} cannot be used with --cats ${settings.get(cats)}`);
    }
    this.#policy = stack.base(CONTINUOUS);
    this.width = this.#policy.width;
  }

  protected choose(example: Example): number {
    const policy = this.#policy;
    policy.predict(example);
    policy.sample(example);
    this.outcome.action = policy.drawn.action;
    this.outcome.density = policy.drawn.density;
    return policy.featureCount;
  }

  protected learn(example: Example): void {
    this.#policy.learn(example, this.outcome, 1);
    // VW draws once more as it learns, and later draws depend on it.
    this.#policy.sample(example);
  }

  protected get countedLabel(): number {
    return this.outcome.action;
  }
}

class Discrete extends CbifyReg {
  readonly width: number;
  readonly #sampler: CbifySampler;
  readonly #bandit: CbifyBandit;

  constructor(stack: Stack) {
    super(stack);
    this.#sampler = new CbifySampler(stack);
    this.#bandit = cbifyBandit(stack, this.#sampler, this.range.leaves);
    this.width = this.#bandit.width;
  }

  protected choose(example: Example): number {
    const { min, length, leaves } = this.range;
    const featureCount = this.#bandit.choose(example);
    this.outcome.action = f32(min + f32(f32(this.#sampler.action * length) / leaves));
    this.outcome.density = this.#sampler.probability;
    return featureCount;
  }

  protected learn(example: Example): void {
    this.#bandit.learn(this.outcome.cost, example.weight);
  }

  protected get countedLabel(): number {
    return this.#sampler.action + 1;
  }

  extraState(fields: ModelFields): void {
    this.#sampler.extraState(fields);
  }
}

export const cbifyReg: Reduction<Layer & Task> = {
  name: "cbify-reg",
  options: [catsOptions.cbifyReg, cbify],
  provides: OWN_TASK,
  replaces: ["simulated-classes"],
  isOn(settings) {
    for (const option of [catsOptions.cbifyReg, cbDiscrete]) settings.refuseWithout(option, cbify);
    // VW's format does not store --cbify_reg, but either of the others shows it.
    return settings.has(cbify) && [catsOptions.cbifyReg, cats, cbDiscrete].some((option) => settings.has(option));
  },
  build(stack) {
    const { settings } = stack;
    settings.imply(catsOptions.cbifyReg);
    settings.refuseTogether(catsOptions.cbifyReg, banditOptions.cbExploreAdf, banditOptions.cbifyCs);
    settings.imply(banditOptions.cbForceLegacy);
    return settings.has(cbDiscrete) ? new Discrete(stack) : new Continuous(stack);
  },
};
