import type { ModelFields } from "../model/fields.js";

class Counts {
  /** Examples that were not held out, and their features. */
  examples = 0;
  features = 0;
  passes = 0;
  heldOutExamples = 0;
  /** In a simulation of active learning. */
  labelsAsked = 0;
  labelledWeight = 0;
  unlabelledWeight = 0;
  labelSum = 0;
  /** Counted for regression only, and not stored. */
  labelSquareSum = 0;
  loss = 0;
  heldOutWeight = 0;
  heldOutLoss = 0;
  heldOutWeightThisPass = 0;
  heldOutLossThisPass = 0;
  // The progress table shows the loss since its last row, and adds a row at this total weight.
  nextReport = 1;
  labelledWeightAtReport = 0;
  lossSinceReport = 0;
  heldOutWeightSinceReport = 0;
  heldOutLossSinceReport = 0;
}

/**
 * Running totals over the examples seen, each taken before learning from it (progressive validation). VW's
 * `shared_data`.
 */
export class RunStats extends Counts {
  initialT = 0;
  /** `initialT` plus the weight of every example so far. */
  t = 0;

  get weight(): number {
    return this.labelledWeight + this.unlabelledWeight;
  }

  /** The t in the learning rate's decay t^-power_t: `t` without held-out and unlabelled examples. */
  get experience(): number {
    return this.t - this.heldOutWeight - this.unlabelledWeight;
  }

  /** `loss` has the weight multiplied in. */
  add(heldOut: boolean, labelled: boolean, loss: number, weight: number, features: number): void {
    this.t += weight;
    if (heldOut && labelled) {
      this.heldOutExamples++;
      this.heldOutWeight += weight;
      this.heldOutWeightThisPass += weight;
      this.heldOutWeightSinceReport += weight;
      this.heldOutLoss += loss;
      this.heldOutLossThisPass += loss;
      this.heldOutLossSinceReport += loss;
      return;
    }
    if (labelled) this.labelledWeight += weight;
    else this.unlabelledWeight += weight;
    this.loss += loss;
    this.lossSinceReport += loss;
    this.features += features;
    this.examples++;
  }

  /** Resets the counts, and sets `t`. */
  restart(t: number): void {
    Object.assign(this, new Counts(), { t });
  }

  /** What VW's format leaves out. */
  extraState(fields: ModelFields): void {
    this.heldOutWeight = fields.field("", "float64", this.heldOutWeight);
    this.heldOutLoss = fields.field("", "float64", this.heldOutLoss);
  }
}
