// Shared between Leveret's packages, and no promise to anyone else.
export { tableFromArrow, tableToArrow } from "./formats/arrow.js";
export type { CsvOptions } from "./formats/csv-options.js";
export type { JsonLinesOptions } from "./formats/json-lines-format.js";
export type { LibsvmOptions } from "./formats/libsvm-format.js";
export { buildColumn, typeOfCell } from "./table/build-column.js";
export {
  type Column,
  type ColumnOf,
  cellAt,
  type NumberColumn,
  type TokenCodes,
  type VectorColumn,
  vectorAt,
} from "./table/column.js";
export {
  type ClassLabel,
  type ColumnType,
  type Field,
  type Slot,
  type SlotGroup,
  slotGroupsOf,
  slotsOf,
} from "./table/field.js";
export { permutation, seededRandom } from "./table/random.js";
export { copyRow, isMissing, type Row, setCell } from "./table/row.js";
export { Schema } from "./table/schema.js";
export { share, shareTable } from "./table/share-table.js";
export { Table, type TableData } from "./table/table.js";
export { TableStream } from "./table/table-stream.js";
export {
  denseVector,
  isVector,
  MAX_VECTOR_SIZE,
  sparseVector,
  toVector,
  type Vector,
  vectorToArray,
} from "./table/vector.js";
export { denseColumn, VectorBuilder } from "./table/vector-builder.js";
