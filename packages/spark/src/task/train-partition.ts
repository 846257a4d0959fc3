import { closeSync, openSync, statSync } from "node:fs";
import { joinCluster } from "@leveret/allreduce/node";
import type { WorkerContext } from "@leveret/cluster/internal";
import { trainShard } from "@leveret/cluster/internal-node";
import { Estimator, loadStage, Table } from "@leveret/pipeline";
import { findPartitionValues, fitRemotePartition, type OneStepAhead } from "@leveret/pipeline/internal";
import { BatchReader, formOf } from "../arrow/batch-reader.js";
import { writeBatch } from "../arrow/write-batch.js";
import { framesIn, writeFrame } from "../protocol/frames.js";
import type { PartitionSummary, Placement, SpooledPart, TaskContext, Training } from "../protocol/messages.js";
import { isVectorType, type SparkField } from "../protocol/spark-types.js";
import { columnsIn, joinForms, type VectorForm } from "../protocol/table-source.js";
import type { DriverClient } from "./driver-client.js";
import { partitionTable } from "./partition-table.js";

const ROWS_PER_BATCH = 10_000;

/** Waits until every task has described its partition, and then learns with those that have rows. */
export async function trainPartition(given: Training, context: TaskContext, driver: DriverClient): Promise<unknown> {
  const { host, partition, numPartitions, parts } = context;
  const summary = await summarize(given, parts);
  const placement = await driver.send<Placement | undefined>({ summary, numPartitions });
  if (!placement) return undefined;
  const { work, rank, size, coordinator, resumeFrom } = placement;
  // The member is not closed: the driver must get an error from this task before the other tasks fail.
  const worker: WorkerContext = {
    peers: await joinCluster({ host, ...coordinator, rank, size }),
    resumeFrom,
    saveCheckpoint: (checkpoint) => driver.send({ rank, size, checkpoint }),
    warn: driver.warn,
  };
  if (work.kind === "train") {
    const file = { path: parts[0].path, name: `partition ${partition}`, start: 0, end: summary.rows };
    const shard = { ...file, syncsPerPass: work.syncsPerPass, learnersInProcess: 1, hasSpareCore: false };
    return trainShard(work.job, shard, worker);
  }
  const [estimator, rows] = [loadStage(work.stage, Estimator), partitionTable(work.source, parts)];
  const remote = { worker, numRows: summary.rows };
  const { model, statistics, oneStepAhead } = await fitRemotePartition(estimator, rows, remote);
  if (oneStepAhead && work.predictionFields) writePredictions(oneStepAhead, work.predictionFields, context.output);
  return { model, statistics: { ...statistics, partitionId: partition } };
}

async function summarize(work: Training, parts: readonly SpooledPart[]): Promise<PartitionSummary> {
  const forms = new Map<string, VectorForm>();
  const empty = { rows: 0, labels: [], splits: [], forms };
  if (parts.length === 0) return empty;
  if (work.kind === "train") return { ...empty, rows: statSync(parts[0].path).size };
  const { source } = work;
  let rows = 0;
  if (source.format === "arrow") {
    const reader = new BatchReader(source);
    for (const message of framesIn(parts[0].path)) {
      const batches = [...reader.decode(message)];
      rows += batches[0][1].length;
      for (const [c, [name, batch]] of batches.entries()) {
        const form = isVectorType(source.fields[c].type) && formOf(batch);
        if (form) forms.set(name, joinForms(forms.get(name), form));
      }
    }
  } else for await (const chunk of partitionTable(source, parts, columnsIn(source).slice(0, 1))) rows += chunk.numRows;
  const read = (names: readonly string[]) => partitionTable(source, parts, names);
  return { rows, forms, ...(await findPartitionValues(loadStage(work.stage, Estimator), columnsIn(source), read)) };
}

function writePredictions({ ids, predictions }: OneStepAhead, fields: readonly SparkField[], path: string): void {
  const table = Table.fromColumns({ [fields[0].name]: ids, [fields[1].name]: predictions });
  const descriptor = openSync(path, "w");
  for (let start = 0; start < table.numRows; start += ROWS_PER_BATCH) {
    writeFrame(descriptor, writeBatch(table.slice(start, start + ROWS_PER_BATCH), fields));
  }
  closeSync(descriptor);
}
