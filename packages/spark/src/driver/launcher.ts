import { type ChildProcess, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import type { PythonDriver } from "./jobs.js";
import { SparkError, unwrap } from "./spark-error.js";

/** The end of Spark's log, which tells why it stopped. */
const LOG_TAIL = 2000;
const STOP_TIMEOUT_MS = 30_000;

/** A Python process running launcher.py, which holds the Spark session. It answers one request at a time. */
export class Launcher implements PythonDriver {
  readonly #child: ChildProcess;
  readonly #answers: AsyncIterator<string>;
  /** Says why the process is gone, once it is. */
  readonly #ended: Promise<string>;
  #log = "";

  constructor(python: string, script: string, env: NodeJS.ProcessEnv) {
    // In its own process group it gets no signal from the terminal, and shuts down cleanly when its input ends.
    const child = spawn(python, [script], { env, stdio: ["pipe", "ignore", "pipe", "pipe"], detached: true });
    this.#child = child;
    this.#answers = createInterface(child.stdio[3] as Readable)[Symbol.asyncIterator]();
    child.stdin?.on("error", () => {});
    child.stderr?.on("data", (text) => {
      this.#log = (this.#log + text).slice(-LOG_TAIL);
    });
    this.#ended = new Promise((resolve) => {
      child.on("error", ({ message }) =>
        resolve(
          `Spark is started through Python 3, and ${python} cannot be run (${message}); install it with pyspark, or set PYSPARK_PYTHON`,
        ),
      );
      child.on("exit", (status, signal) => resolve(`Spark's launcher ended with ${signal ?? `status ${status}`}`));
    });
  }

  get log(): string {
    return this.#log.trim();
  }

  /** Calls a method of the launcher's `Session`. A signal cancels the Spark job that it is running. */
  async ask<Value = void>(call: string, args: object, signal?: AbortSignal): Promise<Value> {
    signal?.throwIfAborted();
    const cancel = (): unknown => this.#child.stdin?.write("\n");
    signal?.addEventListener("abort", cancel);
    this.#child.stdin?.write(`${JSON.stringify({ call, arguments: args })}\n`);
    const next = await Promise.race([this.#answers.next(), this.#ended.then(() => undefined)]);
    signal?.removeEventListener("abort", cancel);
    signal?.throwIfAborted();
    if (!next || next.done) throw new SparkError(await this.#ended);
    return unwrap(JSON.parse(next.value));
  }

  /** Resolves once Python and Java have ended. */
  async stop(): Promise<void> {
    this.#child.stdin?.end();
    const timer = setTimeout(() => process.kill(-(this.#child.pid as number), "SIGKILL"), STOP_TIMEOUT_MS);
    await this.#ended;
    clearTimeout(timer);
  }
}
