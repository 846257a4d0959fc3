import type { ParamOptions, ParamSpecs, ParamValues } from "@leveret/runtime/internal";
import { ON_WARNING } from "../reader-warnings.js";
import { type ColumnHints, ENCODING, typesParam } from "../text/table-format.js";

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
    help: "The text between cells. By default a comma, semicolon, tab, bar or spaces: whichever the first rows agree on.",
  },
  quote: {
    help: "The character around a cell that holds separators or line ends. With false, quotes are plain text.",
    type: "custom",
    expected: "one character, or false",
    check: (value: unknown): value is string | false =>
      value === false || (typeof value === "string" && /^[^\s\\]$/.test(value)),
    default: '"',
  },
  escape: {
    help: "What comes before a quote inside a quoted cell. By default a second quote or, where that fails, Spark's backslash.",
    type: "choice",
    choices: ['"', "\\"],
    optional: true,
  },
  formattedNumbers: {
    help: "Whether cells such as $20.25, 15% (0.15), (3) and 3- (both -3) are numbers. In a column given the type number, they always are.",
    type: "boolean",
    default: false,
  },
  decimal: {
    help: "The decimal mark. By default it is taken from the numbers themselves.",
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
  onWarning: ON_WARNING,
} as const satisfies ParamSpecs;

export type CsvOptions = ParamOptions<typeof CSV_OPTIONS>;
export type CsvSettings = ParamValues<typeof CSV_OPTIONS> & { readonly hints?: ColumnHints };
