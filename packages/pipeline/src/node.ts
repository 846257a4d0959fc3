export type { CsvOptions, JsonLinesOptions, LibsvmOptions } from "@leveret/table/internal";
export type { WriteOptions } from "@leveret/table/internal-node";
export {
  type ParquetOptions,
  readCsv,
  readJsonLines,
  readLibsvm,
  readParquet,
  streamCsv,
  streamJsonLines,
  streamLibsvm,
  streamParquet,
  type WriteCsvOptions,
  writeCsv,
  writeJsonLines,
} from "@leveret/table/internal-node";
export { showProgress } from "./node/show-progress.js";
export { readStage, saveNativeModel, writeStage } from "./node/stage-files.js";
