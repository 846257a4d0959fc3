import { fileURLToPath } from "node:url";
import { Launcher } from "./driver/launcher.js";
import { SparkError } from "./driver/spark-error.js";
import { SparkSession } from "./driver/spark-session.js";

export interface SparkOptions {
  /** Such as "spark://host:7077" or "yarn". By default "local[*]": this machine's cores. */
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

const DEFAULTS = {
  "spark.app.name": "leveret",
  "spark.ui.showConsoleProgress": false,
  "spark.sql.jsonGenerator.ignoreNullFields": false,
  // So that a small table is cut into as many partitions as were asked for.
  "spark.sql.files.openCostInBytes": 1,
  // After an executor is lost, a job waits a minute for its replacement.
  "spark.scheduler.barrier.maxConcurrentTasksCheck.interval": "1s",
  "spark.scheduler.barrier.maxConcurrentTasksCheck.maxFailures": 60,
};

const ON_ONE_MACHINE = {
  "spark.driver.host": LOOPBACK,
  "spark.driver.bindAddress": LOOPBACK,
  "spark.ui.enabled": false,
};

/** The path of a file that build-assets.ts has written beside this module. */
const asset = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

/** Starts a Spark application. It needs Python with pyspark, and Java. */
export async function startSpark(options: SparkOptions = {}): Promise<SparkSession> {
  const { env } = process;
  const { master = String(options.conf?.["spark.master"] ?? "local[*]"), timeoutMs } = options;
  const isLocal = /^(local|spark:\/\/(localhost|127\.0\.0\.1):)/.test(master);
  const { python = env.PYSPARK_DRIVER_PYTHON ?? env.PYSPARK_PYTHON ?? "python3" } = options;
  const { node = isLocal ? process.execPath : "node" } = options;
  const conf = { ...DEFAULTS, ...(isLocal && ON_ONE_MACHINE), ...options.conf, "spark.master": master };
  const launcher = new Launcher(python, asset("launcher.py"), isLocal ? { SPARK_LOCAL_IP: LOOPBACK, ...env } : env);
  try {
    const task = asset("leveret-task.mjs");
    return new SparkSession({ launcher, node, timeoutMs, host: await launcher.ask("start", { conf, task }) });
  } catch (error) {
    await launcher.stop();
    throw new SparkError([(error as Error).message, launcher.log].filter(Boolean).join("\nSpark's log ends:\n"));
  }
}
