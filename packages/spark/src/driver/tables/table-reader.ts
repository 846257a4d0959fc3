import type { Schema } from "@leveret/pipeline";
import type { TableSource } from "../../protocol/table-source.js";
import type { Connection, JobHooks } from "../jobs.js";

export type ReadOptions = Readonly<Record<string, string | number | boolean>>;

export interface TableRequest {
  readonly connection: Connection;
  readonly hooks: JobHooks;
  readonly format: "parquet" | "csv";
  readonly paths: readonly string[];
  readonly options: ReadOptions;
  readonly partitions: number;
  /** Columns that are text, whatever these files hold. */
  readonly textCols: readonly string[];
  /** The columns that the stages read. */
  inputs(schema: Schema): readonly string[];
  /** The columns to send: the inputs, and any that are only written out again. */
  select(schema: Schema): readonly string[];
}

/** Has Python open the files for the next job, and says how the tasks read them. */
export type TableReader = (request: TableRequest) => Promise<TableSource>;

/** What Spark's CSV reader is given, unless the user says otherwise. */
export const SPARK_CSV_DEFAULTS = { header: true, escape: '"', mode: "FAILFAST" };

/** Spark's names of options ignore case. */
export function inLowerCase(options: ReadOptions): Record<string, string> {
  return Object.fromEntries(Object.entries(options).map(([name, value]) => [name.toLowerCase(), String(value)]));
}
