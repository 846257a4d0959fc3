import type { WeightName } from "../insight/inspector.js";
import type { ModelFields } from "../model/fields.js";
import type { Settings } from "../options/settings.js";
import type { AllreduceGroup } from "./allreduce-group.js";
import type { SubmodelSources } from "./conversion.js";
import type { Answer } from "./query.js";
import type { Task } from "./task.js";

export interface ModelFile {
  readonly fields: ModelFields;
  /** When writing: whether to include the state that training resumes from. */
  readonly resumable: boolean;
  /** When writing: whether to leave the weights out, because another learner's file has the same. */
  readonly omitsWeights?: boolean;
  /** When writing: whether the layer's `extraState` is stored with it. */
  readonly isInContainer?: boolean;
  /** When writing `--invert_hash`. */
  readonly names?: ReadonlyMap<number, WeightName>;
}

/** One call of `train`, as a layer that works by whole passes sees it. */
export interface Run {
  readonly passes: number;
  /** Whether some examples of each pass are measured and not learnt from. */
  readonly holdsOut: boolean;
  /** Which per-example results are used, for a layer that can skip computing them. By default, all are. */
  readonly outputNeeds?: {
    readonly wantsPredictions: boolean;
    /** Absent if no loss is shown. */
    readonly table?: { isDueAt(weight: number): boolean };
  };
  /** Whether to repeat what VW's command does, where the library corrects it. */
  readonly actsAsVw?: boolean;
  /** Takes lines of progress, with their line ends. */
  readonly report?: (text: string) => void;
  /** Takes a message for the log, such as why the run stops. */
  readonly inform?: (message: string) => void;
  /** Set where several learners share the data. */
  readonly group?: AllreduceGroup;
}

/** What a layer that forwards its queries does to their answers. */
export interface Forwarding {
  readonly finish?: (answer: Answer) => void;
  /** Unless `finish` changes the loss, it runs only for the predictions that someone reads. */
  readonly changesLoss?: boolean;
}

/** One learner in a reduction stack. It reduces its problem to queries to its base, the layer below. */
export interface Layer {
  /**
   * The submodels that one call uses: `k * base.width` for k copies of the base. Copy i is at `offset + i *
   * base.width`.
   */
  readonly width: number;
  /** Declares that the layer hands each query to its base as it is. The execution plan may then bypass it. */
  readonly forwards?: Forwarding;
  /** Declares that the layer asks its base about the example's own features alone, which the dense path needs. */
  readonly keepsFeatures?: boolean;
  /** Declares that a feature meets few of the submodels, so that most of the weights may never be touched. */
  readonly usesFewSubmodels?: boolean;
  /** For a topic model. VW's header has a field for it. */
  readonly topics?: number;
  /** Sets the initial weights. Runs before any VW model is read over them. */
  initialize?(): void;
  /** This layer's part of a VW model. Layers follow each other from the top down. */
  state?(file: ModelFile): void;
  /** What VW's format lacks for training to resume exactly; Leveret's container holds it. */
  extraState?(fields: ModelFields): void;
  /**
   * For a layer that a model for prediction only leaves out, with all but one of its copies of the base. Edits
   * `settings` into those of that model.
   */
  forPrediction?(settings: Settings): SubmodelSources;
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
  /** Called at the end of a run, even one that fails. */
  endRun?(): void;
  /** For a layer that reports a table of its own, in place of the table of examples. */
  readonly heading?: string;
  /** Replaces the task of this layer's kind, where only layers of the same kind stand above. */
  task?(top: Layer): Task;
  /** Whether the layer works only with its own `task`. A stack that would run another is refused. */
  readonly needsOwnTask?: boolean;
}
