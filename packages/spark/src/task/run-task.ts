import { serializeError } from "@leveret/cluster/internal";
import type { TaskContext, Work } from "../protocol/messages.js";
import { DriverClient } from "./driver-client.js";
import { scorePartition } from "./score-partition.js";
import { surveyPartition } from "./survey-partition.js";
import { trainPartition } from "./train-partition.js";

/** Asks the driver what to do with a partition that lies on the local disk, and reports the result or the error. */
export async function runTask(context: TaskContext): Promise<void> {
  // The input stays open for as long as Spark wants this task.
  process.stdin.on("close", () => process.exit(1)).resume();
  const driver = new DriverClient(context);
  try {
    await driver.send({ result: await perform(await driver.send<Work>({ ready: true }), context, driver) });
  } catch (error) {
    await driver.send({ error: serializeError(error) });
    throw error;
  }
}

async function perform(work: Work, context: TaskContext, driver: DriverClient): Promise<unknown> {
  if (work.kind === "train" || work.kind === "fit") return trainPartition(work, context, driver);
  if (context.parts.length === 0) return undefined;
  if (work.kind === "predict" || work.kind === "transform") return scorePartition(work, context, driver.warn);
  return surveyPartition(work, context.parts, driver.warn);
}
