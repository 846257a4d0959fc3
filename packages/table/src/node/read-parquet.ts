import {
  DataError,
  LeveretError,
  type ParamOptions,
  type ParamSpecs,
  quoted,
  resolveParams,
} from "@leveret/runtime/internal";
import { FileError } from "@leveret/runtime/internal-node";
import { buildColumn } from "../columns/build-column.js";
import type { Column } from "../columns/column.js";
import type { Field } from "../columns/field.js";
import { parquetColumn, parquetColumnType } from "../formats/parquet/parquet-column.js";
import { Schema } from "../table/schema.js";
import { Table } from "../table/table.js";
import { TableStream } from "../table/table-stream.js";
import { constantTypes, parquetParts } from "./parquet-parts.js";

const PARQUET_OPTIONS = {
  columns: { help: "The columns to read, which saves decoding the others.", type: "strings", optional: true },
} as const satisfies ParamSpecs;

export type ParquetOptions = ParamOptions<typeof PARQUET_OPTIONS>;

/** Reads a Parquet file, or a folder of them as Spark writes it. */
export async function readParquet(path: string, options: ParquetOptions = {}): Promise<Table> {
  const { columns } = resolveParams("readParquet", PARQUET_OPTIONS, options);
  return new TableStream(() => rowGroups(path, columns)).collect();
}

/** As `readParquet`, a row group at a time. */
export function streamParquet(path: string, options: ParquetOptions = {}): TableStream {
  const { columns } = resolveParams("streamParquet", PARQUET_OPTIONS, options);
  return new TableStream(() => rowGroups(path, columns));
}

async function* rowGroups(source: string, wanted?: readonly string[]): AsyncIterable<Table> {
  const { parquetScan, parquetSchema } = await import("hyparquet");
  const parts = await openParts(source);
  const footers = parts.map(({ metadata }) => metadata);
  const stored = parquetSchema(footers[0]).children;
  const folderTypes = constantTypes(parts);
  const schema = new Schema([
    ...stored.map((tree): [string, Field] => [tree.element.name, { type: parquetColumnType(tree, footers) }]),
    ...[...folderTypes].map(([name, type]): [string, Field] => [name, { type }]),
  ]);
  const fields = (wanted ?? schema.names).map((name) => [name, schema.field(name)] as const);
  const storedNames = new Set(stored.map((tree) => tree.element.name));
  let hasRows = false;

  for (const { path, constants, file, metadata } of parts) {
    const own = parquetSchema(metadata).children.map((tree) => tree.element.name);
    if (own.length !== storedNames.size || !own.every((name) => storedNames.has(name))) {
      throw new DataError(`its columns differ from those of ${parts[0].path}`, { source: path });
    }
    const codecs = metadata.row_groups.flatMap((group) => group.columns.map((chunk) => chunk.meta_data?.codec));
    const isBuiltIn = codecs.every((codec) => codec === "SNAPPY" || codec === "UNCOMPRESSED");
    const compressors = isBuiltIn ? undefined : (await import("hyparquet-compressors")).compressors;
    const scan = await decoding(path, () => parquetScan({ file, metadata, compressors }));
    for (const { rowStart, rowEnd } of scan.ranges) {
      if (rowEnd === rowStart) continue;
      const columns = new Map<string, Column>();
      for (const [name, field] of fields) {
        const read = async () =>
          parquetColumn(name, field.type, await scan.readColumn({ column: name, rowStart, rowEnd }));
        const column = folderTypes.has(name)
          ? constantColumn(name, field, constants.get(name) ?? null, rowEnd - rowStart)
          : await decoding(path, read, name);
        columns.set(name, column);
      }
      hasRows = true;
      yield new Table({ columns, partitionSizes: [rowEnd - rowStart] });
    }
  }
  if (hasRows) return;
  yield new Table({
    columns: new Map(fields.map(([name, field]) => [name, buildColumn(name, [], field)])),
    partitionSizes: [0],
  });
}

async function openParts(source: string) {
  const { asyncBufferFromFile, parquetMetadataAsync } = await import("hyparquet");
  const opened = [];
  for (const part of parquetParts(source)) {
    const file = await decoding(part.path, () => asyncBufferFromFile(part.path));
    opened.push({ ...part, file, metadata: await decoding(part.path, () => parquetMetadataAsync(file)) });
  }
  return opened;
}

function constantColumn(name: string, field: Field, text: string | null, numRows: number): Column {
  return buildColumn(
    name,
    new Array(numRows).fill(text !== null && field.type === "number" ? Number(text) : text),
    field,
  );
}

async function decoding<Result>(path: string, work: () => Promise<Result>, column?: string): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const { syscall, message } = error as NodeJS.ErrnoException;
    if (syscall) throw new FileError("read", path, error);
    if (error instanceof LeveretError) throw new DataError(message, { source: path });
    const cause =
      column === undefined ? "this is not a whole Parquet file" : `column ${quoted(column)} cannot be decoded`;
    throw new DataError(`${cause} (${message})`, { source: path });
  }
}
