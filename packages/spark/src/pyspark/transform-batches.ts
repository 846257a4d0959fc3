import type { Transformer } from "@leveret/pipeline";
import { partitionTransform } from "@leveret/pipeline/internal";
import { BatchReader } from "../arrow/batch-reader.js";
import { writeBatch } from "../arrow/write-batch.js";
import { readFrame, writeFrame } from "../protocol/frames.js";
import type { SparkField } from "../protocol/spark-types.js";
import { frameSource } from "./frame-source.js";
import { buildStage, type StageSpec } from "./stage-spec.js";

export interface TransformRequest {
  readonly stages: readonly StageSpec[];
  readonly inputs: readonly SparkField[];
  readonly outputs: readonly SparkField[];
  readonly hasLargeTypes: boolean;
}

/** Answers each Arrow batch on standard input with the stages' output columns, until the input ends. It needs no driver. */
export function transformBatches({ stages, inputs, outputs, hasLargeTypes }: TransformRequest): void {
  const built = stages.map(buildStage) as Transformer[];
  const reader = new BatchReader(frameSource(inputs, built, hasLargeTypes));
  const transform = partitionTransform(built);
  let rows = 0;
  for (let message = readFrame(0); message; message = readFrame(0)) {
    try {
      const table = reader.read(message);
      writeFrame(1, writeBatch(transform(table), outputs));
      rows += table.numRows;
    } catch (error) {
      if (rows > 0) (error as Error).message += ` (in the batch that starts at the partition's row ${rows})`;
      throw error;
    }
  }
}
