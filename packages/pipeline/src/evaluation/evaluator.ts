import type { ParamSpecs } from "@leveret/runtime/internal";
import { DataError } from "@leveret/runtime/internal";
import type { Table } from "@leveret/table/internal";
import { rowWeights } from "../stage/checks.js";
import { Stage } from "../stage/stage.js";

/** Computes one metric from a scored table. */
// biome-ignore lint/suspicious/noExplicitAny: as for Stage
export abstract class Evaluator<Specs extends ParamSpecs = any> extends Stage<Specs> {
  abstract get isLargerBetter(): boolean;

  evaluate(table: Table): number {
    this.transformSchema(table.schema);
    try {
      return this.measure(table);
    } catch (error) {
      throw this.named(error);
    }
  }

  /** The metric, for a table whose columns have been checked. */
  protected abstract measure(table: Table): number;
}

/** Each row's weight. If all are 0, no metric is defined. */
export function evaluationWeights(table: Table, weightCol: string | undefined): Float64Array {
  const weights = rowWeights(table, weightCol);
  if (!weights.some((weight) => weight > 0)) throw new DataError("there are no rows with any weight to evaluate");
  return weights;
}
