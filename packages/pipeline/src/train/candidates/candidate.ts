import type { EncodedRow, EncodedTable, Encoder } from "../columns/encoder.js";
import type { Split } from "../validation/folds.js";
import { meanLoss } from "../validation/loss.js";
import type { Target } from "../validation/target.js";

/** What a fitted model needs besides its own state. */
export interface Layout {
  readonly encoder: Encoder;
  readonly target: Target;
}

export interface Problem extends Layout {
  readonly table: EncodedTable;
  /** Each row's class index, or its standardized number. */
  readonly labels: Float64Array;
  readonly split: Split;
  readonly seed: number;
  /** Whether the model must be able to go on learning. */
  readonly isOnline: boolean;
}

/** A fitted model of one kind. */
export interface Predictor {
  /** Writes the row's scores, which `loss.ts` describes. */
  score(row: EncodedRow, into: Float64Array): void;
  learn?(row: EncodedRow, label: number): void;
  save(): { readonly type: string };
}

/** A candidate that has been validated. */
export interface Trial {
  /** The scores of each fold's validation rows in turn, from a model that had not seen them. */
  readonly scores: Float64Array;
  /** Those models. */
  readonly predictors: readonly Predictor[];
  /** The model of all the rows. It may use up `predictors`. */
  finish(step: Step): Promise<Predictor>;
}

/** Reports how much of some work is done, from 0 to 1, and throws if fitting was aborted. */
export type Step = (fraction: number) => Promise<void>;

export interface Candidate {
  /** As the summary shows it. */
  readonly name: string;
  /** Its share of the time, roughly, for the progress bar. */
  readonly cost: number;
  /** `bestLoss` is that of the best candidate so far. One that is far behind it may stop tuning. */
  validate(problem: Problem, step: Step, bestLoss: number): Promise<Trial>;
}

/** The labels that go with a trial's scores. */
export function validationLabels({ labels, split }: Problem): Float64Array {
  return Float64Array.from(split.folds.flatMap(({ validation }) => Array.from(validation, (row) => labels[row])));
}

export function validationScores(
  { encoder, table, split, target }: Problem,
  predictors: readonly Predictor[],
): Float64Array {
  const width = target.prior.length;
  const scores = new Float64Array(width * split.folds.reduce((sum, fold) => sum + fold.validation.length, 0));
  const [row, own] = [encoder.newRow(), new Float64Array(width)];
  let at = 0;
  for (const [fold, { validation }] of split.folds.entries()) {
    for (const index of validation) {
      predictors[fold].score(encoder.load(table, index, row), own);
      for (let k = 0; k < width; k++) scores[at++] = own[k];
    }
  }
  return scores;
}

/** The mean loss of a trial's scores, as a function. */
export function lossOf(problem: Problem): (scores: Float64Array) => number {
  const labels = validationLabels(problem);
  return (scores) => meanLoss(scores, labels, problem.target.numClasses);
}

export function concatenated(parts: readonly Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
