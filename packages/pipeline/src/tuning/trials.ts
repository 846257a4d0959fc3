import type { Table, TableData } from "@leveret/table/internal";
import { shareTable } from "@leveret/table/internal";
import { type Evaluator, whyUndefined } from "../evaluation/evaluator.js";
import { FitContext, type StageFitOptions } from "../stage/fit-context.js";
import type { Pipeline } from "../stage/pipeline.js";
import { transformInFit } from "../stage/transform-in-fit.js";
import { UNCHECKED } from "../stage/warning-options.js";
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
  /** The options of each fit that can go to another thread. */
  readonly options: Pick<StageFitOptions, "knownClasses" | "warnsOnConsole">;
}

export interface TrialResult {
  readonly metric: number;
  /** Set if the metric has no meaning on this fold. */
  readonly undefinedBecause?: string;
  readonly warnings: readonly string[];
}

export interface PackedTrials extends Pick<Trials, "options"> {
  readonly training: TableData;
  readonly validation: TableData;
  readonly candidates: readonly Uint8Array[];
  readonly evaluator: Uint8Array;
}

export async function runTrial(trials: Trials, candidate: number, signal?: AbortSignal): Promise<TrialResult> {
  const { training, validation, evaluator } = trials;
  const warnings: string[] = [];
  const options = { ...trials.options, signal, threads: 1, onWarning: (message: string) => warnings.push(message) };
  const model = await trials.candidates[candidate].fit(training, options);
  const scored = await transformInFit(model, validation, new FitContext(model.stageName, options));
  const undefinedBecause = whyUndefined(evaluator, scored);
  return { metric: undefinedBecause ? Number.NaN : evaluator.evaluate(scored, UNCHECKED), undefinedBecause, warnings };
}

export function packTrials({ training, validation, candidates, evaluator, options }: Trials): PackedTrials {
  return {
    options,
    candidates: candidates.map(packStage),
    evaluator: packStage(evaluator),
    training: shareTable(training).data,
    validation: shareTable(validation).data,
  };
}
