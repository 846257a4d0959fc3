import type { Complain } from "@leveret/runtime/internal";
import type { RateRule } from "../execution/kernel.js";
import type { LinearModel } from "../execution/linear-model.js";
import type { Objective } from "../losses/objective.js";
import type { ModelFields } from "../model/fields.js";
import type { Option, OptionGroup } from "../options/option.js";
import type { Settings } from "../options/settings.js";
import type { ParserFactory } from "../parsers/common/line-parser.js";
import type { AllreduceGroup } from "../training/allreduce.js";
import type { Inspector, WeightName } from "./inspector.js";
import type { Random } from "./random.js";
import type { RunStats } from "./run-stats.js";
import type { Task } from "./task.js";

export interface ModelFile {
  readonly fields: ModelFields;
  /** When writing: whether to include the state that training resumes from. */
  readonly resumable: boolean;
  /** When writing: whether to leave the weights out, because another learner's file has the same. */
  readonly omitsWeights?: boolean;
  /** When writing `--invert_hash`. */
  readonly names?: ReadonlyMap<number, WeightName>;
}

/** One call of `train`, as a layer that works by whole passes sees it. */
export interface Run {
  readonly passes: number;
  /** Whether some examples of each pass are measured and not learnt from. */
  readonly holdsOut: boolean;
  /** Who sees each example's results, for a layer that can skip working them out. By default, all are wanted. */
  readonly outputNeeds?: {
    readonly wantsPredictions: boolean;
    /** Absent if no loss is shown. */
    readonly table?: { isDueAt(weight: number): boolean };
  };
  /** Takes lines of progress, with their line ends. */
  readonly report?: (text: string) => void;
  /** Takes a message for the log, such as why the run stops. */
  readonly inform?: (message: string) => void;
  /** Set where several learners share the data. */
  readonly group?: AllreduceGroup;
}

/** One learner in a stack. Each solves its problem by putting simpler ones to the layer below. */
export interface Layer {
  /** The submodels that one call uses. A layer that keeps k copies of its base reaches copy i at `offset + i * base.width`. */
  readonly width: number;
  /** Gives weights their first values. Runs before any VW model is read over them. */
  initialize?(): void;
  /** This layer's part of a VW model. Layers follow each other from the top down. */
  state?(file: ModelFile): void;
  /** What VW's format lacks for training to resume exactly; Leveret's container holds it. */
  extraState?(fields: ModelFields): void;
  /** Runs once a stored model is wholly read. */
  loaded?(): void;
  beginRun?(run: Run): void;
  /** How an optimizer learns in a group, if it can: by `average`, or by summing what it needs in `endPass`. */
  readonly allreduce?: "averages" | "sums";
  /** Whether `average` leaves state beside the weights that differs from one learner to the next. */
  readonly keepsOwnRates?: boolean;
  /** Gives every learner of the group the same weights. Follows each `endPass`, and may come within a pass. */
  average?(group: AllreduceGroup): Promise<void>;
  /** Returns "stop" if no further pass is of use. */
  endPass?(): "stop" | undefined | Promise<"stop" | undefined>;
  /** Follows `beginRun`, however the run ends. */
  endRun?(): void;
  /** For a layer that reports a table of its own, in place of the table of examples. */
  readonly heading?: string;
  /** Replaces the task of this layer's kind, where only layers of the same kind stand above. */
  task?(top: Layer): Task;
  /** Whether the layer is of no use unless its `task` is the one that runs. */
  readonly needsOwnTask?: boolean;
}

/** A kind of problem: the label that a layer takes and the prediction that it gives, as the interface `L`. */
export interface Kind<L extends Layer = Layer> {
  /** Completes "a learner of ...". */
  readonly name: string;
  task(top: L, stack: Stack): Task;
}

export interface Reduction<L extends Layer = Layer> {
  /** Names its section in Leveret's container, and so must never change. */
  readonly name: string;
  /** The options that turn it on. Without any, it is in every stack that reaches down to it. */
  readonly options: readonly Option[];
  /** The kind of layer that it builds; or "same" if that is the kind of its base, whichever it is. */
  readonly provides: Kind<L> | "same";
  /** For a reduction that its options do not always turn on. */
  isOn?(settings: Settings): boolean;
  /** Builds the layer. It may imply options for those below, before it asks for its base. */
  build(stack: Stack): L;
}

/** Every option and reduction of a package, the reductions from the top of the stack down. */
export interface Catalog {
  readonly options: readonly OptionGroup[];
  readonly reductions: readonly Reduction[];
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
  /** Where the example at hand will be counted: `stats` in a run, another in `test`, and nowhere in `predict`. */
  readonly currentStats: RunStats | undefined;
  /** There once `base` has returned. */
  readonly model: LinearModel;
  /** Read it at each prediction: it changes while an example is being explained. */
  readonly inspector: Inspector | undefined;
  /** The product of the copies that the layers above have asked for. */
  readonly copiesAbove: number;
  /** Reports a problem with the example at hand. Throws, where input is strict. */
  readonly complain: Complain;
  /** Reports, once for each kind, something that never stops a run. */
  advise(kind: string, message: string): void;
  /** Builds the rest of the stack, which must be of this kind, with room for `copies` of it. */
  base<L extends Layer>(kind: Kind<L>, copies?: number): L;
  /** Like `base`, for a reduction that works over several kinds. */
  baseOf(kinds: readonly Kind[], copies?: number): { kind: Kind; layer: Layer };
  /**
   * Like `base`, for a layer that addresses single weights. Below it a feature's hash is taken as its index, so the
   * layer must multiply the hashes that it is given by `spread`, to leave room for the submodels.
   */
  baseByIndex<L extends Layer>(kind: Kind<L>, copies: number): { layer: L; model: LinearModel; spread: number };
  /** Makes the weights. For the optimizer at the bottom. */
  linearModel(stride: number, rule?: RateRule): LinearModel;
}
