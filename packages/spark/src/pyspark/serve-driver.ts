import { createInterface } from "node:readline";
import { LeveretError } from "@leveret/runtime/internal";
import type { PythonDriver } from "../driver/jobs.js";
import { unwrap } from "../driver/spark-error.js";
import type { DriverHost } from "../driver/task-server.js";
import { writeMessage } from "../protocol/frames.js";
import { DRIVER_CALLS } from "./driver-calls.js";

export interface DriverRequest {
  readonly call: keyof typeof DRIVER_CALLS;
  readonly arguments: never;
  /** Set for a call that runs Spark's jobs. */
  readonly cluster: DriverHost & { readonly node: string; readonly timeoutMs: number };
}

/** Answers one call. Meanwhile it may send Python warnings, and calls of its own, each answered with a line of JSON. */
export async function serveDriver({ call, arguments: given, cluster }: DriverRequest): Promise<void> {
  const answers = createInterface(process.stdin)
    .on("close", () => process.exit(1))
    [Symbol.asyncIterator]();
  // A job needs no cancelling: once one task has reported a fault, the others are refused.
  const python: PythonDriver = {
    async ask(name, args) {
      writeMessage(1, { call: name, arguments: args });
      return unwrap(JSON.parse((await answers.next()).value));
    },
  };
  const hooks = { warn: (warning: string) => writeMessage(1, { warning }) };
  try {
    writeMessage(1, {
      value: (await DRIVER_CALLS[call](given, { connection: { ...cluster, python }, hooks })) ?? null,
    });
  } catch (error) {
    if (!(error instanceof LeveretError)) throw error;
    writeMessage(1, { error: error.message });
  }
}
