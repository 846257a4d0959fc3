import { DataError, quoted } from "@leveret/runtime/internal";
import { type Column, cellJson, type Table, type VectorColumn } from "@leveret/table/internal";
import * as arrow from "@uwdata/flechette";
import type { SparkField } from "../protocol/spark-types.js";
import { arrowType } from "./arrow-types.js";

type Batch = arrow.Batch<unknown>;

const NO_NULLS = new Uint8Array(0);
const MAX_SPARK_SIZE = 2 ** 31 - 1;

/** These columns of a table as an Arrow stream of one batch, in the layout of their Spark types. */
export function writeBatch(table: Table, fields: readonly SparkField[]): Uint8Array {
  const columns = fields.map(({ name, type }): [string, arrow.Column<unknown>] => {
    const own = arrowType(type, false);
    return [name, arrowColumn(name, table.column(name), own)];
  });
  return arrow.tableToIPC(arrow.tableFromColumns(columns), { format: "stream" }) as Uint8Array;
}

function arrowColumn(name: string, column: Column, type: arrow.DataType): arrow.Column<unknown> {
  if (column.type === "vector") return new arrow.Column([vectorBatch(name, column, type as arrow.StructType)]);
  const isJson = type.typeId === arrow.Type.Utf8 && column.type !== "string";
  const cells = Array.from<unknown, unknown>(column.values, (cell) =>
    cell === null || Number.isNaN(cell) ? null : isJson ? cellJson(cell) : cell,
  );
  return arrow.columnFromArray(cells, type);
}

function batchOf(type: arrow.DataType, length: number, parts: object, isAllNull = false): Batch {
  const nulls = isAllNull ? { nullCount: length, validity: new Uint8Array(Math.ceil(length / 8)) } : {};
  const Class = arrow.batchType(type) as new (options: object) => Batch;
  return new Class({ type, length, nullCount: 0, validity: NO_NULLS, ...nulls, ...parts });
}

/** Spark ML's struct, made of the column's own arrays. A dense vector has null for its size and indices. */
function vectorBatch(name: string, column: VectorColumn, type: arrow.StructType): Batch {
  const { size, offsets, indices, values } = column;
  if (size > MAX_SPARK_SIZE) throw new DataError(`column ${quoted(name)} has more slots than Spark's vectors can`);
  const length = offsets.length - 1;
  const [form, sizes, indexList, valueList] = type.children.map((child) => child.type);
  const list = (own: arrow.DataType, items: Uint32Array | Float64Array | undefined): Batch => {
    const used = items?.subarray(0, offsets[length]) ?? new Int32Array(0);
    const children = [batchOf((own as arrow.ListType).children[0].type, used.length, { values: used })];
    return batchOf(own, length, { offsets: items ? offsets : new Int32Array(length + 1), children }, !items);
  };
  const children = [
    batchOf(form, length, { values: new Int8Array(length).fill(indices ? 0 : 1) }),
    batchOf(sizes, length, { values: new Int32Array(length).fill(size) }, !indices),
    list(indexList, indices),
    list(valueList, values),
  ];
  return batchOf(type, length, { children });
}
