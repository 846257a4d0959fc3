import { type Row, toVector } from "@leveret/table/internal";

/** A part of one slot of a vector, and the input columns whose product it is. */
export interface TracedEntry {
  readonly slot: number;
  readonly value: number;
  readonly columns: readonly string[];
}

/** What one input column, or one interaction of several, adds to a score. */
export interface ColumnContribution {
  readonly columns: readonly string[];
  readonly contribution: number;
}

/** A linear score as a sum over the input columns. */
export interface RowExplanation {
  /** For a classifier, the class that a higher score favours. */
  readonly class?: string | number | boolean;
  /** The intercept plus the contributions: the raw score, before any bounds or link. */
  readonly score: number;
  readonly intercept: number;
  /** The largest in magnitude first. A column that gives the row no feature is not listed. */
  readonly contributions: readonly ColumnContribution[];
}

/** For a row that has been through some stages, which input columns each of their outputs came from. */
export class RowTrace {
  readonly #sources = new Map<string, string>();
  readonly #entries = new Map<string, readonly TracedEntry[]>();

  constructor(readonly row: Row) {}

  /** Records that all of `output` comes from `input`. */
  derive(output: string, input: string): void {
    this.#sources.set(output, this.sourceOf(input));
  }

  /** Records where each entry of a vector comes from. A slot's value is the sum of its entries. */
  setEntries(output: string, entries: readonly TracedEntry[]): void {
    this.#entries.set(output, entries);
  }

  /** A column that no stage has traced is its own source. */
  sourceOf(column: string): string {
    return this.#sources.get(column) ?? column;
  }

  /** The entries, other than zeros, of a cell that holds a vector or a number. */
  entriesOf(column: string): readonly TracedEntry[] {
    const traced = this.#entries.get(column);
    if (traced) return traced;
    const cell = this.row[column];
    const { indices, values } = toVector(typeof cell === "object" && cell !== null ? cell : [Number(cell)], column);
    const columns = [this.sourceOf(column)];
    const entries = Array.from(values, (value, k) => ({ slot: indices ? indices[k] : k, value, columns }));
    return entries.filter(({ value }) => value !== 0);
  }
}
