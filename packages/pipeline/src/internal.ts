// Shared between Leveret's packages, and no promise to anyone else.
export type { FeatureCounts } from "./vw/known-features.js";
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
export type { OneStepAhead } from "./vw/train-partitions.js";
