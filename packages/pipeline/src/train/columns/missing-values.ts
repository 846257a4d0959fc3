import { buildColumn, type Table } from "@leveret/table/internal";
import { categoryOf } from "./cells.js";

/** Gives null for a cell that the user says stands for a missing value, such as -999, and otherwise the cell. */
export function missingReplacer(missingValues: readonly string[]): (cell: unknown) => unknown {
  const missing = new Set(missingValues.map(categoryOf));
  return missing.size === 0 ? (cell) => cell : (cell) => (missing.has(categoryOf(cell)) ? null : cell);
}

export function withMissing(table: Table, missingValues: readonly string[]): Table {
  if (missingValues.length === 0) return table;
  const replace = missingReplacer(missingValues);
  const columns = [...table.data.columns].filter(([, { type }]) => type !== "vector");
  return table.withColumns(
    columns.map(([name, { type, values }]) => [
      name,
      buildColumn(name, Array.from(values as ArrayLike<unknown>, replace), { type }),
    ]),
  );
}
