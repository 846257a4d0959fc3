import { DataError, described, OptionError, quoted } from "@leveret/runtime/internal";
import { isMissing, type Row, Table, TableStream } from "@leveret/table/internal";

/** The error for a cell that a stage cannot take. */
export function badValue(column: string, value: unknown, expected: string): DataError {
  const found = isMissing(value) ? "has a missing value" : `holds ${described(value)}`;
  return new DataError(`column ${quoted(column)} ${found}; expected ${expected}`);
}

/** For a function that needs all the rows at once. */
export function requireTable(data: unknown): void {
  if (data instanceof Table) return;
  if (data instanceof TableStream) {
    throw new OptionError("expected a Table, not a stream; select the columns that are needed, and await collect()");
  }
  throw new OptionError(`expected a Table, not ${described(data)}; Table.fromRows makes a table from objects`);
}

/** A cell of a single row. A missing value must be given as null, so that a misspelt name cannot pass for one. */
export function requiredCell(row: Row, column: string): unknown {
  if (Object.hasOwn(row, column)) return row[column] ?? null;
  throw new DataError(`the row has no ${quoted(column)}; give null for a missing value`);
}

/** A column of numbers or booleans as finite numbers. */
export function finiteNumbers(table: Table, name: string): Float64Array {
  const column = table.column(name, "number", "boolean");
  const values =
    column.type === "number" ? column.values : Float64Array.from(column.values, (value) => Number(value ?? Number.NaN));
  for (let row = 0; row < values.length; row++) {
    if (!Number.isFinite(values[row])) throw badValue(name, values[row], "a finite number");
  }
  return values;
}

/** Each row's weight: 1 if there is no weight column. */
export function rowWeights(table: Table, weightCol: string | undefined): Float64Array {
  if (weightCol === undefined) return new Float64Array(table.numRows).fill(1);
  const weights = finiteNumbers(table, weightCol);
  for (const weight of weights) if (weight < 0) throw badValue(weightCol, weight, "a weight of 0 or more");
  return weights;
}

/** A model's input must be as long as the vectors that it was fitted on. An unknown size passes. */
export function checkVectorSize(column: string, size: number | undefined, expected: number): void {
  if (size === undefined || size === expected) return;
  throw new DataError(
    `column ${quoted(column)} holds vectors of size ${size}; the model was fitted on size ${expected}`,
  );
}

const SAMPLE_SIZE = 256;

/** The values that are not missing, in evenly spaced rows. Checks read these, and so take no measurable time. */
export function sampleValues<Value>(values: ArrayLike<Value | null>): Value[] {
  const count = Math.min(values.length, SAMPLE_SIZE);
  const sample = Array.from({ length: count }, (_, k) => values[Math.floor((k * values.length) / count)]);
  return sample.filter((value): value is Value => !isMissing(value));
}
