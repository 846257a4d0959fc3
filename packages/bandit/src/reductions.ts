export * from "@leveret/learner/reductions";
