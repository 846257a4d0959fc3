// `splitCol`: the rows are learnt a split at a time, and the partitions' learners average their weights after each.
import { MAX_SYNCS_PER_PASS } from "@leveret/cluster/internal";
import { DataError, quoted } from "@leveret/runtime/internal";
import type { ClassLabel, Table } from "@leveret/table/internal";
import { classLabels, sortedClasses } from "../evaluation/classes.js";

export const MAX_SPLITS = MAX_SYNCS_PER_PASS;

export interface Splits {
  readonly column: string;
  /** In the order of training. */
  readonly values: readonly ClassLabel[];
}

/** The splits that were listed or, without a list, those in the table in rising order. */
export function findSplits(table: Table, column: string, listed: readonly ClassLabel[] | undefined): Splits {
  const values = listed?.length ? listed : sortedClasses(classLabels(table, column));
  if (values.length > MAX_SPLITS) throw new DataError(`column ${quoted(column)} has more than ${MAX_SPLITS} splits`);
  // SynapseML lists them as text, whatever the column's type.
  const spell = table.schema.field(column).type === "number" ? Number : String;
  return { column, values: [...new Set(values.map((value) => spell(value)))] };
}

/** The rows of the splits in order, and the number of rows before each split but the first. */
export function orderBySplit(table: Table, { column, values }: Splits): { rows: Table; syncs: number[] } {
  const rowsOf = new Map(values.map((value) => [value, [] as number[]]));
  const cells = table.column(column).values;
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row] as ClassLabel;
    rowsOf.get(typeof cell === "boolean" ? String(cell) : cell)?.push(row);
  }
  const groups = [...rowsOf.values()];
  const syncs: number[] = [];
  for (const group of groups.slice(0, -1)) syncs.push((syncs.at(-1) ?? 0) + group.length);
  return { rows: table.take(groups.flat()), syncs };
}
