// The Node half of `internal`: shared between Leveret's packages, and no promise to anyone else.
export {
  checkShardable,
  type FileJob,
  learnerFlags,
  openJob,
  saveCommandSkipper,
  type TrainedModel,
  trainShard,
} from "./node/file-job.js";
export {
  type PlainFile,
  readShard,
  readsParagraphs,
  requireSplittable,
  splitIntoShards,
  withPlainFile,
} from "./node/file-shard.js";
export { checkCount, type JobOptions, prepareJob } from "./node/prepare-job.js";
export { runOnThreads } from "./node/run-on-threads.js";
export { serveWorkers } from "./node/serve-workers.js";
