// The program that Python starts. The build bundles it into one file, which ships with the job.
import { readJsonFrame } from "./protocol/frames.js";
import type { TaskContext } from "./protocol/messages.js";
import { runTask } from "./task/run-task.js";

try {
  await runTask(readJsonFrame(0) as TaskContext);
  process.exit(0);
} catch (error) {
  console.error((error as Error).message);
  process.exit(1);
}
