import { closeSync, openSync, readSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { DataError, LeveretError, quoted } from "@leveret/runtime/internal";
import { FileError } from "@leveret/runtime/internal-node";
import type { ColumnChunk, ColumnMetaData, FileMetaData, ParquetParsers, SchemaTree } from "hyparquet";
import { exactParsers, type ParquetColumn, parquetColumn } from "../../formats/parquet/parquet-type.js";
import { checkPages } from "./check-pages.js";

interface ChunkedColumn extends ParquetColumn {
  readonly tree: SchemaTree;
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
        return [tree.element.name, { ...parquetColumn(tree, chunks.flat().map(metadataOf)), tree, chunks }] as const;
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
    const ranges = leaves.map((leaf) => {
      const start = Number(leaf.dictionary_page_offset || leaf.data_page_offset);
      return { start, end: start + Number(leaf.total_compressed_size) };
    });
    const first = ranges.reduce((least, { start }) => Math.min(least, start), Infinity);
    const last = ranges.reduce((most, { end }) => Math.max(most, end), 0);
    if (!(first >= 0 && first <= last && last <= this.#byteLength)) throw new Error("it lies outside the file");
    const bytes = readRange(this.path, first, last);
    const { tree } = this.columns.get(name) as ChunkedColumn;
    for (const [l, { start, end }] of ranges.entries()) {
      const { num_values, path_in_schema } = leaves[l];
      const leaf = { column: name, numValues: Number(num_values), maxLevels: maxLevels(tree, path_in_schema) };
      await checkPages(new DataView(bytes, start - first, end - start), leaf);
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

/** The highest repetition and definition levels of the leaf at this path. */
function maxLevels(column: SchemaTree, path: readonly string[]): [number, number] {
  const kinds = [column.element.repetition_type];
  let tree: SchemaTree | undefined = column;
  for (const name of path.slice(1)) {
    tree = tree?.children.find(({ element }) => element.name === name);
    kinds.push(tree?.element.repetition_type);
  }
  return [kinds.filter((kind) => kind === "REPEATED").length, kinds.filter((kind) => kind !== "REQUIRED").length];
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
