// The program that each Spark task runs. The build gathers it into one file, which ships with the job.
import { once } from "node:events";
import { createInterface } from "node:readline";
import { sendable } from "@leveret/cluster/internal";
import type { Ticket } from "../messages.js";
import { DriverLink } from "./driver-link.js";
import { scorePartition } from "./score-partition.js";
import { trainPartition } from "./train-partition.js";

// The input stays open for as long as Spark wants this task.
const input = createInterface(process.stdin).on("close", () => process.exit(1));
const ticket: Ticket = JSON.parse((await once(input, "line"))[0]);
const driver = new DriverLink(ticket);

async function work(): Promise<void> {
  const orders = await driver.tell({ ready: ticket.rank });
  const result =
    "coordinator" in orders
      ? await trainPartition(orders, ticket, driver)
      : await scorePartition(orders.work, ticket, driver.warn);
  await driver.tell({ result });
}

async function reportFault(error: unknown): Promise<never> {
  await driver.tell({ error: sendable(error) });
  throw error;
}

try {
  await work().catch(reportFault);
  process.exit(0);
} catch (error) {
  console.error((error as Error).message);
  process.exit(1);
}
