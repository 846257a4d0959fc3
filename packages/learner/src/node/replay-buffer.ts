import { closeSync, openSync, unlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { attempt, writeFully } from "@leveret/runtime/internal-node";
import type { Batch } from "../examples/batch.js";
import { packBatch, reusableBuffer, unpackBatch } from "../examples/packed-batch.js";
import { END_OF_RECORDS, readRecords, writeRecord } from "./records.js";

/** Keeps the batches of a first pass for later ones: in memory up to a budget, and then in a temporary file. */
export class ReplayBuffer {
  length = 0;
  readonly #kept: Uint8Array[] = [];
  readonly #path = join(tmpdir(), `leveret-${process.pid}-${Math.random().toString(36).slice(2)}`);
  readonly #spillBuffer = reusableBuffer();
  #budget: number;
  #descriptor: number | undefined;
  #hasEndMark = false;

  constructor(budget: number) {
    this.#budget = budget;
  }

  add(batch: Batch): void {
    const packed = this.#budget < 0 ? packBatch(batch, this.#spillBuffer) : packBatch(batch);
    this.length++;
    this.#budget -= packed.length;
    if (this.#budget >= 0) this.#kept.push(packed);
    else writeRecord(this.#spill, packed);
  }

  readonly #spill = (bytes: Uint8Array): void =>
    attempt("write", this.#path, () => {
      if (this.#descriptor === undefined) {
        this.#descriptor = openSync(this.#path, "wx+", 0o600);
        // Without a name, the file goes away however the process ends.
        unlinkSync(this.#path);
      }
      writeFully(this.#descriptor, bytes);
    });

  *replay(): Iterable<Batch> {
    for (const packed of this.#kept) yield unpackBatch(packed);
    if (this.#descriptor === undefined) return;
    if (!this.#hasEndMark) this.#spill(END_OF_RECORDS);
    this.#hasEndMark = true;
    for (const packed of readRecords(this.#descriptor, 0, this.#path)) yield unpackBatch(packed);
  }

  close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
    this.#kept.length = 0;
  }
}
