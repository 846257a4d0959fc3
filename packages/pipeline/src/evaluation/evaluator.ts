import type { UserParamSpecs } from "@leveret/runtime/internal";
import { DataError, quoted } from "@leveret/runtime/internal";
import type { Table } from "@leveret/table/internal";
import { requireTable, rowWeights } from "../stage/checks.js";
import { isBuiltIn, Stage } from "../stage/stage.js";
import { listenerOf, UNCHECKED, type WarningOptions } from "../stage/warning-options.js";

/** Computes one metric from a scored table. */
// biome-ignore lint/suspicious/noExplicitAny: as for Stage
export abstract class Evaluator<Specs extends UserParamSpecs = any> extends Stage<Specs> {
  abstract get isLargerBetter(): boolean;

  /** @internal Why the metric has no meaning on these rows, if it has none. */
  undefinedBecause?(table: Table): string | undefined;

  /** The metric of a scored table. Throws a `DataError` for a missing or bad column, and an `OptionError` for a stream. */
  evaluate(table: Table, options?: WarningOptions): number {
    try {
      requireTable(table);
      this.transformSchema(table.schema);
      const metric = this.measure(table);
      const cause = options !== UNCHECKED && whyUndefined(this, table);
      if (cause)
        listenerOf(options)(
          `${this.stageName}: ${metric} means nothing, because ${cause}; evaluate on more varied rows`,
        );
      return metric;
    } catch (error) {
      throw this.named(error);
    }
  }

  /** The metric, for a table whose columns have been checked. */
  protected abstract measure(table: Table): number;
}

/** A user's subclass may measure something else, so it is not asked. */
export function whyUndefined(evaluator: Evaluator, table: Table): string | undefined {
  return isBuiltIn(evaluator) && table.numRows > 0 ? evaluator.undefinedBecause?.(table) : undefined;
}

/** The cause for a metric that needs two different labels among the rows with any weight. */
export function constantLabel(metric: string, table: Table, labelCol: string, weightCol?: string): string | undefined {
  const { values } = table.column(labelCol);
  const weights = evaluationWeights(table, weightCol);
  const first = values[weights.findIndex((weight) => weight > 0)];
  if (weights.some((weight, row) => weight > 0 && values[row] !== first)) return undefined;
  return `column ${quoted(labelCol)} has the same value in every row, and ${metric} needs two`;
}

/** Each row's weight. If all are 0, no metric is defined. */
export function evaluationWeights(table: Table, weightCol: string | undefined): Float64Array {
  const weights = rowWeights(table, weightCol);
  if (!weights.some((weight) => weight > 0)) throw new DataError("there are no rows with any weight to evaluate");
  return weights;
}
