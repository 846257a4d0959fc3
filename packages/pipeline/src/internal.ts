// Shared between Leveret's packages, and no promise to anyone else.
export { fitRemotePartition } from "./stage/fit-remote-partition.js";
export { VowpalWabbitEstimator } from "./vw/vw-estimator.js";
