export * from "@leveret/learner/ftrl";
