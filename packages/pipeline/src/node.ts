export type { CsvOptions } from "./formats/csv-options.js";
export type { JsonLinesOptions } from "./formats/json-lines-format.js";
export type { LibsvmOptions } from "./formats/libsvm-format.js";
export { type ParquetOptions, readParquet, streamParquet } from "./node/read-parquet.js";
export {
  readCsv,
  readJsonLines,
  readLibsvm,
  streamCsv,
  streamJsonLines,
  streamLibsvm,
} from "./node/read-text-table.js";
export { showProgress } from "./node/show-progress.js";
export { readStage, writeStage } from "./node/stage-files.js";
export type { WriteOptions } from "./node/write-file.js";
export { type WriteCsvOptions, writeCsv, writeJsonLines } from "./node/write-table.js";
