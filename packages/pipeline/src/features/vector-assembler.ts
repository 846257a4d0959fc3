import type { ParamSpecs } from "@leveret/runtime/internal";
import { DataError } from "@leveret/runtime/internal";
import type { Column, Schema, Table, VectorColumn } from "@leveret/table/internal";
import {
  denseColumn,
  denseVector,
  isMissing,
  MAX_VECTOR_SIZE,
  type Row,
  setCell,
  slotGroupsOf,
  toVector,
  VectorBuilder,
  vectorToArray,
} from "@leveret/table/internal";
import { badValue } from "../stage/checks.js";
import { HANDLE_INVALID, OUTPUT_COL } from "../stage/common-params.js";
import type { RowTrace } from "../stage/row-trace.js";
import { Transformer } from "../stage/transformer.js";

const PARAMS = {
  inputCols: { type: "strings", help: "The columns of numbers, booleans and vectors to join, in order." },
  outputCol: OUTPUT_COL,
  handleInvalid: HANDLE_INVALID,
} as const satisfies ParamSpecs;

/** Joins numbers, booleans and vectors into one vector, which is sparse if any input is. */
export class VectorAssembler extends Transformer<typeof PARAMS> {
  static readonly stageName = "VectorAssembler";
  static readonly paramSpecs = PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;
  readonly #rowBuilder = new VectorBuilder();

  protected outputSchema(schema: Schema): Schema {
    const { inputCols, outputCol } = this.params;
    const fields = inputCols.map((name) => schema.field(name, "number", "boolean", "vector"));
    if (fields.some(({ type, size }) => type === "vector" && size === undefined))
      return schema.add(outputCol, { type: "vector" });
    const slots = fields.flatMap((field, c) => slotGroupsOf(inputCols[c], field));
    const size = slots.reduce((sum, group) => sum + group.size, 0);
    if (size > MAX_VECTOR_SIZE) throw new DataError(`the inputs have ${size} slots, and a vector holds up to 2^32`);
    return schema.add(outputCol, { type: "vector", size, slots });
  }

  protected override transformTable(table: Table): Table {
    const { inputCols, outputCol, handleInvalid } = this.params;
    const scalars = inputCols.map((name) => table.column(name)).filter((column) => column.type !== "vector");
    const isComplete = (row: number) => scalars.every((column) => !isMissing(column.values[row]));
    const kept = handleInvalid === "skip" ? table.filterByIndex(isComplete) : table;
    const columns = inputCols.map((name) => kept.column(name));
    const field = this.outputSchema(table.schema).field(outputCol);
    const isSparse = columns.some((column) => column.type === "vector" && column.indices);
    const size = field.size as number;
    const vectors = isSparse
      ? this.#joinSparse(columns, kept.numRows, size)
      : this.#joinDense(columns, kept.numRows, size);
    return kept.withColumn(outputCol, { ...field, ...vectors });
  }

  /** @internal */
  override trace(trace: RowTrace): void {
    let size = 0;
    const entries = this.params.inputCols.flatMap((name) => {
      const [cell, first] = [trace.row[name], size];
      size += typeof cell === "object" && cell !== null ? toVector(cell, name).size : 1;
      return trace.entriesOf(name).map((entry) => ({ ...entry, slot: first + entry.slot }));
    });
    trace.setEntries(this.params.outputCol, entries);
  }

  protected override fillRow(row: Row): boolean {
    const { inputCols, outputCol, handleInvalid } = this.params;
    const builder = this.#rowBuilder;
    builder.clear();
    let [size, isSparse] = [0, false];
    for (const name of inputCols) {
      const cell = row[name];
      if (typeof cell === "object" && cell !== null) {
        const vector = toVector(cell, name);
        builder.pushVector(vector, size);
        size += vector.size;
        isSparse ||= vector.indices !== undefined;
        continue;
      }
      if (handleInvalid === "skip" && isMissing(cell)) return false;
      const value = assembledNumber(name, cell, handleInvalid);
      if (value !== 0) builder.push(size, value);
      size++;
    }
    const sparse = builder.toVector(size);
    setCell(row, outputCol, isSparse ? sparse : denseVector(vectorToArray(sparse)));
    return true;
  }

  /** Counts each row's entries, and then places them. Both go a column at a time, which suits the cache. */
  #joinSparse(columns: readonly Column[], numRows: number, size: number): VectorColumn {
    const inputs = columns.map((column, c) =>
      column.type === "vector" ? column : this.#joinDense([column], numRows, 1, [this.params.inputCols[c]]),
    );
    const offsets = new Uint32Array(numRows + 1);
    for (const input of inputs) countNonZeros(input, offsets.subarray(1));
    for (let row = 0; row < numRows; row++) offsets[row + 1] += offsets[row];
    const [indices, values] = [new Uint32Array(offsets[numRows]), new Float64Array(offsets[numRows])];
    const next = offsets.slice(0, numRows);
    let firstSlot = 0;
    for (const input of inputs) {
      placeNonZeros(input, firstSlot, next, indices, values);
      firstSlot += input.size;
    }
    return { type: "vector", size, offsets, indices, values };
  }

  #joinDense(
    columns: readonly Column[],
    numRows: number,
    size: number,
    inputCols = this.params.inputCols,
  ): VectorColumn {
    const { handleInvalid } = this.params;
    const values = new Float64Array(numRows * size);
    let slot = 0;
    for (const [c, column] of columns.entries()) {
      const width = column.size ?? 1;
      for (let row = 0, at = slot; row < numRows; row++, at += size) {
        if (column.type !== "vector") values[at] = assembledNumber(inputCols[c], column.values[row], handleInvalid);
        else for (let k = 0; k < width; k++) values[at + k] = column.values[row * width + k];
      }
      slot += width;
    }
    return denseColumn(values, numRows, size);
  }
}

function countNonZeros({ offsets, values }: VectorColumn, counts: Uint32Array): void {
  for (let row = 0; row < counts.length; row++) {
    for (let k = offsets[row]; k < offsets[row + 1]; k++) if (values[k] !== 0) counts[row]++;
  }
}

/** `next` has the place of each row's next entry. */
function placeNonZeros(
  input: VectorColumn,
  firstSlot: number,
  next: Uint32Array,
  indices: Uint32Array,
  values: Float64Array,
): void {
  const { offsets, indices: ownIndices, values: ownValues } = input;
  for (let row = 0; row < next.length; row++) {
    for (let k = offsets[row]; k < offsets[row + 1]; k++) {
      if (ownValues[k] === 0) continue;
      indices[next[row]] = firstSlot + (ownIndices ? ownIndices[k] : k - offsets[row]);
      values[next[row]++] = ownValues[k];
    }
  }
}

/** A number or a boolean as the value of a slot. */
export function assembledNumber(column: string, cell: unknown, handleInvalid: string): number {
  if (typeof cell === "boolean" || (typeof cell === "number" && !Number.isNaN(cell))) return Number(cell);
  if (!isMissing(cell)) throw badValue(column, cell, "a number, a boolean or a vector");
  if (handleInvalid === "error") throw badValue(column, cell, 'a number, unless handleInvalid is "skip" or "keep"');
  return Number.NaN;
}
