import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { attempt } from "@leveret/runtime/internal-node";
import { MAX_LINE_BYTES } from "../examples/limits.js";
import { Byte } from "../text/byte.js";
import { CHUNK_BYTES, type Chunks, type FileChunk } from "./chunk.js";

/** Cuts a file of plain text into chunks, reading only what it takes to find the ends of their lines. */
export class FileChunker implements Chunks {
  readonly mayWait = false;
  readonly #path: string;
  readonly #descriptor: number;
  readonly #size: number;
  readonly #onRead: (bytes: number) => void;
  readonly #probe = Buffer.allocUnsafeSlow(2 ** 13);
  #position: number;

  /** `start` and `end` must be at the starts of lines. */
  constructor(path: string, onRead: (bytes: number) => void, start = 0, end = Infinity) {
    this.#path = path;
    this.#descriptor = attempt("read", path, () => openSync(path, "r"));
    this.#size = Math.min(end, fstatSync(this.#descriptor).size);
    this.#position = start;
    this.#onRead = onRead;
  }

  async next(): Promise<FileChunk | "too long" | undefined> {
    const start = this.#position;
    if (start >= this.#size) return undefined;
    const usualEnd = start + CHUNK_BYTES;
    const end =
      usualEnd >= this.#size ? this.#size : (this.#lastLineEnd(start, usualEnd) ?? this.#nextLineEnd(usualEnd));
    if (end - start > MAX_LINE_BYTES + 1) return "too long";
    this.#position = end;
    this.#onRead(end - start);
    return { path: this.#path, descriptor: this.#descriptor, start, length: end - start };
  }

  #lastLineEnd(start: number, end: number): number | undefined {
    for (let at = end - this.#probe.length; at >= start; at -= this.#probe.length) {
      const newline = this.#read(at).lastIndexOf(Byte.Newline);
      if (newline >= 0) return at + newline + 1;
    }
    return undefined;
  }

  /** Gives up a little past the longest line allowed. */
  #nextLineEnd(from: number): number {
    let at = from;
    for (; at < this.#size && at - from <= MAX_LINE_BYTES; at += this.#probe.length) {
      const newline = this.#read(at).indexOf(Byte.Newline);
      if (newline >= 0) return at + newline + 1;
    }
    return Math.min(at, this.#size);
  }

  #read(at: number): Uint8Array {
    const probe = this.#probe;
    return probe.subarray(
      0,
      attempt("read", this.#path, () => readSync(this.#descriptor, probe, 0, probe.length, at)),
    );
  }

  release(): void {}

  close(): void {
    closeSync(this.#descriptor);
  }
}
