// The Node half of `internal`: shared between Leveret's packages, and no promise to anyone else.
export { ChunkParser } from "./node/chunk-parser.js";
export { withModelFile } from "./node/model-file.js";
export {
  type ExampleInput,
  type ReadExamplesOptions,
  readCachedExamples,
  readExamples,
  readFilePart,
  streamPieces,
} from "./node/read-examples.js";
export { standardInput } from "./node/standard-input.js";
export { StreamChunker } from "./node/stream-chunker.js";
