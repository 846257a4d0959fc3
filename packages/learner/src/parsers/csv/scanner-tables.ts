import type { SimdScanner } from "../common/simd-scanner.js";
import type { Columns } from "./columns.js";

/** Words in a `Column` or a `Group` of assembly/scanner/csv/rows.ts. */
const ENTRY_WORDS = 4;

/**
 * Lets the scanner take rows with these columns, and returns its table of what each has held. Undefined if there are
 * too many columns for it.
 */
export function describeColumns(
  scanner: SimdScanner,
  { names, label, tag, groups }: Columns,
  separator: string,
  multiline: boolean,
): Int32Array | undefined {
  if (names.length > scanner.exports.MAX_COLUMNS.value) return undefined;
  const columnTable = scanner.integers("CSV_COLUMNS", ENTRY_WORDS * names.length);
  const groupTable = scanner.integers("CSV_GROUPS", ENTRY_WORDS * groups.length);
  let count = 0;
  for (const [index, { columns, letter, hash, scale }] of groups.entries()) {
    for (const { cell, hash, name } of columns)
      columnTable.set([cell, hash, Number(name === "")], ENTRY_WORDS * count++);
    const [scaleBits] = new Int32Array(Float32Array.of(scale).buffer);
    groupTable.set([letter, hash, count, scaleBits], ENTRY_WORDS * index);
  }
  scanner.exports.configureCsv(separator.charCodeAt(0), names.length, groups.length, label, tag, multiline);
  return scanner.integers("CSV_KINDS", names.length);
}
