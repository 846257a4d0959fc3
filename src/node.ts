export * from "@leveret/allreduce/node";
export * from "@leveret/bandit/node";
export * from "@leveret/cluster/node";
export * from "@leveret/learner/node";
export * from "@leveret/pipeline/node";
