import { isAscii } from "node:buffer";
import { DataError, quoted } from "@leveret/runtime/internal";
import { buildColumn, bytesText, type Column, EXACT_VALUES, Table, type VectorColumn } from "@leveret/table/internal";
import * as arrow from "@uwdata/flechette";
import { isVectorType } from "../protocol/spark-types.js";
import { isText, type SourceColumn, sourceColumn } from "../protocol/stored-types.js";
import { type ArrowSource, joinForms, type VectorForm } from "../protocol/table-source.js";
import { arrowType } from "./arrow-types.js";

type Batch = arrow.Batch<unknown>;

const DENSE = 1;

const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
/** Unlike a file's, a DataFrame's string keeps a byte-order mark at its start. */
const exactText = (bytes: Uint8Array): string => utf8.decode(bytes);

/** Makes tables of Arrow's record batch messages, which come without their schema. */
export class BatchReader {
  readonly columns: ReadonlyMap<string, SourceColumn>;
  readonly #source: ArrowSource;
  readonly #schemaMessage: Uint8Array;

  constructor(source: ArrowSource) {
    const { fields, hasLargeTypes } = source;
    this.#source = source;
    this.columns = new Map(fields.map((own) => [own.name, sourceColumn(source, own)]));
    const schema = { fields: fields.map(({ name, type }) => arrow.field(name, arrowType(type, hasLargeTypes))) };
    const empty = schema.fields.map(({ type }) => new arrow.Column([], type));
    this.#schemaMessage = arrow.tableToIPC(new arrow.Table(schema, empty), { format: "stream" }) as Uint8Array;
  }

  /** Each column's values, as views of the message. */
  decode(message: Uint8Array): Map<string, Batch> {
    const { children } = arrow.tableFromIPC([this.#schemaMessage, message], EXACT_VALUES);
    return new Map(this.#source.fields.map(({ name }, c) => [name, children[c].data[0]]));
  }

  read(message: Uint8Array, names: readonly string[] = [...this.columns.keys()]): Table {
    const batches = this.decode(message);
    const wanted = new Set(names);
    const decode = this.#source.origin === "files" ? bytesText : exactText;
    const columns = new Map<string, Column>();
    for (const { name, type } of this.#source.fields) {
      if (!wanted.has(name)) continue;
      const batch = batches.get(name) as Batch;
      const { stored, type: own, field } = this.columns.get(name) as SourceColumn;
      if (isVectorType(type)) columns.set(name, vectorColumn(name, batch, this.#source.forms?.get(name)));
      else if (isText(type) && !this.#source.hasLargeTypes)
        columns.set(name, { type: "string", values: texts(batch, decode) });
      else columns.set(name, stored.converter(own, field)(batch.slice(0, batch.length)));
    }
    return new Table({ columns, partitionSizes: [[...batches.values()][0].length] });
  }
}

/** Cutting one string is several times as fast as decoding each cell. */
function texts(batch: Batch, decode: (bytes: Uint8Array) => string): (string | null)[] {
  const [offsets, length] = [batch.offsets as Int32Array, batch.length];
  const bytes = (batch.values as Uint8Array).subarray(0, offsets[length]);
  const isShortAscii = bytes.length < 2 ** 28 && isAscii(bytes);
  const all = isShortAscii ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1") : undefined;
  const values = new Array<string | null>(length);
  for (let row = 0; row < length; row++) {
    if (batch.nullCount > 0 && !batch.isValid(row)) values[row] = null;
    else if (all !== undefined) values[row] = all.slice(offsets[row], offsets[row + 1]);
    else values[row] = decode(bytes.subarray(offsets[row], offsets[row + 1]));
  }
  return values;
}

/** Undefined if every row is null. */
export function formOf(batch: Batch): VectorForm | undefined {
  const types = batch.children[0].values as Int8Array;
  let form: VectorForm | undefined;
  for (let row = 0; row < batch.length; row++) {
    if (batch.nullCount === 0 || batch.isValid(row)) form = joinForms(form, types[row] === DENSE ? "dense" : "sparse");
  }
  return form;
}

/** Spark ML's vectors. A batch of one form, without nulls, is used in place. */
function vectorColumn(name: string, batch: Batch, overall: VectorForm | undefined): VectorColumn {
  const { length, children } = batch;
  const [types, sizes] = [children[0].values as Int8Array, children[1].values as Int32Array];
  const [indexOffsets, valueOffsets] = [children[2].offsets as Int32Array, children[3].offsets as Int32Array];
  const [signed, values] = [
    children[2].children[0].values as Int32Array,
    children[3].children[0].values as Float64Array,
  ];
  const indices = new Uint32Array(signed.buffer, signed.byteOffset, signed.length);
  const sizeAt = (row: number) => (types[row] === DENSE ? valueOffsets[row + 1] - valueOffsets[row] : sizes[row]);
  const form = overall ?? formOf(batch);
  if (batch.nullCount === 0 && form !== "mixed") {
    const size = sizeAt(0);
    for (let row = 1; row < length; row++) {
      if (sizeAt(row) !== size)
        throw new DataError(`column ${quoted(name)} has vectors of sizes ${size} and ${sizeAt(row)}`);
    }
    const offsets = new Uint32Array(valueOffsets.buffer, valueOffsets.byteOffset, length + 1);
    return { type: "vector", size, offsets, values, ...(form === "sparse" && { indices }) };
  }
  const cells = Array.from({ length }, (_, row) => {
    if (batch.nullCount > 0 && !batch.isValid(row)) return null;
    const own = { size: sizeAt(row), values: values.subarray(valueOffsets[row], valueOffsets[row + 1]) };
    return types[row] === DENSE ? own : { ...own, indices: indices.subarray(indexOffsets[row], indexOffsets[row + 1]) };
  });
  const column = buildColumn(name, cells, { type: "vector" }) as VectorColumn;
  return form === "mixed" ? asMixed(column) : column;
}

/** A batch of a mixed column may hold one form alone, and must still be learnt as the others are. */
function asMixed(column: VectorColumn): VectorColumn {
  const { size, offsets, values, indices, denseRows } = column;
  const rows = new Uint8Array(offsets.length - 1);
  if (indices) return { ...column, denseRows: denseRows ?? rows };
  return { ...column, indices: Uint32Array.from(values, (_, at) => at % size), denseRows: rows.fill(1) };
}
