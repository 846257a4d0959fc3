// The Node half of `internal`: shared between Leveret's packages, and no promise to anyone else.
export * from "./node/atomic-file.js";
export { ChunkParser } from "./node/chunk-parser.js";
export * from "./node/file-error.js";
export * from "./node/model-file.js";
export * from "./node/read-examples.js";
export * from "./node/read-whole-file.js";
export { StreamChunker } from "./node/stream-chunker.js";
export { isPlainText, textBytes } from "./node/text-bytes.js";
