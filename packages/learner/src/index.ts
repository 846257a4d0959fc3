export type { FitOptions, FitReport, LearnerHooks, Statistics, TestOptions } from "./base-learner.js";
export { DataError, LeveretError, ModelError, OptionError } from "./errors.js";
export { Learner, type LearnerOptions } from "./learner.js";
export type { Choices, LearnerKind } from "./learner-kinds.js";
export type { FeatureObject, FeatureValue, FeatureVector } from "./parsers/object-hasher.js";
export type { DataSource } from "./training/data-source.js";
export type { Data, Row } from "./training/row-source.js";
export type { Progress } from "./training/train.js";
