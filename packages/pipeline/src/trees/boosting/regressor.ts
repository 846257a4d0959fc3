import { described, OptionError } from "@leveret/runtime/internal";
import { type Row, type Schema, setCell, type Table, type TableStream } from "@leveret/table/internal";
import { Estimator } from "../../stage/estimator.js";
import type { FitContext } from "../../stage/fit-context.js";
import { regressionLabels } from "../forest/tree-labels.js";
import { BoostedModel } from "./boosted-model.js";
import { GBT_REGRESSOR_PARAMS } from "./boosting-params.js";
import { checkBoostingInputs, fitBoosting } from "./fit-boosting.js";

/** Gradient-boosted trees that predict a number. Features may be missing, or categories. */
export class GBTRegressor extends Estimator<typeof GBT_REGRESSOR_PARAMS, GBTRegressionModel> {
  static readonly stageName = "GBTRegressor";
  static readonly paramSpecs = GBT_REGRESSOR_PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;

  protected outputSchema(schema: Schema): Schema {
    const { labelCol, leafCol, predictionCol } = this.params;
    checkBoostingInputs(schema, this.params);
    schema.field(labelCol, "number");
    return (leafCol ? schema.add(leafCol, { type: "vector" }) : schema).add(predictionCol, { type: "number" });
  }

  protected async fitData(data: TableStream, context: FitContext): Promise<GBTRegressionModel> {
    return new GBTRegressionModel(this.params, await fitBoosting(data, this.params, context));
  }
}

/** What `GBTRegressor` fits: trees whose weighted sum is the prediction. */
export class GBTRegressionModel extends BoostedModel<typeof GBT_REGRESSOR_PARAMS> {
  static readonly stageName = "GBTRegressionModel";
  static readonly paramSpecs = GBT_REGRESSOR_PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;

  /**
   * The mean squared or absolute error on a table after each round, by default in the loss that was fitted.
   * Throws a `DataError` that names the column if the features, labels or weights are missing or bad.
   */
  evaluateEachIteration(table: Table, loss: "squared" | "absolute" = this.params.lossType): number[] {
    if (loss !== "squared" && loss !== "absolute") {
      throw this.named(new OptionError(`the loss must be "squared" or "absolute", not ${described(loss)}`));
    }
    return this.lossByRound(table, loss, (labelCol) => regressionLabels(table, labelCol).labels);
  }

  protected outputSchema(schema: Schema): Schema {
    return this.leafSchema(schema).add(this.params.predictionCol, { type: "number" });
  }

  protected override transformTable(table: Table): Table {
    const { scores, output } = this.scoreTable(table);
    return output.withColumn(this.params.predictionCol, { type: "number", values: scores });
  }

  protected override fillRow(row: Row): boolean {
    setCell(row, this.params.predictionCol, this.scoreRow(row)[0]);
    return true;
  }
}
