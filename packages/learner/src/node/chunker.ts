import { MAX_LINE_BYTES } from "../examples/limits.js";
import { PADDING } from "../parsers/line-parser.js";
import { Byte } from "../text/byte.js";
import { type Chunk, sharedBytes } from "./chunk-parser.js";
import { PIECE_BYTES, type Pieces } from "./text-bytes.js";

/** Room for a piece and the start of a line from the piece before. */
const USUAL_BYTES = PIECE_BYTES + 2 ** 16;

/** `set` copies into shared memory byte by byte, ten times slower than this. */
function copy(source: Uint8Array, target: Uint8Array, at: number): void {
  Buffer.from(source.buffer, source.byteOffset, source.length).copy(target, at);
}

/** Cuts a stream of bytes into chunks of whole lines. */
export class Chunker {
  readonly #pieces: AsyncIterator<Uint8Array>;
  readonly #free: Uint8Array[] = [];
  /** What is left of the latest piece. */
  #rest: Uint8Array = new Uint8Array(0);

  constructor(pieces: Pieces) {
    this.#pieces = pieces[Symbol.asyncIterator]();
  }

  /** Undefined at the end. A line past the limit gives "too long", and nothing may be asked for after that. */
  async next(): Promise<Chunk | "too long" | undefined> {
    let bytes = this.#free.pop() ?? sharedBytes(USUAL_BYTES);
    let length = 0;
    for (;;) {
      const part = this.#rest.subarray(0, PIECE_BYTES);
      const whole = part.lastIndexOf(Byte.Newline) + 1;
      const taken = whole > 0 ? part.subarray(0, whole) : part;
      if (length + (whole > 0 ? part.indexOf(Byte.Newline) : part.length) > MAX_LINE_BYTES) return "too long";
      if (length + taken.length + 1 + PADDING > bytes.length) {
        const larger = sharedBytes(2 * bytes.length + taken.length);
        copy(bytes.subarray(0, length), larger, 0);
        bytes = larger;
      }
      copy(taken, bytes, length);
      length += taken.length;
      this.#rest = this.#rest.subarray(taken.length);
      if (whole > 0) return { bytes, length };
      if (this.#rest.length > 0) continue;

      const next = await this.#pieces.next();
      if (next.done) {
        bytes[length] = Byte.Newline;
        return length === 0 ? undefined : { bytes, length: length + 1 };
      }
      this.#rest = next.value;
    }
  }

  /** Takes back a chunk's memory. */
  release({ bytes }: Chunk): void {
    this.#free.push(bytes);
  }

  close(): void {
    // Not awaited: a read of standard input may never end.
    this.#pieces.return?.().catch(() => {});
  }
}
