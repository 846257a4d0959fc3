// What passes between the driver and its tasks. Both ends are the same build, so none of it is a stable format.
import type { Checkpoint, SerializedError } from "@leveret/cluster/internal";
import type { FileJob } from "@leveret/cluster/internal-node";
import type { JsonLinesOptions } from "@leveret/pipeline/node";

/** How a task reaches the driver. */
export interface DriverAddress {
  readonly host: string;
  readonly port: number;
  readonly token: string;
}

/** What the launcher gives a task on standard input. */
export interface TaskContext extends DriverAddress {
  readonly partition: number;
  /** The partition as a local file: VW's text, or a table as JSON Lines. */
  readonly path: string;
  readonly rows: number;
  /** In training, among the partitions that have rows. */
  readonly rank: number;
  readonly size: number;
  /** In scoring, where to write. */
  readonly output: string;
}

interface TableWork {
  /** As `save` gives it. */
  readonly stage: Uint8Array;
  readonly types: JsonLinesOptions["types"];
}

export type Training =
  | { readonly kind: "train"; readonly job: FileJob; readonly syncsPerPass: number }
  | ({ readonly kind: "fit" } & TableWork);

export type Scoring =
  | { readonly kind: "predict"; readonly job: FileJob }
  | ({ readonly kind: "transform"; readonly columns: readonly string[] | undefined } & TableWork);

export interface TrainingTask {
  readonly work: Training;
  readonly coordinator: { readonly port: number; readonly timeoutMs: number | undefined };
  readonly resumeFrom: Checkpoint | undefined;
}

export type Task = TrainingTask | { readonly work: Scoring };

/** A task's message. Only the first kind has an answer: its `Task`. */
export type Report =
  | { readonly ready: number }
  | { readonly rank: number; readonly size: number; readonly checkpoint: Checkpoint }
  | { readonly result: unknown }
  | { readonly warning: string }
  | { readonly error: SerializedError };
