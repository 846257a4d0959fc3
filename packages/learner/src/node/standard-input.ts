// A pipe gives 64 KB at a time. Passing each through `process.stdin` and the readers above it made that code hot
// enough to be compiled, and cost a tenth of a run's CPU time, so the reads are gathered here first.
import { fstatSync } from "node:fs";
import type { Socket, SocketConstructorOpts } from "node:net";
import { descriptorPieces, type Pieces } from "@leveret/runtime/internal-node";
import { CHUNK_BYTES } from "./chunk.js";
import { LARGE_PIECE_BYTES, WAIT_MS } from "./stream-chunker.js";

const READ_BYTES = 2 ** 16;

/** The bytes of standard input. Each piece is good until the next is asked for. */
export async function* standardInput(): Pieces {
  const input = process.platform === "win32" ? undefined : fstatSync(0);
  if (input?.isFile()) return yield* descriptorPieces(0, "standard input");
  if (!input?.isFIFO()) return yield* process.stdin;
  const pipe = new PipeReader((await import("node:net")).Socket);
  try {
    for (let piece = await pipe.next(); piece.length > 0; piece = await pipe.next()) yield piece;
  } finally {
    pipe.close();
  }
}

/** Fills one buffer while the caller has the other. */
class PipeReader {
  readonly #socket: Socket;
  #filling = Buffer.allocUnsafeSlow(CHUNK_BYTES + READ_BYTES);
  #given = Buffer.allocUnsafeSlow(CHUNK_BYTES + READ_BYTES);
  #length = 0;
  /** Whether the buffer is full, or its last read was short, so that the writer may be waiting for a reply. */
  #isReady = false;
  #hasEnded = false;
  #error: Error | undefined;
  #wake: (() => void) | undefined;

  constructor(SocketClass: typeof Socket) {
    const buffer = Buffer.allocUnsafeSlow(READ_BYTES);
    const callback = (length: number): boolean => {
      const isFirst = this.#length === 0;
      this.#filling.set(buffer.subarray(0, length), this.#length);
      this.#length += length;
      const isFull = this.#length >= CHUNK_BYTES;
      this.#isReady = isFull || length < LARGE_PIECE_BYTES;
      if (isFirst || this.#isReady) this.#wake?.();
      // False pauses the reading.
      return !isFull;
    };
    const onEnd = (error?: Error): void => {
      this.#hasEnded = true;
      this.#error ??= error;
      this.#wake?.();
    };
    const options = { fd: 0, readable: true, writable: false, onread: { buffer, callback } };
    this.#socket = new SocketClass(options as SocketConstructorOpts).on("end", onEnd).on("error", onEnd);
  }

  /** Empty at the end of the input. */
  async next(): Promise<Uint8Array> {
    if (this.#length === 0 && !this.#hasEnded) await this.#nextEvent();
    if (!this.#isReady && !this.#hasEnded) await this.#nextEvent(WAIT_MS);
    if (this.#length === 0 && this.#error) throw this.#error;
    const piece = this.#filling.subarray(0, this.#length);
    [this.#filling, this.#given] = [this.#given, this.#filling];
    this.#length = 0;
    this.#socket.resume();
    return piece;
  }

  async #nextEvent(timeout?: number): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.#wake = resolve;
      if (timeout !== undefined) timer = setTimeout(resolve, timeout);
    });
    clearTimeout(timer);
  }

  close(): void {
    this.#socket.destroy();
  }
}
