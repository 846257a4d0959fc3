import { OptionError, type ParamSpecs, type ParamValues } from "@leveret/runtime/internal";

export const COLUMN_PAIR_PARAMS = {
  inputCol: { type: "string", optional: true, help: "The column to read. For several, use `inputCols`." },
  outputCol: { type: "string", optional: true, help: "The column to add for `inputCol`." },
  inputCols: { type: "strings", optional: true, help: "The columns to read." },
  outputCols: { type: "strings", optional: true, help: "The column to add for each of `inputCols`." },
} as const satisfies ParamSpecs;

type ColumnNames = ParamValues<typeof COLUMN_PAIR_PARAMS>;

/** Input and output names, for a stage that takes either one column or several. */
export function columnPairs({ inputCol, outputCol, inputCols, outputCols }: ColumnNames): [string, string][] {
  if (inputCol !== undefined && outputCol !== undefined && !inputCols && !outputCols) return [[inputCol, outputCol]];
  if (inputCols && inputCols.length === outputCols?.length && inputCol === undefined && outputCol === undefined) {
    return inputCols.map((input, c) => [input, outputCols[c]]);
  }
  throw new OptionError("give either inputCol and outputCol, or inputCols and outputCols of equal length");
}
