export * from "@leveret/pipeline/plot";
