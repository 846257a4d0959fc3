export * from "@leveret/allreduce/node";
export * from "@leveret/learner/node";
