/** What a checkpoint holds, so that early stopping can resume. */
export interface EarlyStoppingState {
  readonly bestLoss: number | undefined;
  readonly bestPass: number | undefined;
  readonly passesSinceBest: number;
}

/** `--early_terminate`: tracks the held-out loss from pass to pass. */
export class EarlyStopping implements EarlyStoppingState {
  /** Undefined until some example has been held out. */
  bestLoss: number | undefined = undefined;
  bestPass: number | undefined = undefined;
  passesSinceBest = 0;
  readonly #patience: number;

  constructor(patience: number, state?: EarlyStoppingState) {
    this.#patience = patience;
    Object.assign(this, state);
  }

  /** Takes a pass's mean loss, NaN if nothing was held out, and returns whether it is the best so far. */
  recordPass(loss: number, pass: number): boolean {
    const isBest = this.bestPass === undefined || loss < (this.bestLoss ?? Infinity);
    this.passesSinceBest = isBest ? 0 : this.passesSinceBest + 1;
    if (isBest) [this.bestLoss, this.bestPass] = [Number.isNaN(loss) ? undefined : loss, pass];
    return isBest;
  }

  get shouldStop(): boolean {
    return this.passesSinceBest === this.#patience;
  }
}
