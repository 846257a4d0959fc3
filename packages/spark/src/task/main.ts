// The program that each Spark task runs. The build bundles it into one file, which ships with the job.
import { once } from "node:events";
import { createInterface } from "node:readline";
import { serializeError } from "@leveret/cluster/internal";
import type { TaskContext } from "../protocol/messages.js";
import { DriverClient } from "./driver-client.js";
import { scorePartition } from "./score-partition.js";
import { trainPartition } from "./train-partition.js";

// The input stays open for as long as Spark wants this task.
const input = createInterface(process.stdin).on("close", () => process.exit(1));
const context: TaskContext = JSON.parse((await once(input, "line"))[0]);
const driver = new DriverClient(context);

async function work(): Promise<void> {
  const task = await driver.send({ ready: context.rank });
  const result =
    "coordinator" in task
      ? await trainPartition(task, context, driver)
      : await scorePartition(task.work, context, driver.warn);
  await driver.send({ result });
}

async function reportError(error: unknown): Promise<never> {
  await driver.send({ error: serializeError(error) });
  throw error;
}

try {
  await work().catch(reportError);
  process.exit(0);
} catch (error) {
  console.error((error as Error).message);
  process.exit(1);
}
