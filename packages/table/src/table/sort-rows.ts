import type { ColumnOf } from "../columns/column.js";
import { isMissing } from "../columns/row.js";

export interface SortKey {
  readonly column: ColumnOf<"number" | "string" | "boolean">;
  readonly ascending: boolean;
}

/** The rows' indices in sorted order. As in Spark, a missing value is the least. Equal rows keep their order. */
export function sortRows(numRows: number, keys: readonly SortKey[]): Uint32Array {
  const order = new Uint32Array(numRows).map((_, row) => row);
  return order.sort((first, second) => {
    for (const { column, ascending } of keys) {
      const sign = compare(column.values[first], column.values[second]);
      if (sign !== 0) return ascending ? sign : -sign;
    }
    return first - second;
  });
}

function compare(a: number | string | boolean | null, b: number | string | boolean | null): number {
  if (a === b) return 0;
  if (isMissing(a) || isMissing(b)) return Number(isMissing(b)) - Number(isMissing(a));
  return typeof a === "string" ? compareCodePoints(a, b as string) : Number(a) - Number(b);
}

/** Spark compares UTF-8 bytes. `<` compares UTF-16 units, which puts emoji before some letters. */
function compareCodePoints(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}
