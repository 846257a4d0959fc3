// The totals that VW's command reports for LDA, which scripts parse. They differ from the library's in three ways:
// documents count a minibatch at a time; each pass counts its last whole minibatch twice; and documents that would be
// held out are learnt from, but counted as held out with no loss.
import { holdoutRule } from "../../options/holdout-rule.js";
import type { Stack } from "../../stack/reduction.js";
import type { RunStats } from "../../stack/run-stats.js";

const HOLDOUT =
  "as in VW, --lda learns from the held-out documents too, and reports their loss as 0; use --holdout_off for the training loss, or --validation";

export class VwTotals {
  readonly #stats: RunStats;
  readonly #batchSize: number;
  readonly #holdsOut: ((number: number) => boolean) | undefined;
  readonly #batch: { readonly words: number; readonly isHeldOut: boolean }[] = [];
  #inPass = 0;

  constructor(stack: Stack, batchSize: number) {
    this.#stats = stack.stats;
    this.#batchSize = batchSize;
    this.#holdsOut = holdoutRule(stack.settings, false);
    if (this.#holdsOut) stack.advise("lda-holdout", HOLDOUT);
  }

  get holdsOut(): boolean {
    return this.#holdsOut !== undefined;
  }

  /** A row of the progress table shows the words of its minibatch's first document. */
  get firstWords(): number {
    return this.#batch[0].words;
  }

  get isBatchFull(): boolean {
    return this.#batch.length === this.#batchSize;
  }

  add(loss: number, words: number): void {
    if (this.isBatchFull) this.#batch.length = 0;
    this.#batch.push({ words, isHeldOut: this.#holdsOut?.(++this.#inPass) ?? false });
    this.#stats.loss += loss;
    this.#stats.lossSinceReport += loss;
    if (this.isBatchFull) this.#count();
  }

  endPass(): void {
    this.#count();
    this.#batch.length = this.#inPass = 0;
  }

  #count(): void {
    for (const { words, isHeldOut } of this.#batch) this.#stats.add(isHeldOut, true, 0, 1, words);
  }
}
