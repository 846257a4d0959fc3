// Shared between Leveret's packages, and no promise to anyone else.
export { buildColumn, concatColumns, typeOfCell } from "./columns/build-column.js";
export { cellJson } from "./columns/cell-json.js";
export {
  type Column,
  type ColumnOf,
  cellAt,
  type NumberColumn,
  type TokenCodes,
  type VectorColumn,
  vectorAt,
} from "./columns/column.js";
export {
  type ClassLabel,
  type ColumnType,
  type Field,
  type Slot,
  type SlotGroup,
  slotGroupsOf,
  slotsOf,
} from "./columns/field.js";
export { copyRow, isMissing, type Row, setCell } from "./columns/row.js";
export {
  denseVector,
  isVector,
  MAX_VECTOR_SIZE,
  sparseVector,
  toVector,
  type Vector,
  vectorToArray,
} from "./columns/vector.js";
export { denseColumn, VectorBuilder } from "./columns/vector-builder.js";
export { EXACT_VALUES } from "./formats/arrow/arrow-type.js";
export { tableFromArrow } from "./formats/arrow/read-arrow.js";
export { tableToArrow } from "./formats/arrow/write-arrow.js";
export { decimalNumber } from "./formats/columnar/exact-numbers.js";
export { bytesText, dateText, timestampText } from "./formats/columnar/plain-value.js";
export { decimalType, SPARK_VECTOR_FIELDS, StoredColumn, type StoredType } from "./formats/columnar/stored-column.js";
export { isNoValue } from "./formats/csv/csv-column.js";
export type { CsvOptions } from "./formats/csv/csv-options.js";
export {
  type CsvHead,
  type CsvPart,
  type CsvSurvey,
  type CsvType,
  type CsvVerdict,
  convertCsv,
  joinCsvSurveys,
  readCsvHead,
  surveyCsv,
} from "./formats/csv/csv-parts.js";
export type { JsonLinesOptions } from "./formats/json/json-lines-format.js";
export type { LibsvmOptions } from "./formats/libsvm/libsvm-format.js";
export { numberInText } from "./formats/text/formatted-number.js";
export type { DecimalMark } from "./formats/text/number-text.js";
export { type ColumnHints, spelledName } from "./formats/text/table-format.js";
export { type TextPieces, withNewlines } from "./formats/text/text-pieces.js";
export { printable } from "./table/format-grid.js";
export { permutation, seededRandom } from "./table/random.js";
export { Schema } from "./table/schema.js";
export { share, shareTable } from "./table/share-table.js";
export { Table, type TableData } from "./table/table.js";
export { TableStream } from "./table/table-stream.js";
