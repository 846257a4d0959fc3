import { buildColumn } from "../columns/build-column.js";
import { type Column, fieldOf } from "../columns/column.js";
import { type Capacity, type ColumnBuilder, checkRowCount, columnBuilder } from "../columns/column-builder.js";
import type { Field } from "../columns/field.js";
import { Table } from "./table.js";

const PADDING_ROWS = 8192;

/** Builds a table from blocks of rows as they arrive. A column that a block lacks is missing in its rows. */
export class TableBuilder {
  readonly #builders = new Map<string, ColumnBuilder>();
  #numRows = 0;

  constructor(
    readonly capacity: Capacity,
    readonly source?: string,
  ) {}

  /** Adds the next rows, a column at a time. `endBlock` follows when all of their columns are in. */
  append(name: string, part: Column): void {
    const builder = this.#builders.get(name);
    (builder?.length === this.#numRows ? builder : this.#padded(name, fieldOf(part))).append(part);
  }

  endBlock(numRows: number): void {
    this.#numRows += numRows;
    checkRowCount(this.#numRows, this.source);
  }

  /** The table with these columns, in this order. */
  finish(fields: ReadonlyMap<string, Field>): Table {
    const columns = new Map<string, Column>();
    for (const [name, field] of fields) {
      columns.set(name, { ...this.#padded(name, field).finish(), ...field } as Column);
      this.#builders.delete(name);
    }
    return new Table({ columns, partitionSizes: [this.#numRows] });
  }

  #padded(name: string, field: Field): ColumnBuilder {
    const builder = this.#builders.get(name) ?? columnBuilder(field.type, this.capacity);
    this.#builders.set(name, builder);
    while (builder.length < this.#numRows) {
      builder.append(buildColumn(name, new Array(Math.min(PADDING_ROWS, this.#numRows - builder.length)), field));
    }
    return builder;
  }
}
