import { isUtf8 } from "node:buffer";
import type { Batch } from "../examples/batch.js";
import { BatchBuilder } from "../examples/batch-builder.js";
import { packBatch } from "../examples/packed-batch.js";
import { createParser, type InputFormat } from "../parsers/input-format.js";
import { type LineParser, parseLines } from "../parsers/line-parser.js";
import { Byte } from "../text/byte.js";

/** Whole lines, in memory that both threads can reach. */
export interface Chunk {
  /** Has `PADDING` after `length`. */
  readonly bytes: Uint8Array;
  readonly length: number;
}

export function sharedBytes(length: number): Uint8Array {
  return new Uint8Array(new SharedArrayBuffer(length));
}

/** Turns chunks into batches, on whichever thread holds it. */
export class ChunkParser {
  readonly #builder: BatchBuilder;
  readonly #parser: LineParser;

  constructor(format: InputFormat) {
    this.#builder = new BatchBuilder(format.rules);
    this.#parser = createParser(format, this.#builder);
  }

  /** The batch is good until the next call. */
  parse({ bytes, length }: Chunk): Batch {
    const builder = this.#builder;
    builder.clear();
    parseLines(this.#parser, builder, bytes, length);
    if (!isUtf8(bytes.subarray(0, length))) this.#reportEncoding(bytes, length);
    return builder;
  }

  /** Packs into `room` if it fits, or else into new shared memory. */
  parseAndPack(chunk: Chunk, room: ArrayBufferLike | undefined): Uint8Array {
    return packBatch(this.parse(chunk), (length) =>
      room && room.byteLength >= length ? new Uint8Array(room) : sharedBytes(length + (length >> 2)),
    );
  }

  #reportEncoding(bytes: Uint8Array, length: number): void {
    const bad: number[] = [];
    for (let start = 0, line = 0; start < length; line++) {
      const end = bytes.indexOf(Byte.Newline, start) + 1;
      if (!isUtf8(bytes.subarray(start, end))) bad.push(line);
      start = end;
    }
    const message =
      "the text is not UTF-8, so its words hash differently from the same words in UTF-8; name the encoding, such as --encoding latin1";
    const { problems } = this.#builder;
    problems.push({ kind: "encoding", message, line: bad[0], count: bad.length });
    problems.sort((a, b) => a.line - b.line);
  }
}
