import type { ParamSpec } from "@leveret/runtime/internal";
import { described } from "@leveret/runtime/internal";
import type { Column } from "../../columns/column.js";
import type { Capacity } from "../../columns/column-builder.js";
import type { Field } from "../../columns/field.js";
import type { TextPieces } from "./text-pieces.js";

/** The size of a file's text, and how often each ASCII character occurs in it. */
export interface TextCounts {
  readonly bytes: number;
  count(character: string): number;
}

export interface Inferred {
  /** Every column, in order. */
  readonly fields: ReadonlyMap<string, Field>;
  readonly warnings: readonly string[];
}

/**
 * A text format, bound to one file. A column's type depends on all of its cells, so `infer` sees every block in turn
 * and `finish` then fixes the types. A stream builds its chunks on a later pass. A reader into memory builds each block
 * at once, with the types inferred so far, and makes a second pass only if a later row changes one.
 */
export interface TableFormat<Block extends { readonly numRows: number }> {
  /** Gives at least one block, even if the file has no rows. */
  blocks(text: TextPieces): AsyncIterable<Block>;
  infer(block: Block): void;
  /** Throws if the file has no clear meaning. */
  finish(): Inferred;
  /** May leave out a column that has no value in the block. */
  build(block: Block): ReadonlyMap<string, Column>;
  /** Whether some block was built with types that have changed since. */
  readonly needsRebuild: boolean;
  /** An upper bound on the file's rows, as a rule a close one. Called after the first block. */
  capacity(counts: TextCounts): Capacity;
  /** Another dialect to try, after this one has failed on the file. */
  fallback?(): TableFormat<Block> | undefined;
}

/**
 * From a caller that decides for itself what columns hold, as `leveret train` does. With hints, a CSV column that mixes
 * numbers and words is read as text without complaint.
 */
export interface ColumnHints {
  /** "number" asks for a CSV column's numbers, and "raw" for cells as the file has them. Otherwise the type is inferred. */
  typeOf(name: string): "number" | "raw" | undefined;
  /** Whether a CSV column should also come as it is spelt, under `spelledName(name)`. */
  needsSpelling(name: string): boolean;
  /** Whether a CSV row of empty cells counts, if it is not among the last. */
  readonly keepsEmptyRows: boolean;
}

export const spelledName = (name: string): string => `\0${name}`;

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
