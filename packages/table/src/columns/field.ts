/** Lists are `array`; maps, structs and all else are `object`. */
export type ColumnType = "number" | "string" | "boolean" | "vector" | "array" | "object";

/** A class, in the user's own spelling. */
export type ClassLabel = string | number | boolean;

/** Says where a run of neighbouring slots of a vector came from. A run costs the same whatever its size. */
export interface SlotGroup {
  readonly column: string;
  readonly size: number;
  /** A name for each slot, such as a category or a word. */
  readonly names?: readonly string[];
  /** Set when each slot holds an index into these categories. */
  readonly levels?: readonly string[];
}

/** What is known of a column, apart from its values. */
export interface Field {
  readonly type: ColumnType;
  /** Set on a number column whose values are indices into these categories. */
  readonly levels?: readonly string[];
  /** A vector's length. Unknown in a schema until the stage that makes the column has been fitted. */
  readonly size?: number;
  /** Covers a vector's slots, in order. */
  readonly slots?: readonly SlotGroup[];
  /** Set on a classifier's outputs: the classes, in the order of its scores. Of two, the second is the positive one. */
  readonly classes?: readonly ClassLabel[];
}

/** One position of a vector column, and the column that it came from. */
export interface Slot {
  readonly name: string;
  readonly column: string;
  readonly levels?: readonly string[];
}

/** The slots that a number or vector column fills when it is put into a vector. */
export function slotGroupsOf(column: string, field: Field): readonly SlotGroup[] {
  if (field.type === "vector") return field.slots ?? [{ column, size: field.size ?? 0 }];
  return [field.levels ? { column, size: 1, levels: field.levels } : { column, size: 1 }];
}

export function slotsOf(groups: readonly SlotGroup[]): Slot[] {
  return groups.flatMap(({ column, size, names, levels }) =>
    Array.from({ length: size }, (_, slot) => ({
      name: names || size > 1 ? `${column}_${names?.[slot] ?? slot}` : column,
      column,
      ...(levels && { levels }),
    })),
  );
}
