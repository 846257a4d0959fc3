/** Follows the held-out loss from pass to pass. */
export class EarlyStopping {
  /** Undefined until some example has been held out. */
  bestLoss: number | undefined = undefined;
  bestPass: number | undefined = undefined;
  #passesSinceBest = 0;
  readonly #patience: number;

  constructor(patience: number) {
    this.#patience = patience;
  }

  /** Takes a pass's mean loss, NaN if nothing was held out, and returns whether it is the best so far. */
  judge(loss: number, pass: number): boolean {
    const rounded = Math.fround(loss);
    const isBest = this.bestPass === undefined || rounded < (this.bestLoss ?? Infinity);
    this.#passesSinceBest = isBest ? 0 : this.#passesSinceBest + 1;
    if (isBest) [this.bestLoss, this.bestPass] = [Number.isNaN(loss) ? undefined : rounded, pass];
    return isBest;
  }

  get shouldStop(): boolean {
    return this.#passesSinceBest === this.#patience;
  }
}
