import type { Pieces } from "@leveret/runtime/internal-node";
import { MAX_LINE_BYTES } from "../examples/limits.js";
import { Byte } from "../text/byte.js";
import { CHUNK_BYTES, type Chunk, type Chunks, type MemoryChunk, sharedBytes } from "./chunk.js";

/** Room for a piece and the start of a line from the piece before. */
const USUAL_BYTES = CHUNK_BYTES + 2 ** 16;

/** Cuts a stream of bytes into chunks of whole lines. */
export class StreamChunker implements Chunks {
  readonly #pieces: AsyncIterator<Uint8Array>;
  readonly #free: Uint8Array[] = [];
  /** What is left of the latest piece. */
  #rest: Uint8Array = new Uint8Array(0);

  constructor(pieces: Pieces) {
    this.#pieces = pieces[Symbol.asyncIterator]();
  }

  async next(): Promise<MemoryChunk | "too long" | undefined> {
    let bytes = this.#free.pop() ?? sharedBytes(USUAL_BYTES);
    let length = 0;
    for (;;) {
      const part = this.#rest.subarray(0, CHUNK_BYTES);
      const whole = part.lastIndexOf(Byte.Newline) + 1;
      const taken = whole > 0 ? part.subarray(0, whole) : part;
      if (length + (whole > 0 ? part.indexOf(Byte.Newline) : part.length) > MAX_LINE_BYTES) return "too long";
      if (length + taken.length > bytes.length) {
        const larger = sharedBytes(2 * bytes.length + taken.length);
        larger.set(bytes.subarray(0, length));
        bytes = larger;
      }
      bytes.set(taken, length);
      length += taken.length;
      this.#rest = this.#rest.subarray(taken.length);
      if (whole > 0) return { bytes, length };
      if (this.#rest.length > 0) continue;

      const next = await this.#pieces.next();
      if (next.done) return length === 0 ? undefined : { bytes, length };
      this.#rest = next.value;
    }
  }

  release(chunk: Chunk): void {
    this.#free.push((chunk as MemoryChunk).bytes);
  }

  close(): void {
    // Not awaited: a read of standard input may never end.
    this.#pieces.return?.().catch(() => {});
  }
}
