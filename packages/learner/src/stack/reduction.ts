import type { Complain } from "@leveret/runtime/internal";
import type { Inspector } from "../insight/inspector.js";
import type { Objective } from "../losses/objective.js";
import type { Option, OptionGroup } from "../options/option.js";
import type { Settings } from "../options/settings.js";
import type { ParserFactory } from "../parsers/common/line-parser.js";
import type { LinearModel } from "../weights/linear-model.js";
import type { Lines, Submodels } from "./bulk.js";
import type { ModelConversion } from "./conversion.js";
import type { DerivedFeatures } from "./derived-features.js";
import type { Layer } from "./layer.js";
import type { LinearKernel, OptimizerTraits } from "./optimizer.js";
import type { Random } from "./random.js";
import type { Regressor } from "./regressor.js";
import type { RunStats } from "./run-stats.js";
import type { Task } from "./task.js";

/** A kind of problem: the label that a layer takes and the prediction that it gives, as the interface `L`. */
export interface Kind<L extends Layer = Layer> {
  /** Completes "a learner of ...". */
  readonly name: string;
  task?(top: L, stack: Stack): Task;
}

export interface Reduction<L extends Layer = Layer> {
  /** Names its section in Leveret's container, and so must never change. */
  readonly name: string;
  /** The options that turn it on. Without any, it is in every stack that reaches down to it. */
  readonly options: readonly Option[];
  /** The kind of layer that it builds; or "same" if that is the kind of its base, whichever it is. */
  readonly provides: Kind<L> | "same";
  /** The flag of the conversion that puts this reduction into a model trained without it. Messages name it. */
  readonly changeWith?: string;
  /** For an optimizer that computes its weights from state of its own, and so cannot resume from another's weights. */
  readonly derivesWeights?: boolean;
  /** Whether it keeps weights at indices that do not follow from a feature, so that a conversion cannot move them. */
  readonly hasFixedIndices?: boolean;
  /** The names of built-in reductions below it that its options would also turn on, and that it stands in for. */
  readonly replaces?: readonly string[];
  /** For a reduction that its options do not always turn on. */
  isOn?(settings: Settings): boolean;
  /** Builds the layer. It may imply options for those below, before it asks for its base. */
  build(stack: Stack): L;
}

export interface BuiltLayer {
  readonly reduction: Reduction;
  readonly kind: Kind;
  readonly layer: Layer;
}

/** The flag that turned a reduction on, for messages. */
export function flagOf({ name, options }: Reduction, settings: Settings): string {
  const option = options.find((candidate) => settings.has(candidate));
  return option ? `--${option.flag}` : name;
}

/** An export of `leveret/reductions`: reductions that belong together, which a browser bundle holds only if it imports them. */
export interface OptionalReduction {
  /** The name of its export. */
  readonly name: string;
  /** Its reductions can join a stack once any of these options is given. */
  readonly options: readonly OptionGroup[];
  /**
   * From the top down. With each are the names of the reductions that follow it in VW's order: any optional
   * ones of other exports, the nearest first, and then a built-in one.
   */
  reductions(): readonly (readonly [Reduction, ...below: string[]])[];
}

/** Every option and reduction of a package, the reductions from the top of the stack down. */
export interface Catalog {
  readonly options: readonly OptionGroup[];
  readonly reductions: readonly Reduction[];
  /** Their options are in `options`. `reductionsFor` puts their reductions among the others. */
  readonly optional?: readonly OptionalReduction[];
  readonly conversions?: readonly ModelConversion[];
  /** For text that a program hands over. A bundle holds only the parsers that its catalogs name. */
  readonly parserFor: ParserFactory;
}

/** What a reduction may use as it builds its layer. A layer should keep only the parts that it needs. */
export interface Stack {
  readonly settings: Settings;
  readonly objective: Objective;
  readonly stats: RunStats;
  readonly random: Random;
  /** False under `-t`. */
  readonly training: boolean;
  /** True in the typed API's `predict` and `test`, which must change nothing; false for every example of a run. */
  readonly isProbing: boolean;
  /** Where the current example will be counted: `stats` in a run, another in `test`, and nowhere in `predict`. */
  readonly currentStats: RunStats | undefined;
  /** Available once `base` has returned. */
  readonly model: LinearModel;
  /** Read it at each prediction: it changes while an example is being explained. */
  readonly inspector: Inspector | undefined;
  /** The product of the copies that the layers above have asked for. */
  readonly copiesAbove: number;
  /** Reports a problem with the current example. Throws under `--strict_parse`. */
  readonly complain: Complain;
  /** Gives a warning that never stops a run, once for each kind. */
  advise(kind: string, message: string): void;
  /** Builds the rest of the stack, which must be of this kind, with room for `copies` of it. VW's `setup_base_learner`. */
  base<L extends Layer>(kind: Kind<L>, copies?: number): L;
  /** Like `base`, for a reduction that works over several kinds. */
  baseOf(kinds: readonly Kind[], copies?: number): { kind: Kind; layer: Layer };
  /**
   * Like `base`, for a layer that addresses single weights. Below it a feature's hash is taken as its index, so the
   * layer must multiply the hashes that it is given by `spread`, to leave room for the submodels.
   */
  baseByIndex<L extends Layer>(kind: Kind<L>, copies: number): { layer: L; model: LinearModel; spread: number };
  /** Runs `count` submodels of the base on one example, in one kernel call where possible. VW's `multipredict`. */
  submodels(base: Regressor, count: number): Submodels;
  /** Runs the base on the lines of a multi-line example, in one kernel call where possible. */
  lines(base: Regressor): Lines;
  /** Room for the features that a layer derives from each example, whose hashes it multiplies by `spread`. Call it after `base`. */
  derivedFeatures(spread: number): DerivedFeatures;
  /** Allocates the weights and chooses the execution path. Only the optimizer at the bottom calls it. */
  linearModel(traits: OptimizerTraits): { model: LinearModel; kernel: LinearKernel };
}

/** A number as the label and as the prediction. Its task is `ScalarTask`, the default. */
export const REGRESSOR: Kind<Regressor> = { name: "numbers" };
