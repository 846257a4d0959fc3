import type { Complain, Warnings } from "@leveret/runtime/internal";
import { OptionError } from "@leveret/runtime/internal";
import { ExecutionPlan } from "../execution/plan.js";
import type { Inspector } from "../insight/inspector.js";
import type { Objective } from "../losses/objective.js";
import { modelOptions, updateOptions } from "../options/learning-options.js";
import type { Settings } from "../options/settings.js";
import { weightOptions } from "../options/weight-options.js";
import { ScalarTask } from "../reductions/scalar/scalar-task.js";
import type { Lines, Submodels } from "../stack/bulk.js";
import type { DerivedFeatures } from "../stack/derived-features.js";
import type { Layer } from "../stack/layer.js";
import type { LinearKernel, OptimizerTraits } from "../stack/optimizer.js";
import { Random } from "../stack/random.js";
import type { Kind, Reduction } from "../stack/reduction.js";
import { type BuiltLayer, flagOf } from "../stack/reduction.js";
import type { Regressor } from "../stack/regressor.js";
import { RunStats } from "../stack/run-stats.js";
import type { Task } from "../stack/task.js";
import type { BuiltStack } from "../training/trainable.js";
import type { LinearModel } from "../weights/linear-model.js";
import type { SharedWeights } from "../weights/weights.js";

const MAX_SUBMODELS = 2 ** 24;

/** Builds, from the top down, the reductions that the settings turn on. */
export class StackBuilder implements BuiltStack {
  readonly settings: Settings;
  readonly objective: Objective;
  readonly stats = new RunStats();
  readonly random: Random;
  readonly training: boolean;
  /** Replaced while an example is being explained. */
  inspector: Inspector | undefined;
  readonly complain: Complain;
  copiesAbove = 1;
  isProbing = false;
  currentStats: RunStats | undefined = undefined;
  /** From the top down. */
  readonly layers: BuiltLayer[] = [];
  readonly task: Task;
  model!: LinearModel;
  plan!: ExecutionPlan;
  readonly #warnings: Warnings;
  readonly #sharedWeights: SharedWeights | undefined;
  #remaining: Reduction[];
  /** The reductions whose `build` is under way. */
  readonly #building: Reduction[] = [];
  #isByIndex = false;
  /** The room for submodels under each feature. */
  #width = 1;

  constructor(
    reductions: readonly Reduction[],
    settings: Settings,
    objective: Objective,
    warnings: Warnings,
    inspector?: Inspector,
    sharedWeights?: SharedWeights,
  ) {
    this.settings = settings;
    this.objective = objective;
    this.inspector = inspector;
    this.random = new Random(settings.get(updateOptions.randomSeed));
    this.training = !settings.get(modelOptions.testOnly) && settings.get(updateOptions.learningRate) !== 0;
    this.stats.t = this.stats.initialT = settings.get(updateOptions.initialT);
    this.complain = warnings.complain;
    this.#warnings = warnings;
    this.#sharedWeights = sharedWeights;
    this.#remaining = [...reductions];

    const top = this.#buildNext();
    const unreached = this.#remaining.find((reduction) => reduction.options.length > 0 && this.#isOn(reduction));
    if (unreached) throw this.#conflict(this.layers[this.layers.length - 1].reduction, unreached);
    const own = this.layers.find(({ kind, layer }) => layer.task || kind !== top.kind);
    const overridden = this.layers.find(
      (built) => built.layer.needsOwnTask && (built !== own || built.kind !== top.kind),
    );
    if (own && overridden)
      throw this.#conflict(own.kind === top.kind ? own.reduction : top.reduction, overridden.reduction);
    const ownTask = own?.kind === top.kind ? own.layer.task?.(top.layer) : undefined;
    this.task = ownTask ?? top.kind.task?.(top.layer, this) ?? new ScalarTask(top.layer as Regressor, this);
    this.plan.complete();
  }

  advise(kind: string, message: string): void {
    this.#warnings.advise(kind, message);
  }

  base<L extends Layer>(kind: Kind<L>, copies = 1): L {
    return this.baseOf([kind], copies).layer as L;
  }

  baseOf(kinds: readonly Kind[], copies = 1): { kind: Kind; layer: Layer } {
    const asking = this.#building[this.#building.length - 1];
    const next = this.#remaining.find((reduction) => this.#isOn(reduction));
    // Checked before building too, lest the reduction below fail first with a message about something else.
    if (next && next.provides !== "same" && !kinds.includes(next.provides)) throw this.#conflict(asking, next);
    const above = this.copiesAbove;
    this.copiesAbove *= copies;
    if (this.copiesAbove > MAX_SUBMODELS) {
      throw new OptionError(`${this.#flagOf(asking)} asks for more than ${MAX_SUBMODELS} submodels`);
    }
    const built = this.#buildNext();
    this.copiesAbove = above;
    if (!kinds.includes(built.kind)) throw this.#conflict(asking, built.reduction);
    return {
      kind: built.kind,
      layer: this.layers.length === 1 ? this.plan.wrap(built.layer as Regressor) : built.layer,
    };
  }

  baseByIndex<L extends Layer>(kind: Kind<L>, copies: number): { layer: L; model: LinearModel; spread: number } {
    const isSpread = this.#isByIndex;
    this.#isByIndex = true;
    const layer = this.base(kind, copies);
    return { layer, model: this.model, spread: isSpread ? 1 : this.#width };
  }

  submodels(base: Regressor, count: number): Submodels {
    return this.plan.submodels(base, count);
  }

  lines(base: Regressor): Lines {
    return this.plan.lines(base);
  }

  derivedFeatures(spread: number): DerivedFeatures {
    return this.plan.derivedFeatures(spread);
  }

  linearModel(traits: OptimizerTraits): { model: LinearModel; kernel: LinearKernel } {
    const optimizer = this.#building[this.#building.length - 1];
    if (optimizer.options.length > 0 && this.settings.has(weightOptions.freezeZeroWeights)) {
      throw new OptionError(`--feature_mask and --freeze_zero_weights cannot be used with ${this.#flagOf(optimizer)}`);
    }
    this.#width = 2 ** Math.ceil(Math.log2(this.copiesAbove));
    this.plan = new ExecutionPlan(this, traits, this.#isByIndex ? 1 : this.#width, this.#sharedWeights);
    this.model = this.plan.model;
    const size = 2 ** this.model.weights.bits;
    if (this.#width > size)
      this.advise("crowded", `${this.copiesAbove} submodels share only ${size} weights; raise -b`);
    return { model: this.model, kernel: this.plan.kernel };
  }

  #isOn({ options, isOn }: Reduction): boolean {
    return isOn?.(this.settings) ?? (options.length === 0 || options.some((option) => this.settings.has(option)));
  }

  #buildNext(): BuiltLayer {
    const index = this.#remaining.findIndex((reduction) => this.#isOn(reduction));
    const reduction = this.#remaining.splice(0, index + 1)[index];
    this.#remaining = this.#remaining.filter(({ name }) => !reduction.replaces?.includes(name));
    this.#building.push(reduction);
    const layer = reduction.build(this);
    this.#building.pop();
    const kind = reduction.provides === "same" ? this.layers[0].kind : reduction.provides;
    this.layers.unshift({ reduction, kind, layer });
    return this.layers[0];
  }

  #flagOf(reduction: Reduction): string {
    return flagOf(reduction, this.settings);
  }

  #conflict(upper: Reduction, lower: Reduction): OptionError {
    if (lower.options.length > 0)
      return new OptionError(`${this.#flagOf(upper)} cannot be used with ${this.#flagOf(lower)}`);
    return new OptionError(`${this.#flagOf(upper)} needs a learner under it that these flags do not give`);
  }
}
