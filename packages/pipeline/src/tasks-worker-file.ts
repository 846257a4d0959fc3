import type { WorkerFile } from "@leveret/runtime/internal";

/** The worker imports every stage, so it lies above their folders. Its location is given here, beside it. */
export const TASKS_WORKER: WorkerFile = { name: "tasks.worker.js", beside: import.meta.url };
