// The Node half of `internal`: shared between Leveret's packages, and no promise to anyone else.
export { AtomicFile, removeTempFiles, writeAtomically, writeFully } from "./node/atomic-file.js";
export { attempt, FileError } from "./node/file-error.js";
export { isWrittenDirectly } from "./node/output-target.js";
export { ProgressLine } from "./node/progress-line.js";
export { readWholeFile } from "./node/read-whole-file.js";
export { afterPeeking, descriptorPieces, filePieces, isPlainText, type Pieces, textBytes } from "./node/text-bytes.js";
