import type { ParamOptions, ParamSpecs, ParamValues } from "@leveret/runtime/internal";
import { ENCODING, typesParam } from "./table-format.js";

export const SEPARATOR = {
  type: "custom",
  expected: "some text without quotes or line ends",
  check: (value: unknown): value is string => typeof value === "string" && /^[^"\r\n\ufeff]+$/.test(value),
  optional: true,
} as const;

export const CSV_OPTIONS = {
  /** Whether the first row names the columns. By default it does, unless `names` is given. */
  header: { type: "boolean", optional: true },
  /** The columns' names. With no header they are otherwise `_c0`, `_c1` and so on, as in Spark. */
  names: { type: "strings", optional: true },
  /** By default a comma, semicolon, tab or bar: whichever the first rows agree on. */
  separator: SEPARATOR,
  /** By default taken from the numbers themselves. */
  decimal: { type: "choice", choices: [".", ","], optional: true },
  /** Types for some columns. The others' are inferred. */
  types: typesParam(["number", "string", "boolean"]),
  /** Cells that stand for a missing value in any column, besides the empty one. */
  nullValues: { type: "strings", default: [] },
  /** Lines to pass over at the start of the file. */
  skipLines: { type: "integer", default: 0, min: 0 },
  /** Whether to remove the space around each cell. */
  trim: { type: "boolean", default: true },
  encoding: ENCODING,
} as const satisfies ParamSpecs;

export type CsvOptions = ParamOptions<typeof CSV_OPTIONS>;
export type CsvSettings = ParamValues<typeof CSV_OPTIONS>;
