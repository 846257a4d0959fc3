import { DataError, described, OptionError } from "@leveret/runtime/internal";
import { buildColumn, concatColumns } from "../columns/build-column.js";
import { cellJson } from "../columns/cell-json.js";
import { type Column, type ColumnOf, cellAt, fieldOf, lengthOf, sliceColumn, takeColumn } from "../columns/column.js";
import { type ColumnType, type Slot, slotGroupsOf, slotsOf } from "../columns/field.js";
import { type Row, setCell } from "../columns/row.js";
import { formatGrid, printable } from "./format-grid.js";
import { permutation, seededRandom } from "./random.js";
import { Schema } from "./schema.js";
import { sortRows } from "./sort-rows.js";
import { summarize } from "./summarize.js";

/** A table as plain data, which `postMessage` can carry. */
export interface TableData {
  readonly columns: ReadonlyMap<string, Column>;
  /** Partitions are runs of neighbouring rows, and may be empty. */
  readonly partitionSizes: readonly number[];
}

const MAX_PARTITIONS = 100_000;
/** A slot's description takes about 100 bytes, and a hashed vector may have 2^30 slots. */
const MAX_LISTED_SLOTS = 2 ** 22;

/** Columns' names, one to an argument or in an array, as in PySpark. */
type Names = readonly (string | readonly string[])[];

/** A seed, alone as in Spark or in an object. The default is 0. */
type Seed = number | { seed?: number };

interface SortOptions {
  /** The direction of all of the columns, or of each. The default is true. */
  readonly ascending?: boolean | readonly boolean[];
}

/** An immutable table of columns. Every operation returns a new table, which shares the columns it did not change. */
export class Table {
  /** @internal */
  readonly data: TableData;
  readonly schema: Schema;
  readonly numRows: number;

  /** Tables come from `fromRows`, `fromColumns` and the readers. */
  constructor(data: never);
  /** @internal */
  constructor(data: TableData);
  constructor(data: TableData) {
    this.data = data;
    this.numRows = data.partitionSizes.reduce((sum, size) => sum + size, 0);
    this.schema = new Schema([...data.columns].map(([name, column]) => [name, fieldOf(column)]));
    for (const [name, column] of data.columns) {
      if (lengthOf(column) === this.numRows) continue;
      throw new DataError(`column ${described(name)} has ${lengthOf(column)} rows; expected ${this.numRows}`);
    }
  }

  /** A key that a row lacks is a missing value. Throws a `DataError` if a row is not an object. */
  static fromRows(rows: Iterable<object>): Table {
    const all = [...rows];
    const cells = new Map<string, unknown[]>();
    for (const [index, row] of all.entries()) {
      if (typeof row !== "object" || row === null)
        throw new DataError(`row ${index} is ${described(row)}, not an object`);
      for (const name of Object.keys(row)) {
        if (!cells.has(name)) cells.set(name, new Array(all.length));
        (cells.get(name) as unknown[])[index] = (row as Row)[name];
      }
    }
    const columns = new Map([...cells].map(([name, values]) => [name, buildColumn(name, values)]));
    return new Table({ columns, partitionSizes: [all.length] });
  }

  /** Each key names a column. Throws a `DataError` if a column mixes types, or the columns differ in length. */
  static fromColumns(columns: Readonly<Record<string, Column | ArrayLike<unknown>>>): Table {
    const built = Object.entries(columns).map(([name, values]) => [name, toColumn(name, values)] as const);
    return new Table({ columns: new Map(built), partitionSizes: [built.length > 0 ? lengthOf(built[0][1]) : 0] });
  }

  /**
   * Joins tables with the same columns end to end, keeping each one's partitions.
   * Throws a `DataError` if their columns differ.
   */
  static concat(tables: readonly Table[]): Table {
    if (tables.length <= 1) return tables[0] ?? Table.fromRows([]);
    const names = new Set(tables.flatMap((table) => table.schema.names));
    const join = (name: string) =>
      concatColumns(
        name,
        tables.map((table) => table.column(name)),
      );
    const columns = new Map([...names].map((name) => [name, join(name)]));
    return new Table({ columns, partitionSizes: tables.flatMap((table) => table.data.partitionSizes) });
  }

  get numPartitions(): number {
    return this.data.partitionSizes.length;
  }

  /**
   * The named column's storage. If any types are given, it must have one of them.
   * Throws a `DataError` if a column is missing or has the wrong type.
   */
  column<Type extends ColumnType = ColumnType>(name: string, ...types: readonly Type[]): ColumnOf<Type> {
    this.schema.field(name, ...types);
    return this.data.columns.get(name) as ColumnOf<Type>;
  }

  /** The name, source column and categories of each slot of a vector column. Throws a `DataError` past 2^22 slots. */
  slots(name: string): Slot[] {
    const field = this.schema.field(name, "vector");
    if ((field.size ?? 0) > MAX_LISTED_SLOTS) {
      const cause = `column ${described(name)} has ${field.size} slots, and at most ${MAX_LISTED_SLOTS} can be listed`;
      throw new DataError(`${cause}; a hashed column's slots have no names, and its numBits sets their number`);
    }
    return slotsOf(slotGroupsOf(name, field));
  }

  /** One row as an object, counted from 0. Throws an `OptionError` if there is no such row. */
  row(index: number): Row {
    checkWhole("a row index", index, 0, this.numRows - 1);
    const row: Row = {};
    for (const [name, column] of this.data.columns) setCell(row, name, cellAt(column, index));
    return row;
  }

  *[Symbol.iterator](): IterableIterator<Row> {
    for (let index = 0; index < this.numRows; index++) yield this.row(index);
  }

  /** Every row as an object. */
  toRows(): Row[] {
    return [...this];
  }

  /** The named columns, in the order given. Throws a `DataError` for a name that is no column. */
  select(...names: Names): Table {
    return this.#withColumns(names.flat().map((name) => [name, this.column(name)]));
  }

  /** All but the named columns. Throws a `DataError` for a name that is no column. */
  drop(...names: Names): Table {
    const dropped = new Set(names.flat());
    for (const name of dropped) this.schema.field(name);
    return this.#withColumns([...this.data.columns].filter(([name]) => !dropped.has(name)));
  }

  /**
   * Adds or replaces a column, given as values or as a function of each row.
   * Throws a `DataError` if there is not one value for each row.
   */
  withColumn(name: string, source: Column | ArrayLike<unknown> | ((row: Row, index: number) => unknown)): Table {
    const values = typeof source === "function" ? Array.from(this, source) : source;
    return this.#withColumns([...this.data.columns, [name, toColumn(name, values)]]);
  }

  /** @internal As `withColumn` for each, with one copy of the list of columns. */
  withColumns(columns: readonly (readonly [string, Column])[]): Table {
    return this.#withColumns([...this.data.columns, ...columns]);
  }

  /** The rows for which `keep` gives a truthy value. */
  filter(keep: (row: Row, index: number) => unknown): Table {
    return this.filterByIndex((index) => keep(this.row(index), index));
  }

  /** @internal As `filter`, without making an object of each row. Rows stay in their partitions. */
  filterByIndex(keep: (index: number) => unknown): Table {
    const rows = new Uint32Array(this.numRows);
    let [index, kept] = [0, 0];
    const sizes = this.data.partitionSizes.map((size) => {
      const before = kept;
      for (const end = index + size; index < end; index++) if (keep(index)) rows[kept++] = index;
      return kept - before;
    });
    return kept === this.numRows
      ? this
      : this.#mapColumns((column) => takeColumn(column, rows.subarray(0, kept)), sizes);
  }

  /**
   * The given rows in the given order, spread evenly over as many partitions as before.
   * Throws an `OptionError` if an index is out of range.
   */
  take(rows: ArrayLike<number>): Table {
    for (let r = 0; r < rows.length; r++) checkWhole("a row index", rows[r], 0, this.numRows - 1);
    return this.#mapColumns((column) => takeColumn(column, rows), evenSizes(rows.length, this.numPartitions));
  }

  /**
   * The rows from `start` up to `end`, as one partition.
   * Throws an `OptionError` if a bound is negative or not whole.
   */
  slice(start: number, end = this.numRows): Table {
    checkWhole("the start of a slice", start, 0, Number.MAX_SAFE_INTEGER);
    checkWhole("the end of a slice", end, 0, Number.MAX_SAFE_INTEGER);
    const last = Math.min(end, this.numRows);
    const first = Math.min(start, last);
    return this.#mapColumns((column) => sliceColumn(column, first, last), [last - first]);
  }

  /** The first `count` rows, or all if there are fewer. Throws an `OptionError` if `count` is negative or not whole. */
  limit(count: number): Table {
    return this.slice(0, count);
  }

  /**
   * The rows in a random order, which is the same for a seed in every release.
   * Throws an `OptionError` if the seed is not a whole number.
   */
  shuffle(seed: Seed = 0): Table {
    return this.take(permutation(this.numRows, randomFrom(seed)));
  }

  /**
   * Sorts by number, string or boolean columns, as in `orderBy("city", "age", { ascending: [true, false] })`. As in
   * Spark, a missing value is the least and text is in code point order. Equal rows keep their order.
   * Throws a `DataError` if a column is missing or has the wrong type.
   */
  orderBy(...args: Names | readonly [...Names, SortOptions]): Table {
    const last = args.at(-1);
    const hasOptions = typeof last === "object" && last !== null && !Array.isArray(last);
    const names = ((hasOptions ? args.slice(0, -1) : args) as Names).flat();
    const { ascending = true, ...others } = hasOptions ? (last as SortOptions) : {};
    const directions: unknown[] = Array.isArray(ascending) ? ascending : names.map(() => ascending);
    const isValid = directions.length === names.length && directions.every((each) => typeof each === "boolean");
    if (names.length === 0 || !isValid || Object.keys(others).length > 0) {
      throw new OptionError("orderBy takes columns' names, then { ascending } with one boolean, or one for each name");
    }
    const keys = names.map((name, k) => ({
      column: this.column(name, "number", "string", "boolean"),
      ascending: directions[k] as boolean,
    }));
    return this.take(sortRows(this.numRows, keys));
  }

  /**
   * Assigns each row to one part at random, with chances in proportion to the weights. Rows keep their order.
   * Throws an `OptionError` if a weight is negative, or all are 0.
   */
  randomSplit(weights: readonly number[], seed: Seed = 0): Table[] {
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    if (!(total > 0 && total < Infinity) || weights.some((weight) => weight < 0)) {
      throw new OptionError(`a split's weights must be 0 or more with a positive sum, not [${weights}]`);
    }
    const random = randomFrom(seed);
    const draws = new Float64Array(this.numRows).map(() => random() * total);
    let high = 0;
    return weights.map((weight) => {
      const low = high;
      high += weight;
      return this.filterByIndex((index) => draws[index] >= low && draws[index] < high);
    });
  }

  /**
   * Cuts the rows, in order, into runs of nearly equal length. Nothing is copied.
   * Throws an `OptionError` if `count` is not a whole number above 0.
   */
  repartition(count: number): Table {
    checkWhole("the number of partitions", count, 1, MAX_PARTITIONS);
    return new Table({ columns: this.data.columns, partitionSizes: evenSizes(this.numRows, count) });
  }

  /** Each partition as a table. */
  partitions(): Table[] {
    let end = 0;
    return this.data.partitionSizes.map((size) => {
      end += size;
      return this.slice(end - size, end);
    });
  }

  /**
   * One row for each combination of values, with its `count`, the most frequent first.
   * Throws a `DataError` if a column is missing.
   */
  countBy(...names: Names): Table {
    const keys = this.select(...names);
    keys.schema.add("count", { type: "number" });
    const columns = [...keys.data.columns.values()];
    const groups = new Map<string, { first: number; count: number }>();
    for (let index = 0; index < this.numRows; index++) {
      const key = cellJson(columns.map((column) => cellAt(column, index)));
      const group = groups.get(key);
      if (group) group.count++;
      else groups.set(key, { first: index, count: 1 });
    }
    const sorted = [...groups.values()].sort((a, b) => b.count - a.count);
    const counts = sorted.map((group) => group.count);
    return keys
      .repartition(1)
      .take(sorted.map((group) => group.first))
      .withColumn("count", counts);
  }

  /** One row for each column: its type, counts, mean, deviation and quartiles. */
  summary(): Table {
    return Table.fromRows([...this.data.columns].map(([name, column]) => summarize(name, column)));
  }

  /**
   * The first rows as aligned text. Cells are cut to `cellWidth` characters.
   * Throws an `OptionError` if `maxRows` is negative.
   */
  toString(maxRows = 20, { cellWidth = 30 }: { cellWidth?: number } = {}): string {
    const { names } = this.schema;
    const rows = Array.from(this.limit(maxRows), (row) => names.map((name) => row[name]));
    const grid = formatGrid(names, rows, cellWidth);
    return rows.length < this.numRows ? `${grid}\n(${rows.length} of ${this.numRows} rows)` : grid;
  }

  /** Prints `toString`: by default 20 rows. Throws as that does. */
  show(maxRows?: number, options?: { cellWidth?: number }): void {
    console.log(this.toString(maxRows, options));
  }

  /** Prints each column's name and type, in Spark's layout. */
  printSchema(): void {
    const lines = [...this.data.columns].map(
      ([name, { type, size }]) => ` |-- ${printable(name)}: ${type}${size === undefined ? "" : ` (size = ${size})`}`,
    );
    console.log(["root", ...lines].join("\n"));
  }

  #withColumns(columns: readonly (readonly [string, Column])[]): Table {
    return new Table({ columns: new Map(columns), partitionSizes: this.data.partitionSizes });
  }

  #mapColumns(change: (column: Column) => Column, partitionSizes: readonly number[]): Table {
    const columns = new Map([...this.data.columns].map(([name, column]) => [name, change(column)]));
    return new Table({ columns, partitionSizes });
  }
}

function randomFrom(seed: Seed): () => number {
  const isOptions = typeof seed === "object" && seed !== null;
  return seededRandom(isOptions ? (seed.seed === undefined ? 0 : seed.seed) : seed);
}

function toColumn(name: string, source: Column | ArrayLike<unknown>): Column {
  if (typeof source !== "object" || source === null || !("length" in source || "type" in source)) {
    throw new DataError(`column ${described(name)} must be given as an array of values, not ${described(source)}`);
  }
  return "length" in source ? buildColumn(name, source) : source;
}

function evenSizes(total: number, count: number): number[] {
  return Array.from({ length: count }, (_, part) => Math.floor(total / count) + (part < total % count ? 1 : 0));
}

function checkWhole(what: string, value: number, min: number, max: number): void {
  if (Number.isInteger(value) && value >= min && value <= max) return;
  throw new OptionError(`${what} must be a whole number from ${min} to ${max}, not ${described(value)}`);
}
