import { DataError, decodeUtf8 } from "@leveret/runtime/internal";
import { afterPeeking, type Pieces } from "@leveret/runtime/internal-node";
import { concatUint8Arrays } from "typed-array-utils";
import type { Batch } from "../examples/batch.js";
import { BatchBuilder } from "../examples/batch-builder.js";
import { MAX_LINE_BYTES } from "../examples/limits.js";
import type { CsvFormat } from "../parsers/common/input-format.js";
import { separatorIn } from "../parsers/csv/columns.js";
import { CsvParser } from "../parsers/csv/csv-parser.js";
import { ESCAPED_NEWLINE, NewlineEscaper } from "../parsers/csv/newline-escaper.js";
import { Byte } from "../text/byte.js";
import { parseStream } from "./parse-stream.js";
import { StreamChunker } from "./stream-chunker.js";

/** Reads the header first, so that each row that is left stands alone, whichever thread parses it. */
export function parseCsvStream(
  pieces: Pieces,
  format: CsvFormat,
  knownBytes: number | undefined,
): AsyncIterable<Batch> {
  const hasFirstLine = (head: Uint8Array): boolean =>
    head.length >= 2 ** 16 || decodeUtf8(head).trimStart().includes("\n");
  return afterPeeking(pieces, hasFirstLine, (head, all) =>
    parseRows(all, { ...format, separator: format.separator ?? separatorIn(head) }, knownBytes),
  );
}

async function* parseRows(
  pieces: Pieces,
  format: CsvFormat & { separator: string },
  knownBytes: number | undefined,
): AsyncIterable<Batch> {
  const source = escaped(pieces, format.separator);
  const builder = new BatchBuilder(format.rules);
  const parser = new CsvParser(builder, format);
  let rest: Uint8Array = new Uint8Array(0);
  async function* rows(): Pieces {
    // The header's lines still count, for messages.
    yield concatUint8Arrays(new Uint8Array(builder.lines).fill(ESCAPED_NEWLINE), rest);
    yield* source;
  }
  try {
    for (; !parser.columns; builder.lines++) {
      if (!rest.includes(Byte.Newline)) rest = await throughNewline(rest, source);
      if (rest.length === 0) return;
      try {
        if (!rest.includes(Byte.Newline))
          throw new DataError(`the header is longer than ${MAX_LINE_BYTES / 2 ** 20} MB`);
        rest = rest.subarray(parser.parseLine(rest, 0));
      } catch (error) {
        builder.fail(error);
        return yield builder;
      }
    }
    yield* parseStream(
      new StreamChunker(rows()),
      { ...format, header: parser.columns.names, hasHeaderLine: false },
      knownBytes,
    );
  } finally {
    // Not awaited: a read of standard input may never end.
    source.return(undefined).catch(() => {});
  }
}

async function* escaped(pieces: Pieces, separator: string): AsyncGenerator<Uint8Array> {
  const escaper = new NewlineEscaper(separator);
  for await (const piece of pieces) yield escaper.escape(piece);
}

/** `start` and what follows it, up to a piece with a newline or the longest line; empty at the end of the input. */
async function throughNewline(start: Uint8Array, source: AsyncIterator<Uint8Array>): Promise<Uint8Array> {
  const parts = [start];
  for (let length = start.length; length <= MAX_LINE_BYTES; length += parts[parts.length - 1].length) {
    const next = await source.next();
    if (next.done && length === 0) break;
    parts.push(next.done ? Uint8Array.of(Byte.Newline) : new Uint8Array(next.value));
    if (next.done || next.value.includes(Byte.Newline)) break;
  }
  return parts.length === 1 ? start : Buffer.concat(parts);
}
