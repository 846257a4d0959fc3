// The Node half of `internal`: shared between Leveret's packages, and no promise to anyone else.

export { type DataFileOptions, openDataFile } from "./node/data-file.js";
export { folderConstant, withTypedConstants } from "./node/parquet/parquet-parts.js";
export { type ParquetOptions, readParquet, streamParquet } from "./node/parquet/read-parquet.js";
export {
  readCsv,
  readJsonLines,
  readLibsvm,
  streamCsv,
  streamJsonLines,
  streamLibsvm,
} from "./node/read-text-table.js";
export { TextFile } from "./node/text-file.js";
export { WRITE_OPTIONS, type WriteOptions, writeFile } from "./node/write-file.js";
export { csvBytes, FORMULA_BUT_NO_NUMBER, type WriteCsvOptions, writeCsv, writeJsonLines } from "./node/write-table.js";
