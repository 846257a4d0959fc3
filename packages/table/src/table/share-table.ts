import type { Column, VectorColumn } from "../columns/column.js";
import { Table } from "./table.js";

/**
 * Moves the number and vector columns to shared memory. Posting the result's `data` to a thread, which calls
 * `new Table(data)`, then copies none of them; the same holds for its partitions and slices.
 */
export function shareTable(table: Table): Table {
  const columns = new Map([...table.data.columns].map(([name, column]) => [name, shareColumn(column)]));
  return new Table({ columns, partitionSizes: table.data.partitionSizes });
}

function shareColumn(column: Column): Column {
  if (column.type === "number") return { ...column, values: share(column.values) };
  if (column.type !== "vector") return column;
  const { offsets, indices, values }: VectorColumn = column;
  return { ...column, offsets: share(offsets), indices: indices && share(indices), values: share(values) };
}

export function share<Values extends Float64Array | Uint32Array | Uint16Array | Uint8Array>(values: Values): Values {
  if (values.buffer instanceof SharedArrayBuffer) return values;
  const Type = values.constructor as new (buffer: SharedArrayBuffer) => Values;
  const shared = new Type(new SharedArrayBuffer(values.byteLength));
  shared.set(values);
  return shared;
}
