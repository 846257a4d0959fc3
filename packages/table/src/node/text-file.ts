import { createReadStream, statSync } from "node:fs";
import { DataError, LeveretError, streamDecoder } from "@leveret/runtime/internal";
import { attempt, FileError, type Pieces, textBytes } from "@leveret/runtime/internal-node";
import type { TextCounts } from "../formats/text/table-format.js";
import { type TextPieces, withNewlines } from "../formats/text/text-pieces.js";

const READ_BYTES = 2 ** 18;

/** A file's text, in whatever encoding it marks or is said to have, as often as asked. A gzip file is unpacked. */
export class TextFile {
  /** A pipe gives its bytes only once, so they are kept. */
  readonly #pipe?: { readonly seen: Uint8Array[]; readonly rest: AsyncIterator<Uint8Array> };

  constructor(
    readonly path: string,
    readonly encoding: string | undefined,
    readonly pieceBytes: number,
  ) {
    if (!isReplayable(path)) this.#pipe = { seen: [], rest: this.#open()[Symbol.asyncIterator]() };
  }

  text(): TextPieces {
    return withNewlines(this.#decoded());
  }

  /** A quick pass, from which a reader gives each column its full length at the start. All zero for a pipe. */
  async counts(): Promise<TextCounts> {
    const counts = new Float64Array(256);
    let bytes = 0;
    for await (const piece of this.#pipe ? [] : this.#utf8()) {
      countBytes(piece, counts);
      bytes += piece.length;
    }
    return { bytes, count: (character) => counts[character.charCodeAt(0)] };
  }

  async close(): Promise<void> {
    await this.#pipe?.rest.return?.();
  }

  async *#decoded(): AsyncIterable<string> {
    let decode: ReturnType<typeof streamDecoder> | undefined;
    for await (const bytes of this.#utf8()) {
      decode ??= streamDecoder(bytes, "utf-8", this.path);
      for (let at = 0; at < bytes.length; at += this.pieceBytes) yield decode(bytes.subarray(at, at + this.pieceBytes));
    }
    if (decode) yield decode();
  }

  async *#utf8(): Pieces {
    try {
      yield* textBytes(this.#raw(), this.path, this.encoding);
    } catch (error) {
      throw error instanceof LeveretError ? error : new FileError("read", this.path, error);
    }
  }

  async *#raw(): Pieces {
    if (!this.#pipe) return yield* this.#open();
    const { seen, rest } = this.#pipe;
    yield* seen;
    for (let next = await rest.next(); !next.done; next = await rest.next()) {
      seen.push(next.value);
      yield next.value;
    }
  }

  async *#open(): Pieces {
    yield* createReadStream(this.path, { highWaterMark: Math.max(READ_BYTES, this.pieceBytes) });
  }
}

function countBytes(bytes: Uint8Array, counts: Float64Array): void {
  const own = new Int32Array(256);
  for (let at = 0; at < bytes.length; at++) own[bytes[at]]++;
  for (let byte = 0; byte < 256; byte++) counts[byte] += own[byte];
}

function isReplayable(path: string): boolean {
  const stats = attempt("read", path, () => statSync(path));
  return stats.isFile() || stats.isDirectory();
}

export function checkReplayable(path: string): void {
  if (isReplayable(path)) return;
  throw new DataError("a stream is read more than once, so it needs a regular file and not a pipe", { source: path });
}
