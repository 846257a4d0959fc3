import { closeSync, openSync, readSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import zlib from "node:zlib";
import { DataError, LeveretError, quoted } from "@leveret/runtime/internal";
import { FileError } from "@leveret/runtime/internal-node";
import type { ColumnChunk, ColumnMetaData, FileMetaData, ParquetParsers } from "hyparquet";
import { exactParsers, type ParquetColumn, parquetColumn } from "../../formats/parquet/parquet-type.js";

interface ChunkedColumn extends ParquetColumn {
  /** For each row group, the chunk of each of the column's leaves. */
  readonly chunks: readonly ColumnChunk[][];
}

/** One Parquet file, which is read a column of a row group at a time. */
export class ParquetFile {
  readonly #metadata: FileMetaData;
  readonly #byteLength: number;
  readonly #parsers: Partial<ParquetParsers>;

  private constructor(
    readonly path: string,
    readonly columns: ReadonlyMap<string, ChunkedColumn>,
    readonly rowGroupSizes: readonly number[],
    parts: { metadata: FileMetaData; byteLength: number; dateOnly: boolean },
  ) {
    this.#metadata = parts.metadata;
    this.#byteLength = parts.byteLength;
    this.#parsers = exactParsers(parts.dateOnly);
  }

  static open(path: string, dateOnly: boolean): Promise<ParquetFile> {
    return decoding(path, "this is not a whole Parquet file", async () => {
      const { asyncBufferFromFile, parquetMetadataAsync, parquetSchema } = await import("hyparquet");
      const file = await asyncBufferFromFile(path);
      const metadata = await parquetMetadataAsync(file);
      const trees = parquetSchema(metadata).children;
      const chunksOf = new Map(
        trees.map(({ element }) => [element.name, metadata.row_groups.map((): ColumnChunk[] => [])]),
      );
      if (chunksOf.size < trees.length) throw new DataError("two columns have the same name");
      for (const [g, group] of metadata.row_groups.entries()) {
        for (const chunk of group.columns) chunksOf.get(metadataOf(chunk).path_in_schema[0])?.[g].push(chunk);
      }
      const columns = trees.map((tree) => {
        const chunks = chunksOf.get(tree.element.name) as ColumnChunk[][];
        return [tree.element.name, { ...parquetColumn(tree, chunks.flat().map(metadataOf)), chunks }] as const;
      });
      const sizes = metadata.row_groups.map((group) => Number(group.num_rows));
      if (!sizes.every((size) => size >= 0 && size < 2 ** 31)) throw new Error("a row group's size is out of range");
      return new ParquetFile(path, new Map(columns), sizes, { metadata, byteLength: file.byteLength, dateOnly });
    });
  }

  /** Passes the values of one column of one row group to `use`, whose errors are given the file's name. */
  read<Result>(name: string, group: number, use: (values: ArrayLike<unknown>) => Result): Promise<Result> {
    return decoding(this.path, `column ${quoted(name)} cannot be decoded`, async () => {
      // Reads block, so timers and signals get their turn here.
      await setImmediate();
      const { parquetScan } = await import("hyparquet");
      const { elements, chunks } = this.columns.get(name) as ChunkedColumn;
      const leaves = chunks[group].map(metadataOf);
      const isBuiltIn = leaves.every(({ codec }) => codec === "SNAPPY" || codec === "UNCOMPRESSED");
      const compressors = isBuiltIn ? undefined : (await import("hyparquet-compressors")).compressors;
      // hyparquet walks the whole schema for each column that it reads, so it is shown a file of this column alone.
      const rowGroup = { ...this.#metadata.row_groups[group], columns: chunks[group] };
      const schema = [{ ...this.#metadata.schema[0], num_children: 1 }, ...elements];
      const metadata = { ...this.#metadata, schema, num_rows: rowGroup.num_rows, row_groups: [rowGroup] };
      const file = await this.#checkedBytes(name, leaves);
      const scan = await parquetScan({ file, metadata, compressors, parsers: this.#parsers });
      const rowEnd = this.rowGroupSizes[group];
      const values = await scan.readColumn({ column: name, rowStart: 0, rowEnd });
      if (values.length !== rowEnd) throw new Error(`it has ${values.length} of ${rowEnd} rows`);
      return use(values);
    });
  }

  /** The stretch of the file that holds these chunks, with every page checked against its checksum if it has one. */
  async #checkedBytes(name: string, leaves: readonly ColumnMetaData[]) {
    const { deserializeTCompactProtocol } = await import("hyparquet/src/thrift.js");
    const ranges = leaves.map((leaf) => {
      const start = Number(leaf.dictionary_page_offset || leaf.data_page_offset);
      return { start, end: start + Number(leaf.total_compressed_size), numValues: Number(leaf.num_values) };
    });
    const first = ranges.reduce((least, { start }) => Math.min(least, start), Infinity);
    const last = ranges.reduce((most, { end }) => Math.max(most, end), 0);
    if (!(first >= 0 && first <= last && last <= this.#byteLength)) throw new Error("it lies outside the file");
    const bytes = readRange(this.path, first, last);
    for (const { start, end, numValues } of ranges) {
      const reader = { view: new DataView(bytes, start - first, end - start), offset: 0 };
      for (let values = 0; values < numValues; ) {
        // The fields of a PageHeader in parquet.thrift. hyparquet reads the checksum, and does not check it.
        const { field_3: length, field_4: crc, field_5: v1, field_8: v2 } = deserializeTCompactProtocol(reader);
        const count = (v1 ?? v2)?.field_1 ?? 0;
        values += count;
        if (!(length >= 0 && reader.offset + length <= end - start && count >= 0 && values <= numValues)) {
          throw new Error("a page's header is damaged");
        }
        const page = new Uint8Array(bytes, start - first + reader.offset, length);
        if (crc !== undefined && crc >>> 0 !== crc32(page)) {
          throw new DataError(`the file is damaged: a page of column ${quoted(name)} fails its checksum`);
        }
        reader.offset += length;
      }
    }
    const slice = (start: number, end = last) =>
      start === first && end === last ? bytes : bytes.slice(start - first, end - first);
    return { byteLength: this.#byteLength, slice };
  }
}

function metadataOf({ meta_data }: ColumnChunk): ColumnMetaData {
  if (!meta_data) throw new Error("a column has no metadata, and may be encrypted");
  return meta_data;
}

function readRange(path: string, start: number, end: number): ArrayBuffer {
  const bytes = new Uint8Array(end - start);
  const descriptor = openSync(path, "r");
  try {
    for (let at = 0; at < bytes.length; ) {
      const length = readSync(descriptor, bytes, at, Math.min(bytes.length - at, 2 ** 30), start + at);
      if (length === 0) throw new DataError("the file changed while in use");
      at += length;
    }
  } finally {
    closeSync(descriptor);
  }
  return bytes.buffer;
}

/** Node has `zlib.crc32` from 20.15 on. Before that, gzip's trailer gives the same sum. */
function crc32(bytes: Uint8Array): number {
  if (zlib.crc32) return zlib.crc32(bytes);
  const packed = zlib.gzipSync(bytes, { level: 0 });
  return packed.readUInt32LE(packed.length - 8);
}

async function decoding<Result>(path: string, cause: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const { syscall, message } = error as NodeJS.ErrnoException;
    if (syscall) throw new FileError("read", path, error);
    throw new DataError(error instanceof LeveretError ? message : `${cause} (${message})`, { source: path });
  }
}
