// The program that Python starts, on executors and on PySpark's driver. The build bundles it into one file.
import { readMessage } from "./protocol/frames.js";
import type { TaskContext } from "./protocol/messages.js";
import { type DriverRequest, serveDriver } from "./pyspark/serve-driver.js";
import { type TransformRequest, transformBatches } from "./pyspark/transform-batches.js";
import { runTask } from "./task/run-task.js";

type Request =
  | ({ readonly role: "task" } & TaskContext)
  | ({ readonly role: "transform" } & TransformRequest)
  | ({ readonly role: "driver" } & DriverRequest);

try {
  const request = readMessage(0) as Request;
  if (request.role === "task") await runTask(request);
  else if (request.role === "transform") transformBatches(request);
  else await serveDriver(request);
  process.exit(0);
} catch (error) {
  console.error((error as Error).message);
  process.exit(1);
}
