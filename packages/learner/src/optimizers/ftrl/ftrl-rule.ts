import type { Query } from "../../stack/query.js";
import type { LinearModel } from "../../weights/linear-model.js";

export interface FtrlParameters {
  readonly alpha: number;
  readonly beta: number;
  readonly l1: number;
  readonly l2: number;
}

/** An update that recomputes each weight from sums stored beside it. assembly/kernel/rules/ftrl.ts has each in SIMD. */
export interface FtrlRule {
  /** The score that the update starts from. */
  score(query: Query): number;
  /** `slope` is that of the loss at that score, with the importance multiplied in. */
  update(query: Query, slope: number): void;
}

export type FtrlRuleFactory = (model: LinearModel, parameters: FtrlParameters) => FtrlRule;
