// What passes between the driver and its tasks. Both ends are the same build, so none of it is a stable format.
import type { Checkpoint, SerializedError } from "@leveret/cluster/internal";
import type { FileJob } from "@leveret/cluster/internal-node";
import type { PartitionValues } from "@leveret/pipeline/internal";
import type { SparkField } from "./spark-types.js";
import type { ArrowSource, CsvSourcePart, TableSource, VectorForm } from "./table-source.js";

/** How a task reaches the driver. */
export interface DriverAddress {
  readonly host: string;
  readonly port: number;
  readonly token: string;
}

/** A local file with one part of a partition's input. */
export interface SpooledPart {
  readonly id: number;
  readonly path: string;
}

/** What Python gives a task on standard input. */
export interface TaskContext extends DriverAddress {
  readonly partition: number;
  readonly numPartitions: number;
  /** None if the partition is empty. Only CSV has more than one. */
  readonly parts: readonly SpooledPart[];
  readonly output: string;
}

export interface TableWork {
  /** As `save` gives it. */
  readonly stage: Uint8Array;
  readonly source: TableSource;
}

export type Training =
  | { readonly kind: "train"; readonly job: FileJob; readonly syncsPerPass: number }
  /** `predictionFields` are the id and the prediction, if one-step-ahead predictions are to be written. */
  | ({ readonly kind: "fit"; readonly predictionFields?: readonly SparkField[] } & TableWork);

export type Scoring =
  | { readonly kind: "predict"; readonly job: FileJob }
  | ({ readonly kind: "transform"; readonly columns: readonly string[] | undefined } & TableWork);

/** Work that writes nothing, and gives the driver a small result for each partition. */
export type Survey =
  | { readonly kind: "csvTypes"; readonly parts: readonly CsvSourcePart[] }
  | { readonly kind: "textPlaces"; readonly source: ArrowSource }
  | ({ readonly kind: "knownFeatures" | "aggregate" } & TableWork);

export type Work = Training | Scoring | Survey;

/** What a training task says of its partition before any starts to learn. */
export interface PartitionSummary extends PartitionValues {
  /** For VW's text, the bytes. */
  readonly rows: number;
  readonly forms: ReadonlyMap<string, VectorForm>;
}

/** A learner's place among those that have rows, and the work as all the summaries have settled it. */
export interface Placement {
  readonly rank: number;
  readonly size: number;
  readonly work: Training;
  readonly coordinator: { readonly port: number; readonly timeoutMs: number | undefined };
  readonly resumeFrom: Checkpoint | undefined;
}

/** A task's message. `ready` is answered with its `Work`, and `summary` with its `Placement` if it has rows. */
export type Report = { readonly partition: number } & (
  | { readonly ready: true }
  | { readonly summary: PartitionSummary; readonly numPartitions: number }
  | { readonly rank: number; readonly size: number; readonly checkpoint: Checkpoint }
  | { readonly result: unknown }
  | { readonly warning: string }
  | { readonly error: SerializedError }
);
