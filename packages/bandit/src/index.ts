export { Learner, type LearnerOptions } from "./api/learner.js";
export type { LearnerKind } from "./api/learner-kinds.js";
export { type LearnerMetrics, learnerMetrics } from "./api/learner-metrics.js";
export { type MergeOptions, mergeModels } from "./api/merge-models.js";
export type { CandidatePolicy } from "./evaluation/candidates.js";
export {
  evaluatePolicies,
  type LogLines,
  type PolicyEvaluation,
  type PolicyEvaluationOptions,
  type SkippedEvents,
} from "./evaluation/evaluate-policies.js";
export type { LoggedChoice, SkipReason } from "./evaluation/logged-event.js";
export {
  type Estimate,
  type PolicyEstimates,
  PolicyEstimator,
  type PolicyEstimatorOptions,
  type PolicyObservation,
} from "./evaluation/policy-estimator.js";
export type { SlotEstimates } from "./evaluation/slot-estimators.js";
export type { ContinuousOutcome } from "./labels/continuous-label.js";
export type { ContinuousAction, DensitySegment } from "./labels/density.js";
export type {
  ActionSlot,
  BanditEvent,
  BanditOutcome,
  SlateEvent,
  SlateOutcome,
  SlateSlot,
  SlotsEvent,
} from "./labels/typed-events.js";
export {
  Bandit,
  type BanditStatistics,
  type RankResult,
  type RankSlotsResult,
  type SlotResult,
} from "./loop/bandit.js";
export type { BanditOptions, EventLog } from "./loop/bandit-options.js";
export type { BanditAction, BanditSlot } from "./policies/decision.js";
export type { ActionCost, ActionProbability, MultiworldPrediction } from "./tasks/results.js";
