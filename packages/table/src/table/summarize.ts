import { type Column, cellAt, lengthOf } from "../columns/column.js";
import type { Row } from "../columns/row.js";

/** Counts for any column; for numbers also the mean, the sample deviation, and quartiles by nearest rank as in Spark. */
export function summarize(name: string, column: Column): Row {
  const length = lengthOf(column);
  let count = 0;
  for (let row = 0; row < length; row++)
    if (column.type === "vector" ? !column.missing?.[row] : cellAt(column, row) !== null) count++;
  const sorted = column.type === "number" ? column.values.filter((value) => !Number.isNaN(value)).sort() : [];
  let [sum, squares] = [0, 0];
  for (const value of sorted) sum += value;
  const mean = sum / sorted.length;
  for (const value of sorted) squares += (value - mean) ** 2;
  const quantile = (share: number) => sorted[Math.max(0, Math.ceil(share * count) - 1)];
  return {
    column: name,
    type: column.type,
    count,
    missing: length - count,
    mean,
    stddev: sorted.length > 1 ? Math.sqrt(squares / (count - 1)) : null,
    min: quantile(0),
    "25%": quantile(0.25),
    "50%": quantile(0.5),
    "75%": quantile(0.75),
    max: quantile(1),
  };
}
