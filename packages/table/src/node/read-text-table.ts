import { resolveParams } from "@leveret/runtime/internal";
import { CsvFormat } from "../formats/csv/csv-format.js";
import { CSV_OPTIONS, type CsvOptions } from "../formats/csv/csv-options.js";
import { JSON_LINES_OPTIONS, JsonLinesFormat, type JsonLinesOptions } from "../formats/json/json-lines-format.js";
import { LIBSVM_OPTIONS, LibsvmFormat, type LibsvmOptions } from "../formats/libsvm/libsvm-format.js";
import type { TableFormat } from "../formats/text/table-format.js";
import { Table } from "../table/table.js";
import { TableStream } from "../table/table-stream.js";
import { checkReplayable, fileText } from "./file-text.js";

/** Reads a CSV file into memory. */
export async function readCsv(path: string, options: CsvOptions = {}): Promise<Table> {
  const settings = resolveParams("readCsv", CSV_OPTIONS, options);
  return readTable(new CsvFormat(settings, path), path, settings.encoding);
}

/** Holds a block of a CSV file at a time. It is read once for its columns, and again for each pass. */
export function streamCsv(path: string, options: CsvOptions = {}): TableStream {
  const settings = resolveParams("streamCsv", CSV_OPTIONS, options);
  return streamTable(() => new CsvFormat(settings, path), path, settings.encoding);
}

/** Reads a file of JSON objects into memory. */
export async function readJsonLines(path: string, options: JsonLinesOptions = {}): Promise<Table> {
  const settings = resolveParams("readJsonLines", JSON_LINES_OPTIONS, options);
  return readTable(new JsonLinesFormat(settings, path), path, settings.encoding);
}

/** Holds a block of a file of JSON objects at a time. It is read once for its columns, and again for each pass. */
export function streamJsonLines(path: string, options: JsonLinesOptions = {}): TableStream {
  const settings = resolveParams("streamJsonLines", JSON_LINES_OPTIONS, options);
  return streamTable(() => new JsonLinesFormat(settings, path), path, settings.encoding);
}

/** Reads a LIBSVM file into memory. */
export async function readLibsvm(path: string, options: LibsvmOptions = {}): Promise<Table> {
  const settings = resolveParams("readLibsvm", LIBSVM_OPTIONS, options);
  return readTable(new LibsvmFormat(settings, path), path, settings.encoding);
}

/** Holds a block of a LIBSVM file at a time. It is read once for its columns, and again for each pass. */
export function streamLibsvm(path: string, options: LibsvmOptions = {}): TableStream {
  const settings = resolveParams("streamLibsvm", LIBSVM_OPTIONS, options);
  return streamTable(() => new LibsvmFormat(settings, path), path, settings.encoding);
}

async function readTable<Block>(format: TableFormat<Block>, path: string, encoding?: string): Promise<Table> {
  const blocks: Block[] = [];
  for await (const block of format.blocks(fileText(path, encoding))) {
    format.infer(block);
    blocks.push(block);
  }
  return Table.concat(blocks.map((block) => format.build(block))).repartition(1);
}

function streamTable<Block>(makeFormat: () => TableFormat<Block>, path: string, encoding?: string): TableStream {
  let inferred: TableFormat<Block> | undefined;
  return new TableStream(async function* (signal) {
    if (!inferred) {
      checkReplayable(path);
      const format = makeFormat();
      for await (const block of format.blocks(fileText(path, encoding))) {
        signal?.throwIfAborted();
        format.infer(block);
      }
      inferred = format;
    }
    for await (const block of inferred.blocks(fileText(path, encoding))) yield inferred.build(block);
  });
}
