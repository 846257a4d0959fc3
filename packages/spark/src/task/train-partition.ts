import { statSync } from "node:fs";
import { joinCluster } from "@leveret/allreduce/node";
import type { WorkerContext } from "@leveret/cluster/internal";
import { trainShard } from "@leveret/cluster/internal-node";
import { Estimator, loadStage } from "@leveret/pipeline";
import { fitRemotePartition } from "@leveret/pipeline/internal";
import { streamJsonLines } from "@leveret/pipeline/node";
import type { TaskContext, TrainingTask } from "../protocol/messages.js";
import type { DriverClient } from "./driver-client.js";

/** Gives the model at rank 0, and nothing at any other. */
export async function trainPartition(
  { work, coordinator, resumeFrom }: TrainingTask,
  { host, rank, size, partition, path, rows }: TaskContext,
  driver: DriverClient,
): Promise<unknown> {
  // The member is not closed: the driver must get an error from this task before the other tasks fail.
  const worker: WorkerContext = {
    peers: await joinCluster({ host, ...coordinator, rank, size }),
    resumeFrom,
    saveCheckpoint: async (checkpoint) => void (await driver.send({ rank, size, checkpoint })),
    warn: driver.warn,
  };
  if (work.kind === "train") {
    const file = { path, name: `partition ${partition}`, start: 0, end: statSync(path).size };
    return trainShard(
      work.job,
      { ...file, syncsPerPass: work.syncsPerPass, learnersInProcess: 1, hasSpareCore: false },
      worker,
    );
  }
  const table = streamJsonLines(path, { types: work.types });
  const model = await fitRemotePartition(loadStage(work.stage, Estimator), table, { worker, numRows: rows });
  return rank === 0 ? model.save() : undefined;
}
