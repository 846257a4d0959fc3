// What running the stages on another engine's partitions needs to know of them.
import type { Table } from "@leveret/table/internal";
import type { Stage } from "../stage/stage.js";
import type { Transformer } from "../stage/transformer.js";
import { UNCHECKED } from "../stage/warning-options.js";
import { VowpalWabbitGenericProgressive } from "./generic-progressive.js";

/** Gives a function that transforms one partition's chunks, in their order. */
export function partitionTransform(stages: readonly Transformer[]): (chunk: Table) => Table {
  const steps = stages.map((stage) =>
    stage instanceof VowpalWabbitGenericProgressive
      ? stage.startPartition()
      : (chunk: Table) => stage.transform(chunk, UNCHECKED),
  );
  return (chunk) => steps.reduce((table, step) => step(table), chunk);
}

/** What a stage's learner predicts for an example without features, which shows the shape of all its predictions. */
export function samplePredictionOf(stage: Stage): unknown {
  return (stage as { samplePrediction?(): unknown }).samplePrediction?.();
}
