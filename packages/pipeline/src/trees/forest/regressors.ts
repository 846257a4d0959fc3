import type { ParamValues } from "@leveret/runtime/internal";
import type { Schema, Table, TableStream } from "@leveret/table/internal";
import { type Row, setCell } from "@leveret/table/internal";
import { Estimator } from "../../stage/estimator.js";
import type { FitContext } from "../../stage/fit-context.js";
import { checkTreeInputs, fitForest, fitTree } from "./fit-forest.js";
import { TreeModel } from "./tree-model.js";
import { RANDOM_FOREST_REGRESSOR_PARAMS, REGRESSOR_PARAMS } from "./tree-params.js";

type Params = ParamValues<typeof REGRESSOR_PARAMS>;

function regressorSchema(schema: Schema, params: Params): Schema {
  checkTreeInputs(schema, params);
  schema.field(params.labelCol, "number");
  return schema.add(params.predictionCol, { type: "number" });
}

/** One tree, whose splits lower the variance of the label the most. */
export class DecisionTreeRegressor extends Estimator<typeof REGRESSOR_PARAMS, DecisionTreeRegressionModel> {
  static readonly stageName = "DecisionTreeRegressor";
  static readonly paramSpecs = REGRESSOR_PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;

  protected outputSchema(schema: Schema): Schema {
    return regressorSchema(schema, this.params);
  }

  protected async fitData(data: TableStream, context: FitContext): Promise<DecisionTreeRegressionModel> {
    return new DecisionTreeRegressionModel(this.params, await fitTree(data, this.params, context));
  }
}

/** The mean of many trees, each grown on a sample of the rows and features. */
export class RandomForestRegressor extends Estimator<
  typeof RANDOM_FOREST_REGRESSOR_PARAMS,
  RandomForestRegressionModel
> {
  static readonly stageName = "RandomForestRegressor";
  static readonly paramSpecs = RANDOM_FOREST_REGRESSOR_PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;

  protected outputSchema(schema: Schema): Schema {
    return regressorSchema(schema, this.params);
  }

  protected async fitData(data: TableStream, context: FitContext): Promise<RandomForestRegressionModel> {
    return new RandomForestRegressionModel(this.params, await fitForest(data, this.params, context));
  }
}

abstract class TreeRegressionModel<Specs extends typeof REGRESSOR_PARAMS> extends TreeModel<Specs> {
  readonly #predictionCol = (this.params as Params).predictionCol;

  protected outputSchema(schema: Schema): Schema {
    this.checkFeatures(schema);
    return schema.add(this.#predictionCol, { type: "number" });
  }

  protected override transformTable(table: Table): Table {
    const { numTrees } = this;
    const values = this.tableSums(table).map((sum) => sum / numTrees);
    return table.withColumn(this.#predictionCol, { type: "number", values });
  }

  protected override fillRow(row: Row): boolean {
    setCell(row, this.#predictionCol, this.rowSums(row)[0] / this.numTrees);
    return true;
  }
}

/** What `DecisionTreeRegressor` fits: one tree that predicts a number. */
export class DecisionTreeRegressionModel extends TreeRegressionModel<typeof REGRESSOR_PARAMS> {
  static readonly stageName = "DecisionTreeRegressionModel";
  static readonly paramSpecs = REGRESSOR_PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;
}

/** What `RandomForestRegressor` fits: trees whose mean is the prediction. */
export class RandomForestRegressionModel extends TreeRegressionModel<typeof RANDOM_FOREST_REGRESSOR_PARAMS> {
  static readonly stageName = "RandomForestRegressionModel";
  static readonly paramSpecs = RANDOM_FOREST_REGRESSOR_PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;
}
