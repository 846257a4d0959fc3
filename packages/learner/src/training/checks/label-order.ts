import { decodeUtf8 } from "@leveret/runtime/internal";
import { type Batch, LABEL_END, ROW_WIDTH, TAG_END } from "../../examples/batch.js";

const MAX_COUNTED_LABELS = 1024;
const MAX_LABEL_BYTES = 64;
/** Labels that only rise, or only fall, are taken to be sorted after this many changes. */
const MIN_MONOTONE_CHANGES = 100;

/** Notices examples that are sorted by label, from which online learning keeps mostly the last label. */
export class LabelOrder {
  readonly #counts = new Map<number | string, number>();
  #previous: number | string | undefined = undefined;
  #total = 0;
  /** The sum of the squares of `#counts`. */
  #squares = 0;
  #changes = 0;
  #rises = 0;
  #falls = 0;

  /** Takes the examples in order. Any of them may be left out. */
  add({ numbers, rows, text }: Batch, index: number): void {
    let label: number | string = numbers[index];
    if (Number.isNaN(label)) {
      const start = rows[index * ROW_WIDTH + TAG_END];
      const end = Math.min(rows[(index + 1) * ROW_WIDTH + LABEL_END], start + MAX_LABEL_BYTES);
      const [word] = decodeUtf8(text, start, end).trim().split(" ", 1);
      // Costs and a bandit's outcomes are not checked for order.
      if (word === "" || word.includes(":")) return;
      label = Number.isNaN(Number(word)) ? word : Math.fround(Number(word));
    }
    const count = this.#counts.get(label) ?? 0;
    if (count > 0 || this.#counts.size < MAX_COUNTED_LABELS) this.#counts.set(label, count + 1);
    this.#squares += 2 * count + 1;
    this.#total++;
    const previous = this.#previous ?? label;
    this.#previous = label;
    if (label === previous) return;
    this.#changes++;
    if (label > previous) this.#rises++;
    else this.#falls++;
  }

  /** Whether the label has changed `factor` times less often than in a random order, or nearly always in one direction. */
  isSorted(factor: number): boolean {
    const changesIfShuffled = this.#total - this.#squares / this.#total;
    if (this.#changes > 0 && changesIfShuffled >= factor * this.#changes) return true;
    return this.#changes >= MIN_MONOTONE_CHANGES && 50 * Math.min(this.#rises, this.#falls) < this.#changes;
  }
}
