import { DataError, joinParams, type ParamOptions } from "@leveret/runtime/internal";
import type { TableStream } from "@leveret/table/internal";
import type { Estimator } from "../stage/estimator.js";
import type { FitContext } from "../stage/fit-context.js";
import type { Transformer } from "../stage/transformer.js";
import { randomPlaces } from "./row-order.js";
import { type ModelOf, SEARCH_PARAMS, Search } from "./search.js";
import { SearchModel } from "./search-model.js";

const PARAMS = /* @__PURE__ */ joinParams(SEARCH_PARAMS, {
  trainRatio: {
    type: "number",
    default: 0.75,
    above: 0,
    max: 1,
    help: "The fraction of the rows that candidates are fitted on.",
  },
});

/** Chooses parameters on one random split, which is quicker than cross-validation and less reliable. */
export class TrainValidationSplit<Tuned extends Estimator = Estimator> extends Search<
  typeof PARAMS,
  TrainValidationSplitModel<ModelOf<Tuned>>
> {
  static readonly stageName = "TrainValidationSplit";
  static readonly paramSpecs = PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;

  /**
   * The type of the best model follows from that of `estimator`.
   * Throws an `OptionError` if a parameter is unknown, missing or out of range.
   */
  constructor(options: ParamOptions<typeof PARAMS> & { readonly estimator: Tuned }) {
    super(options);
  }

  protected async fitData(data: TableStream, context: FitContext): Promise<TrainValidationSplitModel<ModelOf<Tuned>>> {
    const { trainRatio, seed, stratifyCol } = this.params;
    const table = await data.collect(context.options.signal);
    const numTraining = Math.round(trainRatio * table.numRows);
    if (numTraining === 0 || numTraining === table.numRows) {
      const use = numTraining === 0 ? "train" : "validate";
      throw new DataError(`a trainRatio of ${trainRatio} leaves none of the ${table.numRows} rows to ${use} on`);
    }
    const places = randomPlaces(table, seed, stratifyCol);
    const heldOutBefore = (place: number) => Math.floor((place * (table.numRows - numTraining)) / table.numRows);
    const isHeldOut = (row: number) =>
      stratifyCol === undefined
        ? places[row] >= numTraining
        : heldOutBefore(places[row] + 1) > heldOutBefore(places[row]);
    return new TrainValidationSplitModel(this.params, await this.search(table, 1, isHeldOut, context));
  }
}

/** What `TrainValidationSplit` fits: the best model, and the metric of each combination. */
export class TrainValidationSplitModel<Best extends Transformer = Transformer> extends SearchModel<
  typeof PARAMS,
  Best
> {
  static readonly stageName = "TrainValidationSplitModel";
  static readonly paramSpecs = PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;
  /** Each candidate's metric, in the order of `estimatorParamMaps`. */
  readonly validationMetrics: readonly number[] = this.state.metrics.map(([metric]) => metric);
}
