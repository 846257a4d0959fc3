const f32 = Math.fround;

/** What a log says of one choice: the action taken, what it cost, and the probability with which it was taken. */
export class Outcome {
  action = 0;
  cost = Number.NaN;
  probability = Number.NaN;
  /** The importance of the event. */
  weight = 1.5;

  set(action: number, cost: number, probability: number, weight: number): this {
    this.action = action;
    this.cost = cost;
    this.probability = probability;
    this.weight = weight;
    return this;
  }

  /**
   * An unbiased estimate of what `action` would have cost: by inverse propensity or, given a `predicted` cost, doubly
   * robust (Dudík, Langford and Li, "Doubly Robust Policy Evaluation and Learning", 2011).
   */
  estimate(action: number, predicted = 0, clipP = 0): number {
    if (action !== this.action) return predicted;
    return f32(f32(f32(this.cost - predicted) / Math.max(this.probability, clipP)) + predicted);
  }
}
