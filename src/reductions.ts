export * from "@leveret/bandit/reductions";
