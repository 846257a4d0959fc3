// Shared between Leveret's packages, and no promise to anyone else.

export { BUILT_IN_STAGES } from "./persistence/built-in-stages.js";
export { chooseTask, isMissingLabel, LabelReader } from "./train/columns/labels.js";
export {
  candidateRows,
  describeTask,
  describeValidation,
  formatCount,
  formatPercent,
  metricRows,
} from "./train/summary-text.js";
export { fittedOf, TrainedModel } from "./train/trained-models.js";
export { toProbabilities } from "./train/validation/loss.js";
export { newScorecard } from "./train/validation/scorecard.js";
export type { FeatureCounts } from "./vw/known-features.js";
export { partitionTransform, samplePredictionOf } from "./vw/partition-transform.js";
export {
  countKnownFeatures,
  findPartitionValues,
  fitRemotePartition,
  type PartitionValues,
  type RemoteResult,
  splitStages,
  textColumnsOf,
  vwStateOf,
  withPartitionValues,
  withVwState,
} from "./vw/remote-fit.js";
export { rewardEstimates } from "./vw/reward-estimates.js";
export type { OneStepAhead } from "./vw/train-partitions.js";
export type { VowpalWabbitModel } from "./vw/vw-model.js";
