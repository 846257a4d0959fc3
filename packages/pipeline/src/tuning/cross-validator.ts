import { DataError, joinParams, OptionError, type ParamOptions, quoted } from "@leveret/runtime/internal";
import type { Schema, Table, TableStream } from "@leveret/table/internal";
import { badValue } from "../stage/checks.js";
import type { Estimator } from "../stage/estimator.js";
import type { FitContext } from "../stage/fit-context.js";
import type { Transformer } from "../stage/transformer.js";
import { randomPlaces } from "./row-order.js";
import { type ModelOf, mean, SEARCH_PARAMS, Search } from "./search.js";
import { SearchModel } from "./search-model.js";

const PARAMS = /* @__PURE__ */ joinParams(SEARCH_PARAMS, {
  numFolds: { type: "integer", default: 3, min: 2, help: "The number of folds." },
  foldCol: {
    type: "string",
    optional: true,
    help: "A column that gives each row's fold, from 0. Without it, rows are assigned at random to folds of equal size.",
  },
});

/** Chooses parameters by k-fold cross-validation: each fold is held out in turn, and the metrics are averaged. */
export class CrossValidator<Tuned extends Estimator = Estimator> extends Search<
  typeof PARAMS,
  CrossValidatorModel<ModelOf<Tuned>>
> {
  static readonly stageName = "CrossValidator";
  static readonly paramSpecs = PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;

  /**
   * The type of the best model follows from that of `estimator`.
   * Throws an `OptionError` if a parameter is unknown, missing or out of range.
   */
  constructor(options: ParamOptions<typeof PARAMS> & { readonly estimator: Tuned }) {
    super(options);
    if (this.params.foldCol !== undefined && this.params.stratifyCol !== undefined) {
      throw this.named(new OptionError("foldCol fixes the folds, so stratifyCol would have no effect; give only one"));
    }
  }

  protected override outputSchema(schema: Schema): Schema {
    if (this.params.foldCol !== undefined) schema.field(this.params.foldCol, "number");
    return super.outputSchema(schema);
  }

  protected async fitData(data: TableStream, context: FitContext): Promise<CrossValidatorModel<ModelOf<Tuned>>> {
    const table = await data.collect(context.options.signal);
    const folds = this.#foldOfEachRow(table);
    const isHeldOut = (row: number, fold: number) => folds[row] === fold;
    return new CrossValidatorModel(this.params, await this.search(table, this.params.numFolds, isHeldOut, context));
  }

  #foldOfEachRow(table: Table): ArrayLike<number> {
    const { numFolds, foldCol, seed, stratifyCol } = this.params;
    if (table.numRows < numFolds) throw new DataError(`${numFolds} folds need as many rows, not ${table.numRows}`);
    if (foldCol === undefined) return randomPlaces(table, seed, stratifyCol).map((place) => place % numFolds);
    const folds = table.column(foldCol, "number").values;
    const used = new Set(folds);
    for (const fold of used) {
      if (Number.isInteger(fold) && fold >= 0 && fold < numFolds) continue;
      throw badValue(foldCol, fold, `a fold from 0 to ${numFolds - 1}, since numFolds is ${numFolds}`);
    }
    for (let fold = 0; fold < numFolds; fold++) {
      if (!used.has(fold)) throw new DataError(`column ${quoted(foldCol)} has no row for fold ${fold} of ${numFolds}`);
    }
    return folds;
  }
}

/** What `CrossValidator` fits: the best model, and the metric of each combination. */
export class CrossValidatorModel<Best extends Transformer = Transformer> extends SearchModel<typeof PARAMS, Best> {
  static readonly stageName = "CrossValidatorModel";
  static readonly paramSpecs = PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;
  /** Each candidate's mean metric over the folds, in the order of `estimatorParamMaps`. */
  readonly avgMetrics: readonly number[] = this.state.metrics.map(mean);
  /** The standard deviation of the same. */
  readonly stdMetrics: readonly number[] = this.state.metrics.map((metrics, index) =>
    Math.sqrt(mean(metrics.map((metric) => (metric - this.avgMetrics[index]) ** 2))),
  );
}
