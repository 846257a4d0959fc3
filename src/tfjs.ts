export * from "@leveret/tfjs";
