import type { Pieces } from "@leveret/runtime/internal-node";
import { MAX_LINE_BYTES } from "../examples/limits.js";
import { Byte } from "../text/byte.js";
import { CHUNK_BYTES, type Chunk, type Chunks, copyBytes, type MemoryChunk, sharedBytes } from "./chunk.js";

/**
 * A pipe gives at most 64 KB at a time, and chunks that small cost more to hand between threads than to parse. A piece
 * of this size shows a writer that is ahead, so the next piece is worth a short wait. Smaller ones are never delayed.
 */
export const LARGE_PIECE_BYTES: number = 2 ** 15;
export const WAIT_MS = 5;

/** Cuts a stream of bytes into chunks of whole lines. */
export class StreamChunker implements Chunks {
  readonly mayWait = true;
  readonly #pieces: AsyncIterator<Uint8Array>;
  readonly #free: Uint8Array[] = [];
  #nextPiece: Promise<IteratorResult<Uint8Array>> | undefined;
  #isWriterAhead = false;
  /** What is left of the latest piece. */
  #rest: Uint8Array = new Uint8Array(0);
  // The chunk that is being filled: whole lines up to `#linesEnd`, and then the start of another.
  #bytes = sharedBytes(CHUNK_BYTES);
  #linesEnd = 0;
  #length = 0;

  constructor(pieces: Pieces) {
    this.#pieces = pieces[Symbol.asyncIterator]();
  }

  async next(): Promise<MemoryChunk | "too long" | undefined> {
    for (;;) {
      if (this.#rest.length === 0) {
        if (this.#linesEnd > 0 && !(this.#isWriterAhead && (await arrivesSoon(this.#askForPiece()))))
          return this.#cut(this.#linesEnd);
        const { done, value } = await this.#askForPiece();
        if (done) return this.#length === 0 ? undefined : this.#cut(this.#length);
        this.#nextPiece = undefined;
        this.#rest = value;
        this.#isWriterAhead = value.length >= LARGE_PIECE_BYTES;
      }
      if (!this.#fill()) return "too long";
      if (this.#linesEnd > 0 && this.#length >= CHUNK_BYTES) return this.#cut(this.#linesEnd);
    }
  }

  #askForPiece(): Promise<IteratorResult<Uint8Array>> {
    this.#nextPiece ??= this.#pieces.next();
    return this.#nextPiece;
  }

  /** Fills the chunk from `#rest`, or extends it if it holds part of one long line. False if the line is too long. */
  #fill(): boolean {
    const length = this.#length;
    const part = this.#rest.subarray(0, CHUNK_BYTES - (length % CHUNK_BYTES));
    const linesEnd = part.lastIndexOf(Byte.Newline) + 1;
    const lineLength = length - this.#linesEnd + (linesEnd > 0 ? part.indexOf(Byte.Newline) : part.length);
    if (lineLength > MAX_LINE_BYTES) return false;
    if (length + part.length > this.#bytes.length) {
      const larger = sharedBytes(2 * this.#bytes.length);
      copyBytes(this.#bytes.subarray(0, length), larger, 0);
      this.#bytes = larger;
    }
    copyBytes(part, this.#bytes, length);
    if (linesEnd > 0) this.#linesEnd = length + linesEnd;
    this.#length += part.length;
    this.#rest = this.#rest.subarray(part.length);
    return true;
  }

  #cut(length: number): MemoryChunk {
    const bytes = this.#bytes;
    this.#bytes = this.#free.pop() ?? sharedBytes(CHUNK_BYTES);
    copyBytes(bytes.subarray(length, this.#length), this.#bytes, 0);
    this.#length -= length;
    this.#linesEnd = 0;
    return { bytes, length };
  }

  release(chunk: Chunk): void {
    this.#free.push((chunk as MemoryChunk).bytes);
  }

  close(): void {
    // Not awaited: a read of standard input may never end.
    this.#pieces.return?.().catch(() => {});
  }
}

/** False also if the read fails, so that the lines before the failure are used first. */
function arrivesSoon(piece: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, WAIT_MS, false);
    const settle = (hasArrived: boolean): void => {
      clearTimeout(timer);
      resolve(hasArrived);
    };
    piece.then(
      () => settle(true),
      () => settle(false),
    );
  });
}
