import { fileURLToPath } from "node:url";
import { Launcher } from "./driver/launcher.js";
import { SparkError } from "./driver/spark-error.js";
import { SparkSession } from "./driver/spark-session.js";
import type { DriverHost } from "./driver/task-server.js";

export interface SparkOptions {
  /** Such as "spark://host:7077" or "yarn". By default that of Spark's configuration, or else "local[*]": this machine's cores. */
  readonly master?: string;
  /** Spark's own properties, such as `spark.executor.memory`. */
  readonly conf?: Readonly<Record<string, string | number | boolean>>;
  /** The Python that has pyspark; by default PYSPARK_DRIVER_PYTHON, PYSPARK_PYTHON or "python3". */
  readonly python?: string;
  /** The executors' command for Node; by default this Node under a local master, and "node" under any other. */
  readonly node?: string;
  /** The longest that a task waits for the others, which must cover a pass. Ten minutes by default. */
  readonly timeoutMs?: number;
}

const LOOPBACK = "127.0.0.1";

const LOCAL_MASTER = /^(local|spark:\/\/(localhost|127\.0\.0\.1):)/;

interface Started extends DriverHost {
  readonly isLocal: boolean;
  /** The property `spark.leveret.node`. */
  readonly node: string | null;
}

/** These and `ON_ONE_MACHINE` yield to the user's properties, and to those of spark-defaults.conf. */
const DEFAULTS = {
  "spark.app.name": "leveret",
  "spark.ui.showConsoleProgress": false,
  "spark.sql.jsonGenerator.ignoreNullFields": false,
  // Otherwise a row with too few cells passes, if the missing ones are not used.
  "spark.sql.csv.parser.columnPruning.enabled": false,
  // So that a small table is cut into as many partitions as were asked for.
  "spark.sql.files.openCostInBytes": 1,
  // After an executor is lost, a job waits a minute for its replacement.
  "spark.scheduler.barrier.maxConcurrentTasksCheck.interval": "1s",
  "spark.scheduler.barrier.maxConcurrentTasksCheck.maxFailures": 60,
};

const ON_ONE_MACHINE = {
  "spark.driver.host": LOOPBACK,
  "spark.ui.enabled": false,
};

/** The path of a file that build-assets.ts has written beside this module. */
const asset = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

/**
 * Starts a Spark application. It needs Python with pyspark, and Java.
 * Rejects with a `SparkError` if Spark does not start.
 */
export async function startSpark(options: SparkOptions = {}): Promise<SparkSession> {
  const { env } = process;
  const { master = options.conf?.["spark.master"], timeoutMs } = options;
  const { python: command = env.PYSPARK_DRIVER_PYTHON ?? env.PYSPARK_PYTHON ?? "python3" } = options;
  const conf = { ...options.conf, ...(master !== undefined && { "spark.master": master }) };
  const ownEnv = LOCAL_MASTER.test(String(master)) ? { SPARK_LOCAL_IP: LOOPBACK, ...env } : env;
  const python = new Launcher(command, asset("python/launcher.py"), ownEnv);
  try {
    const request = { conf, defaults: DEFAULTS, local_master: LOCAL_MASTER.source, local_defaults: ON_ONE_MACHINE };
    const started = await python.ask<Started>("start", { ...request, bundle: asset("leveret-task.mjs") });
    const { node = started.node ?? (started.isLocal ? process.execPath : "node") } = options;
    return new SparkSession({ ...started, python, node, timeoutMs });
  } catch (error) {
    await python.stop();
    throw new SparkError([(error as Error).message, python.log].filter(Boolean).join("\nSpark's log ends:\n"));
  }
}
