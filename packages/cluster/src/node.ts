export type { TrainedModel } from "./node/file-job.js";
export { type ThreadTrainingOptions, trainOnThreads } from "./node/train-on-threads.js";
