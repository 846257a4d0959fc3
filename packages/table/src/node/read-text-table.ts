import { DataError, resolveParams } from "@leveret/runtime/internal";
import { buildColumn } from "../columns/build-column.js";
import { CsvFormat } from "../formats/csv/csv-format.js";
import { CSV_OPTIONS, type CsvOptions } from "../formats/csv/csv-options.js";
import { JSON_LINES_OPTIONS, JsonLinesFormat, type JsonLinesOptions } from "../formats/json/json-lines-format.js";
import { LIBSVM_OPTIONS, LibsvmFormat, type LibsvmOptions } from "../formats/libsvm/libsvm-format.js";
import { showWarnings } from "../formats/reader-warnings.js";
import type { Inferred, TableFormat } from "../formats/text/table-format.js";
import { Table } from "../table/table.js";
import { TableBuilder } from "../table/table-builder.js";
import { TableStream } from "../table/table-stream.js";
import { checkReplayable, TextFile } from "./text-file.js";

/**
 * The rows of a small block die young, which costs the garbage collector nothing. Those of a large one reach the old
 * generation, where they pile up to several times the size of the table.
 */
export const BLOCK_BYTES = 2 ** 16;
const STREAM_CHUNK_BYTES = 2 ** 20;

interface Block {
  readonly numRows: number;
}

interface TextSettings {
  readonly encoding: string | undefined;
  readonly onWarning: ((message: string) => void) | undefined;
}

/** Reads a CSV file into memory. Throws a `DataError` that names the line if the file is malformed or ambiguous. */
export async function readCsv(path: string, options: CsvOptions = {}): Promise<Table> {
  const settings = resolveParams("readCsv", CSV_OPTIONS, options);
  return readTable(new CsvFormat(settings, path), path, settings);
}

/**
 * Holds a block of a CSV file at a time. It is read once for its columns, and again for each pass.
 * Throws an `OptionError` if an option is not valid. Reading rejects with a `FileError` or a `DataError`.
 */
export function streamCsv(path: string, options: CsvOptions = {}): TableStream {
  const settings = resolveParams("streamCsv", CSV_OPTIONS, options);
  return streamTable(() => new CsvFormat(settings, path), path, settings);
}

/**
 * Reads a file of JSON objects into memory.
 * Rejects with a `FileError` if the file cannot be read, and with a `DataError` that names the line if it is malformed.
 */
export async function readJsonLines(path: string, options: JsonLinesOptions = {}): Promise<Table> {
  const settings = resolveParams("readJsonLines", JSON_LINES_OPTIONS, options);
  return readTable(new JsonLinesFormat(settings, path), path, settings);
}

/**
 * Holds a block of a file of JSON objects at a time. It is read once for its columns, and again for each pass.
 * Throws an `OptionError` if an option is not valid. Reading rejects with a `FileError` or a `DataError`.
 */
export function streamJsonLines(path: string, options: JsonLinesOptions = {}): TableStream {
  const settings = resolveParams("streamJsonLines", JSON_LINES_OPTIONS, options);
  return streamTable(() => new JsonLinesFormat(settings, path), path, settings);
}

/**
 * Reads a LIBSVM file into memory.
 * Rejects with a `FileError` if the file cannot be read, and with a `DataError` that names the line if it is malformed.
 */
export async function readLibsvm(path: string, options: LibsvmOptions = {}): Promise<Table> {
  const settings = resolveParams("readLibsvm", LIBSVM_OPTIONS, options);
  return readTable(new LibsvmFormat(settings, path), path, settings);
}

/**
 * Holds a block of a LIBSVM file at a time. It is read once for its columns, and again for each pass.
 * Throws an `OptionError` if an option is not valid. Reading rejects with a `FileError` or a `DataError`.
 */
export function streamLibsvm(path: string, options: LibsvmOptions = {}): TableStream {
  const settings = resolveParams("streamLibsvm", LIBSVM_OPTIONS, options);
  return streamTable(() => new LibsvmFormat(settings, path), path, settings);
}

export async function readTable<Own extends Block>(
  first: TableFormat<Own>,
  path: string,
  settings: TextSettings,
  file = new TextFile(path, settings.encoding, BLOCK_BYTES),
): Promise<Table> {
  const append = (builder: TableBuilder, format: TableFormat<Own>, block: Own): void => {
    for (const [name, column] of format.build(block)) builder.append(name, column);
    builder.endBlock(block.numRows);
  };
  const read = async (format: TableFormat<Own>) => {
    let builder: TableBuilder | undefined;
    let rows = 0;
    for await (const block of format.blocks(file.text())) {
      format.infer(block);
      rows += block.numRows;
      if (format.needsRebuild) builder = undefined;
      else {
        builder ??= new TableBuilder(format.capacity(await file.counts()), path);
        append(builder, format, block);
      }
    }
    const { fields, warnings } = format.finish();
    if (!builder || format.needsRebuild) {
      builder = new TableBuilder({ rows }, path);
      for await (const block of format.blocks(file.text())) append(builder, format, block);
    }
    return { table: builder.finish(fields), warnings };
  };
  try {
    const { table, warnings } = await withFallback(first, read);
    showWarnings(warnings, settings.onWarning);
    return table;
  } finally {
    await file.close();
  }
}

export function streamTable<Own extends Block>(
  makeFormat: () => TableFormat<Own>,
  path: string,
  settings: TextSettings,
): TableStream {
  let inferred: (Inferred & { format: TableFormat<Own> }) | undefined;
  return new TableStream(async function* (signal) {
    if (!inferred) {
      checkReplayable(path);
      const found = await withFallback(makeFormat(), async (format) => {
        for await (const block of format.blocks(new TextFile(path, settings.encoding, BLOCK_BYTES).text())) {
          signal?.throwIfAborted();
          format.infer(block);
        }
        return { format, ...format.finish() };
      });
      if (!inferred) showWarnings(found.warnings, settings.onWarning);
      inferred = found;
    }
    const { format, fields } = inferred;
    for await (const block of format.blocks(new TextFile(path, settings.encoding, STREAM_CHUNK_BYTES).text())) {
      const built = format.build(block);
      const columns = [...fields].map(
        ([name, field]) => [name, built.get(name) ?? buildColumn(name, new Array(block.numRows), field)] as const,
      );
      yield new Table({ columns: new Map(columns), partitionSizes: [block.numRows] });
    }
  });
}

/** If the format's fallback fails too, the error is the one from further into the file. */
async function withFallback<Own extends Block, Result>(
  format: TableFormat<Own>,
  read: (format: TableFormat<Own>) => Promise<Result>,
): Promise<Result> {
  try {
    return await read(format);
  } catch (error) {
    const fallback = error instanceof DataError && format.fallback?.();
    if (!fallback) throw error;
    return read(fallback).catch((second) => {
      throw second instanceof DataError && (second.line ?? 0) <= (error.line ?? 0) ? error : second;
    });
  }
}
