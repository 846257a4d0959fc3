// Shared between Leveret's packages, and no promise to anyone else.
export { containerKind, isContainer, readContainer, writeContainer } from "./container.js";
export { streamDecoder } from "./encoding.js";
export { DataError, described, LeveretError, located, ModelError, OptionError, quoted } from "./errors.js";
export { grown } from "./grow.js";
export { nearest } from "./nearest.js";
export { describeRange, isInRange, type NumberRange } from "./number-range.js";
export {
  expectation,
  joinParams,
  type ParamOptions,
  type ParamSpec,
  type ParamSpecs,
  type ParamValues,
  resolveParams,
  type UserParamSpecs,
} from "./params.js";
export { suggest } from "./suggest.js";
export { untilAborted } from "./until-aborted.js";
export { decodeUtf8, encodeUtf8, writeUtf8 } from "./utf8.js";
export { type Complain, Warnings } from "./warnings.js";
export { countCores, startWorker, type WorkerFile, WorkerStartError, workerObstacle } from "./workers.js";
