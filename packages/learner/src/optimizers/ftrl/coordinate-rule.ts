import type { LinearModel } from "../../execution/linear-model.js";
import type { Query } from "../../stack/regressor.js";
import type { Normalizers } from "../online-state.js";

export interface RuleParts extends Normalizers {
  readonly model: LinearModel;
  readonly alpha: number;
  readonly beta: number;
  readonly l1: number;
  readonly l2: number;
}

/** An update that works each weight out afresh from sums kept beside it. Both steps act on the expanded features. */
export interface CoordinateRule {
  /** The score that the update starts from. */
  score(query: Query): number;
  /** `slope` is that of the loss at that score, with the importance multiplied in. */
  update(offset: number, slope: number): void;
}

// What every rule keeps after a weight's value.
/** A signed sum of the gradients. */
export const DUAL = 1;
/** A sum of the gradients' sizes or squares. */
export const SIZES = 2;
