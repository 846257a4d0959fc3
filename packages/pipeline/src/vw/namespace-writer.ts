import { type BatchBuilder, letterOf } from "@leveret/learner/internal";
import { DataError, quoted } from "@leveret/runtime/internal";
import { toVector, type Vector } from "@leveret/table/internal";
import { checkVectorSize } from "../stage/checks.js";
import type { Namespace } from "./layout.js";

/** Copies the vectors of one column into a batch. */
export class NamespaceWriter {
  readonly column: string;
  readonly #batch: BatchBuilder;
  readonly #size: number | undefined;
  readonly #place: number;
  readonly #letter: number;
  readonly #hash: number;
  /** Undefined where each row decides. */
  readonly #isDense: boolean | undefined;

  /** Where names are kept, a feature is named `place:slot`. */
  constructor(batch: BatchBuilder, { column, size, isDense, isByRow }: Namespace, place = 0) {
    this.#place = place;
    this.column = column;
    this.#batch = batch;
    this.#size = size;
    this.#letter = letterOf(column);
    this.#hash = batch.hasher.text(column, batch.rules.seed);
    this.#isDense = isByRow ? undefined : isDense;
    if (batch.crossed.isNewNamespace(this.#letter, this.#hash)) batch.crossed.note(this.#letter, this.#hash, column);
  }

  checkSize({ size }: Vector): void {
    if (this.#size !== undefined) checkVectorSize(this.column, size, this.#size);
  }

  writeCell(cell: unknown): void {
    const vector = toVector(cell, this.column);
    this.checkSize(vector);
    this.write(vector, 0, vector.values.length, !vector.indices);
  }

  /** Writes the entries from `start` up to `end`, which are one vector's. */
  write({ indices, values }: Vector, start: number, end: number, isDenseRow: boolean): void {
    const { features } = this.#batch;
    features.reserve(end - start);
    const { hashes, values: rounded, names } = features;
    const first = (this.#isDense ?? isDenseRow) ? this.#hash : 0;
    let at = features.end;
    for (let k = start; k < end; k++) {
      const value = Math.fround(values[k]);
      if (value === 0) continue;
      const slot = indices ? indices[k] : k - start;
      if (!Number.isFinite(value)) {
        throw new DataError(
          `slot ${slot} of column ${quoted(this.column)} is ${values[k]}; expected a finite 32-bit number`,
        );
      }
      if (names) names[at] = { namespace: this.column, name: `${this.#place}:${slot}` };
      hashes[at] = first + slot;
      rounded[at++] = value;
    }
    features.end = at;
    this.#batch.closeNamespace(this.#letter, this.#hash);
  }
}
