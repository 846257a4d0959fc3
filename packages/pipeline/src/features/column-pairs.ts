import { OptionError } from "@leveret/runtime/internal";

interface ColumnNames {
  readonly inputCol?: string;
  readonly outputCol?: string;
  readonly inputCols?: readonly string[];
  readonly outputCols?: readonly string[];
}

/** Input and output names, for a stage that takes either one column or several. */
export function columnPairs({ inputCol, outputCol, inputCols, outputCols }: ColumnNames): [string, string][] {
  if (inputCol !== undefined && outputCol !== undefined && !inputCols && !outputCols) return [[inputCol, outputCol]];
  if (inputCols && inputCols.length === outputCols?.length && inputCol === undefined && outputCol === undefined) {
    return inputCols.map((input, c) => [input, outputCols[c]]);
  }
  throw new OptionError("give either inputCol and outputCol, or inputCols and outputCols of equal length");
}
