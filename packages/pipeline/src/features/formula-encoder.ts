import { DataError } from "@leveret/runtime/internal";
import type { Row, VectorBuilder } from "@leveret/table/internal";
import { type Field, MAX_VECTOR_SIZE, type SlotGroup, slotGroupsOf, slotsOf, toVector } from "@leveret/table/internal";
import { checkVectorSize } from "../stage/checks.js";
import { LevelIndex } from "./levels.js";
import { BINARY_LEVELS } from "./one-hot-encoder.js";
import type { Formula } from "./parse-formula.js";
import { assembledNumber } from "./vector-assembler.js";

/** What fitting learned of one column of a formula. */
export interface Factor {
  readonly column: string;
  readonly field: Field;
  /** A string column's values, in the order of their slots. */
  readonly seen?: readonly string[];
}

/** A column as it enters one term. */
interface Part {
  readonly column: string;
  readonly size: number;
  readonly groups: readonly SlotGroup[];
  /** Calls `emit` with each slot that is not zero. */
  readonly visit: (cell: unknown, emit: (slot: number, value: number) => void) => void;
}

const MAX_NAMED_SLOTS = 100_000;

/** Writes the terms of a formula into a vector, with Spark's layout. */
export class FormulaEncoder {
  readonly size: number;
  readonly slots: readonly SlotGroup[];
  readonly #terms: readonly (readonly Part[])[];

  constructor(
    { terms, hasIntercept }: Formula,
    factors: readonly Factor[],
    handleInvalid: LevelIndex["handleInvalid"],
  ) {
    const factorOf = new Map(factors.map((factor) => [factor.column, factor]));
    // With no intercept, the first string column keeps all its categories, and stands in for it.
    const whole = hasIntercept ? undefined : terms.find((term) => term.length === 1 && factorOf.get(term[0])?.seen);
    this.#terms = terms.map((term) =>
      term.map((column) => {
        const { field, seen } = factorOf.get(column) as Factor;
        if (seen) return categoryPart(new LevelIndex(column, seen, handleInvalid), term.length === 1 && term !== whole);
        if (field.levels && term.length > 1) {
          const index = new LevelIndex(column, Object.keys(field.levels), "error");
          return {
            ...categoryPart(index, false),
            groups: [{ column, size: field.levels.length, names: field.levels }],
          };
        }
        return field.type === "vector" ? vectorPart(column, field) : numberPart(column, field, handleInvalid);
      }),
    );
    this.slots = this.#terms.flatMap((parts) => (parts.length === 1 ? parts[0].groups : interactionSlots(parts)));
    this.size = this.slots.reduce((sum, group) => sum + group.size, 0);
    if (this.size > MAX_VECTOR_SIZE)
      throw new DataError(`the formula has ${this.size} slots, and a vector holds up to 2^32`);
  }

  /** Pushes the row's entries. Returns false if it holds a category that is to be skipped, or a missing number. */
  encode(row: Row, builder: VectorBuilder): boolean {
    let [start, isComplete] = [0, true];
    for (const parts of this.#terms) {
      const multiply = (p: number, slot: number, product: number): void => {
        if (p === parts.length) builder.push(start + slot, product);
        else
          parts[p].visit(row[parts[p].column], (own, value) =>
            multiply(p + 1, slot * parts[p].size + own, product * value),
          );
      };
      // A zero ends a product early, so each column is also checked alone.
      for (const part of parts) {
        part.visit(row[part.column], (_, value) => {
          if (Number.isNaN(value)) isComplete = false;
        });
      }
      multiply(0, 0, 1);
      start += sizeOf(parts);
    }
    return isComplete;
  }
}

function sizeOf(parts: readonly Part[]): number {
  return parts.reduce((size, part) => size * part.size, 1);
}

function categoryPart(index: LevelIndex, dropLast: boolean): Part {
  const { column } = index;
  const names = dropLast ? index.levels.slice(0, -1) : index.levels;
  const visit: Part["visit"] = (cell, emit) => {
    const slot = index.indexOf(cell);
    if (Number.isNaN(slot)) emit(0, Number.NaN);
    else if (slot < names.length) emit(slot, 1);
  };
  return { column, size: names.length, groups: [{ column, size: names.length, names, levels: BINARY_LEVELS }], visit };
}

function numberPart(column: string, field: Field, handleInvalid: string): Part {
  const visit: Part["visit"] = (cell, emit) => {
    const value = assembledNumber(column, cell, handleInvalid);
    if (value !== 0) emit(0, value);
  };
  return { column, size: 1, groups: slotGroupsOf(column, field), visit };
}

function vectorPart(column: string, field: Field): Part {
  const visit: Part["visit"] = (cell, emit) => {
    const { size, indices, values } = toVector(cell, column);
    checkVectorSize(column, size, field.size as number);
    for (let k = 0; k < values.length; k++) if (values[k] !== 0) emit(indices ? indices[k] : k, values[k]);
  };
  return { column, size: field.size as number, groups: slotGroupsOf(column, field), visit };
}

function interactionSlots(parts: readonly Part[]): SlotGroup[] {
  if (sizeOf(parts) > MAX_NAMED_SLOTS)
    return [{ column: parts.map((part) => part.column).join(":"), size: sizeOf(parts) }];
  return parts
    .map((part) => slotsOf(part.groups).map((slot) => slot.name))
    .reduce((left, right) => left.flatMap((a) => right.map((b) => `${a}:${b}`)))
    .map((column) => ({ column, size: 1 }));
}
