export * from "@leveret/allreduce";
export * from "@leveret/hashing";
export * from "@leveret/learner";
export * from "@leveret/pipeline";
