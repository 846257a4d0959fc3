// Shared between Leveret's packages, and no promise to anyone else.
export { type Checkpoint, Checkpoints } from "./checkpoints.js";
export { onceEach } from "./once-each.js";
export { received, type SentError, sendable } from "./sent-error.js";
export { MAX_SHARDS, runWorkers } from "./threads/run-workers.js";
export { groupOf, MAX_SYNCS_PER_PASS, openWorkerEngine, trainAsWorker, type WorkerContext } from "./worker-context.js";
