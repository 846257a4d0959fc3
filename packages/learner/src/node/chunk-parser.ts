import { isUtf8 } from "node:buffer";
import { readSync } from "node:fs";
import { grown } from "@leveret/runtime/internal";
import { attempt } from "@leveret/runtime/internal-node";
import type { Batch } from "../examples/batch.js";
import { BatchBuilder } from "../examples/batch-builder.js";
import { packBatch, plainBatch } from "../examples/packed-batch.js";
import type { InputFormat } from "../parsers/common/input-format.js";
import { type LineParser, PADDING, parseLines } from "../parsers/common/line-parser.js";
import { SimdScanner } from "../parsers/common/simd-scanner.js";
import { createParser } from "../parsers/create-parser.js";
import { Byte } from "../text/byte.js";
import { type Chunk, copyBytes, sharedBytes } from "./chunk.js";

/** Copies a chunk's lines, with a newline after the last, and returns their length. */
function load(chunk: Chunk, into: Uint8Array): number {
  let { length } = chunk;
  if ("bytes" in chunk) copyBytes(chunk.bytes.subarray(0, length), into, 0);
  else length = attempt("read", chunk.path, () => readSync(chunk.descriptor, into, 0, chunk.length, chunk.start));
  if (length > 0 && into[length - 1] !== Byte.Newline) into[length++] = Byte.Newline;
  return length;
}

/** Turns chunks into batches, on whichever thread holds it. */
export class ChunkParser {
  readonly #builder: BatchBuilder;
  readonly #parser: LineParser;
  readonly #scanner: SimdScanner | undefined;
  /** For a chunk that the scanner has no room for. */
  #ownBytes: Uint8Array = new Uint8Array(0);

  constructor(format: InputFormat) {
    this.#builder = new BatchBuilder(format.rules);
    this.#scanner = SimdScanner.for(format, this.#builder);
    this.#parser = createParser(format, this.#builder, this.#scanner);
  }

  /** The batch is good until the next call. */
  parse(chunk: Chunk): Batch {
    const builder = this.#builder;
    builder.clear();
    this.#scanner?.attach();
    const bytes = this.#bufferFor(chunk.length + 1 + PADDING);
    const length = load(chunk, bytes);
    parseLines(this.#parser, builder, bytes, length, this.#scanner);
    if (!isUtf8(bytes.subarray(0, length))) this.#reportEncoding(bytes, length);
    return plainBatch(builder);
  }

  #bufferFor(length: number): Uint8Array {
    if (this.#scanner && length <= this.#scanner.input.length) return this.#scanner.input;
    this.#ownBytes = grown(this.#ownBytes, length);
    return this.#ownBytes;
  }

  /** Packs into `buffer` if it fits, or else into new shared memory. */
  parseAndPack(chunk: Chunk, buffer: ArrayBufferLike | undefined): Uint8Array {
    return packBatch(this.parse(chunk), (length) =>
      buffer && buffer.byteLength >= length ? new Uint8Array(buffer) : sharedBytes(length + (length >> 2)),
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
    problems.unshift({ kind: "encoding", message, line: bad[0], count: bad.length });
    problems.sort((a, b) => a.line - b.line);
  }
}
