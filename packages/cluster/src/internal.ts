// Shared between Leveret's packages, and no promise to anyone else.
export { type Checkpoint, Checkpoints } from "./common/checkpoints.js";
export { deduplicateWarnings } from "./common/deduplicate-warnings.js";
export { deserializeError, type SerializedError, serializeError } from "./common/serialized-error.js";
export {
  groupOf,
  MAX_SYNCS_PER_PASS,
  openWorkerEngine,
  trainAsWorker,
  type WorkerContext,
} from "./common/worker-context.js";
export { MAX_SHARDS, runWorkers } from "./threads/run-workers.js";
