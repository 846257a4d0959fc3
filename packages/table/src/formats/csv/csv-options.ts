import type { ParamOptions, ParamSpecs, ParamValues } from "@leveret/runtime/internal";
import { ENCODING, typesParam } from "../text/table-format.js";

export const SEPARATOR = {
  type: "custom",
  expected: "some text without quotes or line ends",
  check: (value: unknown): value is string => typeof value === "string" && /^[^"\r\n\ufeff]+$/.test(value),
  optional: true,
} as const;

export const CSV_OPTIONS = {
  header: {
    help: "Whether the first row names the columns. By default it does, unless `names` is given.",
    type: "boolean",
    optional: true,
  },
  names: {
    help: "The columns' names. With no header they are otherwise `_c0`, `_c1` and so on, as in Spark.",
    type: "strings",
    optional: true,
  },
  separator: {
    ...SEPARATOR,
    help: "The text between cells. By default a comma, semicolon, tab or bar: whichever the first rows agree on.",
  },
  decimal: {
    help: "By default taken from the numbers themselves.",
    type: "choice",
    choices: [".", ","],
    optional: true,
  },
  types: typesParam(["number", "string", "boolean"], "Types for some columns. The others' are inferred."),
  nullValues: {
    help: "Cells that stand for a missing value in any column, besides the empty one.",
    type: "strings",
    default: [],
  },
  skipLines: { help: "Lines to pass over at the start of the file.", type: "integer", default: 0, min: 0 },
  trim: { help: "Whether to remove the space around each cell.", type: "boolean", default: true },
  encoding: ENCODING,
} as const satisfies ParamSpecs;

export type CsvOptions = ParamOptions<typeof CSV_OPTIONS>;
export type CsvSettings = ParamValues<typeof CSV_OPTIONS>;
