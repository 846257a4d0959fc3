import type { Complain, Warnings } from "@leveret/runtime/internal";
import { OptionError } from "@leveret/runtime/internal";
import type { RateRule } from "../execution/kernel.js";
import { LinearModel, NO_RATES } from "../execution/linear-model.js";
import type { Objective } from "../losses/objective.js";
import { modelOptions, updateOptions } from "../options/learning-options.js";
import type { Settings } from "../options/settings.js";
import { weightOptions } from "../options/weight-options.js";
import type { Inspector } from "../stack/inspector.js";
import { Random } from "../stack/random.js";
import type { Kind, Layer, Reduction, Stack } from "../stack/reduction.js";
import { RunStats } from "../stack/run-stats.js";
import type { Task } from "../stack/task.js";
import type { SharedWeights } from "../weights/weights.js";

const MAX_SUBMODELS = 2 ** 24;

export interface BuiltLayer {
  readonly reduction: Reduction;
  readonly kind: Kind;
  readonly layer: Layer;
}

/** Builds, from the top down, the reductions that the settings turn on. */
export class StackBuilder implements Stack {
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
  readonly #warnings: Warnings;
  readonly #sharedWeights: SharedWeights | undefined;
  readonly #remaining: Reduction[];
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
    const muted = this.layers.find((built) => built.layer.needsOwnTask && (built !== own || built.kind !== top.kind));
    if (own && muted) throw this.#conflict(own.kind === top.kind ? own.reduction : top.reduction, muted.reduction);
    this.task = own?.kind === top.kind && own.layer.task ? own.layer.task(top.layer) : top.kind.task(top.layer, this);
  }

  advise(kind: string, message: string): void {
    this.#warnings.advise(kind, message);
  }

  base<L extends Layer>(kind: Kind<L>, copies = 1): L {
    return this.baseOf([kind], copies).layer as L;
  }

  baseOf(kinds: readonly Kind[], copies = 1): BuiltLayer {
    const asking = this.#building[this.#building.length - 1];
    const next = this.#remaining.find((reduction) => this.#isOn(reduction));
    // Checked before building too, lest the reduction below fail first with a message about something else.
    if (next && next.provides !== "same" && !kinds.includes(next.provides)) throw this.#conflict(asking, next);
    const above = this.copiesAbove;
    this.copiesAbove *= copies;
    if (this.copiesAbove > MAX_SUBMODELS) {
      throw new OptionError(`${this.#spelt(asking)} asks for more than ${MAX_SUBMODELS} submodels`);
    }
    const built = this.#buildNext();
    this.copiesAbove = above;
    if (!kinds.includes(built.kind)) throw this.#conflict(asking, built.reduction);
    return built;
  }

  baseByIndex<L extends Layer>(kind: Kind<L>, copies: number): { layer: L; model: LinearModel; spread: number } {
    const isSpread = this.#isByIndex;
    this.#isByIndex = true;
    const layer = this.base(kind, copies);
    return { layer, model: this.model, spread: isSpread ? 1 : this.#width };
  }

  linearModel(stride: number, rule: RateRule = NO_RATES): LinearModel {
    const optimizer = this.#building[this.#building.length - 1];
    if (optimizer.options.length > 0 && this.settings.has(weightOptions.freezeZeroWeights)) {
      throw new OptionError(`--feature_mask and --freeze_zero_weights cannot be used with ${this.#spelt(optimizer)}`);
    }
    this.#width = 2 ** Math.ceil(Math.log2(this.copiesAbove));
    this.model = new LinearModel(this.settings, this.#isByIndex ? 1 : this.#width, stride, rule, this.#sharedWeights);
    const size = 2 ** this.model.weights.bits;
    if (this.#width > size)
      this.advise("crowded", `${this.copiesAbove} submodels share only ${size} weights; raise -b`);
    return this.model;
  }

  #isOn({ options, isOn }: Reduction): boolean {
    return isOn?.(this.settings) ?? (options.length === 0 || options.some((option) => this.settings.has(option)));
  }

  #buildNext(): BuiltLayer {
    const index = this.#remaining.findIndex((reduction) => this.#isOn(reduction));
    const reduction = this.#remaining.splice(0, index + 1)[index];
    this.#building.push(reduction);
    const layer = reduction.build(this);
    this.#building.pop();
    const kind = reduction.provides === "same" ? this.layers[0].kind : reduction.provides;
    this.layers.unshift({ reduction, kind, layer });
    return this.layers[0];
  }

  #spelt({ name, options }: Reduction): string {
    const option = options.find((candidate) => this.settings.has(candidate));
    return option ? `--${option.flag}` : name;
  }

  #conflict(upper: Reduction, lower: Reduction): OptionError {
    if (lower.options.length > 0)
      return new OptionError(`${this.#spelt(upper)} cannot be used with ${this.#spelt(lower)}`);
    return new OptionError(`${this.#spelt(upper)} needs a learner under it that these flags do not give`);
  }
}
