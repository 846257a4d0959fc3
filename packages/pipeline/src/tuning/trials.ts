import type { Table, TableData } from "@leveret/table/internal";
import { shareTable } from "@leveret/table/internal";
import type { Evaluator } from "../evaluation/evaluator.js";
import type { StageFitOptions } from "../stage/fit-context.js";
import type { Pipeline } from "../stage/pipeline.js";
import { packStage } from "../threads/pack-stage.js";

/** Rows to fit on, and other rows to evaluate on. */
export interface Fold {
  readonly training: Table;
  readonly validation: Table;
}

/** The candidates to be tried on one fold. */
export interface Trials extends Fold {
  readonly candidates: readonly Pipeline[];
  readonly evaluator: Evaluator;
}

export interface PackedTrials {
  readonly training: TableData;
  readonly validation: TableData;
  readonly candidates: readonly Uint8Array[];
  readonly evaluator: Uint8Array;
}

export async function runTrial(trials: Trials, candidate: number, options: StageFitOptions): Promise<number> {
  const model = await trials.candidates[candidate].fit(trials.training, { ...options, threads: 1 });
  return trials.evaluator.evaluate(model.transform(trials.validation));
}

export function packTrials({ training, validation, candidates, evaluator }: Trials): PackedTrials {
  return {
    candidates: candidates.map(packStage),
    evaluator: packStage(evaluator),
    training: shareTable(training).data,
    validation: shareTable(validation).data,
  };
}
