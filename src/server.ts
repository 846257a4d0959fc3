export * from "@leveret/server";
