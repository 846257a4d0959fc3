export * from "@leveret/allreduce";
export * from "@leveret/bandit";
// The bandit package's learner is the other's with more reductions.
export { Learner, type LearnerKind, type LearnerOptions } from "@leveret/bandit";
export * from "@leveret/hashing";
export * from "@leveret/learner";
export * from "@leveret/pipeline";
