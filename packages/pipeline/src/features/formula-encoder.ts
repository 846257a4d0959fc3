import { DataError } from "@leveret/runtime/internal";
import type { VectorBuilder } from "@leveret/table/internal";
import { type Field, MAX_VECTOR_SIZE, type SlotGroup, slotGroupsOf, slotsOf, toVector } from "@leveret/table/internal";
import { checkVectorSize } from "../stage/checks.js";
import { LevelIndex } from "./levels.js";
import { BINARY_LEVELS } from "./one-hot-encoder.js";
import type { Formula, Term } from "./parse-formula.js";
import { assembledNumber } from "./vector-assembler.js";

/** What fitting learned of one column of a formula. */
export interface Factor {
  readonly column: string;
  readonly field: Field;
  /** A string column's values, in the order of their slots. */
  readonly seen?: readonly string[];
}

/** How a column enters one term. */
interface Encoding {
  readonly column: string;
  readonly size: number;
  readonly groups: readonly SlotGroup[];
  /** Adds the cell's slots that are not zero. */
  readonly encode: (cell: unknown, entries: Entries) => void;
}

interface Part extends Encoding {
  /** The column's place among the factors. */
  readonly factor: number;
  /** Those of the cell that was last read. */
  readonly entries: Entries;
}

/** The slots of a cell or a row that are not zero. */
class Entries {
  readonly slots: number[] = [];
  readonly values: number[] = [];
  length = 0;
  /** Whether there is a missing number, or a category that is to be skipped. */
  hasMissing = false;

  clear(): void {
    this.length = 0;
    this.hasMissing = false;
  }

  pushTo(builder: VectorBuilder): void {
    for (let k = 0; k < this.length; k++) builder.push(this.slots[k], this.values[k]);
  }

  add(slot: number, value: number): void {
    this.slots[this.length] = slot;
    this.values[this.length++] = value;
    if (Number.isNaN(value)) this.hasMissing = true;
  }
}

const MAX_NAMED_SLOTS = 100_000;

/** Writes the terms of a formula into a vector, with Spark's layout. */
export class FormulaEncoder {
  readonly size: number;
  readonly slots: readonly SlotGroup[];
  readonly #terms: readonly { readonly firstSlot: number; readonly parts: readonly Part[] }[];
  readonly #rows: Entries[] = [];

  constructor(
    { terms, hasIntercept }: Formula,
    factors: readonly Factor[],
    handleInvalid: LevelIndex["handleInvalid"],
  ) {
    const placeOf = new Map(factors.map(({ column }, place) => [column, place]));
    const factorOf = (column: string): Factor => factors[placeOf.get(column) as number];
    // With no intercept, the first string column keeps all its categories, whose sum is constant.
    const whole = hasIntercept ? undefined : terms.find((term) => term.length === 1 && factorOf(term[0]).seen);
    const encodingOf = ({ column, field, seen }: Factor, term: Term): Encoding => {
      if (seen)
        return categoryEncoding(new LevelIndex(column, seen, handleInvalid), term.length === 1 && term !== whole);
      if (field.levels && term.length > 1) {
        const index = new LevelIndex(column, Object.keys(field.levels), "error");
        return {
          ...categoryEncoding(index, false),
          groups: [{ column, size: field.levels.length, names: field.levels }],
        };
      }
      return field.type === "vector" ? vectorEncoding(column, field) : numberEncoding(column, field, handleInvalid);
    };
    let size = 0;
    this.#terms = terms.map((term) => {
      const parts = term.map((column) => ({
        ...encodingOf(factorOf(column), term),
        factor: placeOf.get(column) as number,
        entries: new Entries(),
      }));
      size += sizeOf(parts);
      return { firstSlot: size - sizeOf(parts), parts };
    });
    if (size > MAX_VECTOR_SIZE) throw new DataError(`the formula has ${size} slots, and a vector holds up to 2^32`);
    this.size = size;
    this.slots = this.#terms.flatMap(({ parts }) => (parts.length === 1 ? parts[0].groups : interactionSlots(parts)));
  }

  /**
   * The entries of `count` rows, which are valid until the next call. It works a term at a time: reading a wide table
   * by rows would miss the cache on every cell.
   */
  encode(count: number, cellOf: (factor: number, row: number) => unknown): readonly Entries[] {
    const rows = this.#rows;
    while (rows.length < count) rows.push(new Entries());
    for (let row = 0; row < count; row++) rows[row].clear();
    for (const { firstSlot, parts } of this.#terms) {
      for (let row = 0; row < count; row++) {
        for (let p = 0; p < parts.length; p++) {
          const { encode, factor, entries } = parts[p];
          entries.clear();
          encode(cellOf(factor, row), entries);
          if (entries.hasMissing) rows[row].hasMissing = true;
        }
        addProducts(rows[row], parts, 0, firstSlot, 0, 1);
      }
    }
    return rows;
  }

  /** The columns of the term that has this slot. */
  termAt(slot: number): Term {
    return this.#terms.findLast(({ firstSlot }) => firstSlot <= slot)?.parts.map(({ column }) => column) ?? [];
  }

  /** About how many entries a row has, given the mean number in each factor's cell. */
  entriesPerRow(perFactor: readonly number[]): number {
    const perTerm = this.#terms.map(({ parts }) => parts.reduce((count, { factor }) => count * perFactor[factor], 1));
    return perTerm.reduce((sum, count) => sum + count, 0);
  }
}

/** Adds each product of one entry from every part, starting at part `p`. */
function addProducts(
  row: Entries,
  parts: readonly Part[],
  p: number,
  firstSlot: number,
  slot: number,
  product: number,
): void {
  const { size, entries } = parts[p];
  for (let k = 0; k < entries.length; k++) {
    const own = slot * size + entries.slots[k];
    if (p + 1 === parts.length) row.add(firstSlot + own, product * entries.values[k]);
    else addProducts(row, parts, p + 1, firstSlot, own, product * entries.values[k]);
  }
}

function sizeOf(parts: readonly Part[]): number {
  return parts.reduce((size, part) => size * part.size, 1);
}

function categoryEncoding(index: LevelIndex, dropLast: boolean): Encoding {
  const { column } = index;
  const names = dropLast ? index.levels.slice(0, -1) : index.levels;
  const encode: Encoding["encode"] = (cell, entries) => {
    const slot = index.indexOf(cell);
    if (Number.isNaN(slot)) entries.add(0, Number.NaN);
    else if (slot < names.length) entries.add(slot, 1);
  };
  return { column, size: names.length, groups: [{ column, size: names.length, names, levels: BINARY_LEVELS }], encode };
}

function numberEncoding(column: string, field: Field, handleInvalid: string): Encoding {
  const encode: Encoding["encode"] = (cell, entries) => {
    const value = assembledNumber(column, cell, handleInvalid);
    if (value !== 0) entries.add(0, value);
  };
  return { column, size: 1, groups: slotGroupsOf(column, field), encode };
}

function vectorEncoding(column: string, field: Field): Encoding {
  const encode: Encoding["encode"] = (cell, entries) => {
    const { size, indices, values } = toVector(cell, column);
    checkVectorSize(column, size, field.size as number);
    for (let k = 0; k < values.length; k++) if (values[k] !== 0) entries.add(indices ? indices[k] : k, values[k]);
  };
  return { column, size: field.size as number, groups: slotGroupsOf(column, field), encode };
}

function interactionSlots(parts: readonly Part[]): SlotGroup[] {
  if (sizeOf(parts) > MAX_NAMED_SLOTS)
    return [{ column: parts.map((part) => part.column).join(":"), size: sizeOf(parts) }];
  return parts
    .map((part) => slotsOf(part.groups).map((slot) => slot.name))
    .reduce((left, right) => left.flatMap((a) => right.map((b) => `${a}:${b}`)))
    .map((column) => ({ column, size: 1 }));
}
