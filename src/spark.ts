export * from "@leveret/spark";
