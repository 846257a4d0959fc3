import type { ParamSpec } from "@leveret/runtime/internal";
import { described } from "@leveret/runtime/internal";
import type { Table } from "../../table/table.js";
import type { TextPieces } from "./text-pieces.js";

/**
 * A text format, bound to one file. A column's type depends on all of its cells, so reading has two steps: `infer`
 * sees every block of the file, and only then does `build` make tables of them, which all have the same columns.
 */
export interface TableFormat<Block> {
  /** Gives at least one block, even if the file has no rows. */
  blocks(text: TextPieces): AsyncIterable<Block>;
  infer(block: Block): void;
  build(block: Block): Table;
}

export const ENCODING = {
  help: 'The encoding of text that is neither UTF-8 nor marked as UTF-16, such as "latin1".',
  type: "string",
  optional: true,
} as const satisfies ParamSpec;

/** Declares an option that gives some columns, by name, one of these types. */
export function typesParam<const Type extends string>(types: readonly Type[], help: string) {
  return {
    help,
    type: "custom",
    expected: `an object whose values are ${types.map(described).join(" or ")}`,
    check: (value: unknown): value is Readonly<Record<string, Type>> =>
      isRecord(value) && Object.values(value).every((type) => types.includes(type as Type)),
    default: {},
  } as const satisfies ParamSpec;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
