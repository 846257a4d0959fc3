import type { ColumnType } from "../../columns/field.js";

export type FolderValue = string | number | boolean | null;

/** One file of a data set, with the values that its partition gives to all of its rows. */
export interface ParquetPart {
  readonly path: string;
  readonly constants: ReadonlyMap<string, FolderValue>;
}

export interface ParquetDataSet {
  readonly parts: readonly ParquetPart[];
  /** The partition columns. */
  readonly constantTypes: ReadonlyMap<string, ColumnType>;
  /** Every column, if a log states them. A file may then lack some. Each type stands where no file has the column. */
  readonly columns?: ReadonlyMap<string, ColumnType>;
}
