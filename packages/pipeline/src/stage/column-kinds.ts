// A reader infers each column's type from one file, so a column of codes can be text in one file and numbers in the next.
// A stage that takes either would then make other features from the same values.
import { quoted } from "@leveret/runtime/internal";
import { isMissing, type Table } from "@leveret/table/internal";

/** Booleans are hashed as numbers are. */
export type ColumnKind = "text" | "numbers";

export function kindOfCell(cell: unknown): ColumnKind | undefined {
  if (typeof cell === "string") return "text";
  const isNumeric = typeof cell === "number" || typeof cell === "boolean" || typeof cell === "bigint";
  return isNumeric && !isMissing(cell) ? "numbers" : undefined;
}

/** Undefined for a column of another type, or with no value, whose type was only a guess. */
export function kindOfColumn(table: Table, name: string): ColumnKind | undefined {
  if (!table.schema.has(name)) return undefined;
  const { type, values } = table.column(name);
  if (type !== "string" && type !== "number" && type !== "boolean") return undefined;
  for (let row = 0; row < values.length; row++) if (!isMissing(values[row])) return kindOfCell(values[row]);
  return undefined;
}

/** `when` says where the column had the `earlier` kind. */
export function kindChanged(column: string, earlier: ColumnKind, when: string): string {
  const [now, type] = earlier === "text" ? ["numbers", "string"] : ["text", "number"];
  return (
    `column ${quoted(column)} held ${earlier} ${when} and holds ${now} here, which give other features; ` +
    `convert it, or read the file with types: { ${quoted(column)}: "${type}" }`
  );
}
