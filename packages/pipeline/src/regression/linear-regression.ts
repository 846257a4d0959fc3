import type { ParamSpecs } from "@leveret/runtime/internal";
import { DataError, quoted } from "@leveret/runtime/internal";
import type { Schema, Table, TableStream } from "@leveret/table/internal";
import { type Row, setCell, toVector, type Vector } from "@leveret/table/internal";
import { checkVectorSize } from "../stage/checks.js";
import { FEATURES_COL, KERNELS, LABEL_COL, PREDICTION_COL, WEIGHT_COL } from "../stage/common-params.js";
import { Estimator } from "../stage/estimator.js";
import type { FitContext } from "../stage/fit-context.js";
import { Model } from "../stage/transformer.js";
import { DenseGram } from "./dense-gram.js";
import type { GramFunction } from "./gram-matrix.js";
import { LeastSquares } from "./least-squares.js";
import type { LinearFit } from "./standardized-problem.js";

const PARAMS = {
  featuresCol: FEATURES_COL,
  labelCol: LABEL_COL,
  predictionCol: PREDICTION_COL,
  weightCol: WEIGHT_COL,
  regParam: { type: "number", default: 0, min: 0, help: "The strength of the penalty." },
  elasticNetParam: {
    type: "number",
    default: 0,
    min: 0,
    max: 1,
    help: "The penalty's share of L1: 0 is ridge and 1 is lasso.",
  },
  fitIntercept: { type: "boolean", default: true, help: "Whether the model has an intercept." },
  standardization: {
    type: "boolean",
    default: true,
    help: "Whether the penalty applies to the coefficients of features scaled to unit deviation.",
  },
  maxIter: {
    type: "integer",
    default: 100,
    min: 0,
    help: "The most iterations under an L1 penalty. Other fits are solved to full precision.",
  },
  tol: { type: "number", default: 1e-6, min: 0, help: "The convergence tolerance under an L1 penalty." },
  kernels: KERNELS,
  gram: {
    type: "custom",
    expected: "a function",
    check: (value: unknown): value is GramFunction => typeof value === "function",
    optional: true,
    saved: false,
    help: "Replaces the function that sums the Gram matrix, where nearly all the time goes. It overrides `kernels`.",
  },
} as const satisfies ParamSpecs;

/** Spark has the same limit for the normal equations. The Gram matrix is then 128 MB. */
const MAX_FEATURES = 4096;

/** Least squares with an elastic-net penalty. A stream is read once, or twice if features are nearly collinear. */
export class LinearRegression extends Estimator<typeof PARAMS, LinearRegressionModel> {
  static readonly stageName = "LinearRegression";
  static readonly paramSpecs = PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;

  protected outputSchema(schema: Schema): Schema {
    const { featuresCol, labelCol, weightCol, predictionCol } = this.params;
    const { size = 0 } = schema.field(featuresCol, "vector");
    if (size > MAX_FEATURES) {
      throw new DataError(
        `column ${quoted(featuresCol)} has ${size} slots, over the limit of ${MAX_FEATURES}; use VowpalWabbitRegressor`,
      );
    }
    schema.field(labelCol, "number");
    if (weightCol !== undefined) schema.field(weightCol, "number");
    return schema.add(predictionCol, { type: "number" });
  }

  protected async fitData(data: TableStream, context: FitContext): Promise<LinearRegressionModel> {
    const { params } = this;
    const dense = params.kernels && new DenseGram(params.kernels);
    return new LinearRegressionModel(params, await new LeastSquares(data, params, context).fit(dense));
  }
}

/** What `LinearRegression` fits: a coefficient for each feature, and an intercept. */
export class LinearRegressionModel extends Model<typeof PARAMS, LinearFit> {
  static readonly stageName = "LinearRegressionModel";
  static readonly paramSpecs = PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;
  readonly coefficients = this.state.coefficients;
  readonly intercept = this.state.intercept;

  protected outputSchema(schema: Schema): Schema {
    const { featuresCol, predictionCol } = this.params;
    checkVectorSize(featuresCol, schema.field(featuresCol, "vector").size, this.coefficients.length);
    return schema.add(predictionCol, { type: "number" });
  }

  protected override transformTable(table: Table): Table {
    const features = table.column(this.params.featuresCol, "vector");
    const { offsets } = features;
    const values = new Float64Array(table.numRows).map((_, row) =>
      this.#predict(features, offsets[row], offsets[row + 1]),
    );
    return table.withColumn(this.params.predictionCol, { type: "number", values });
  }

  protected override fillRow(row: Row): boolean {
    const { featuresCol, predictionCol } = this.params;
    const features = toVector(row[featuresCol], featuresCol);
    checkVectorSize(featuresCol, features.size, this.coefficients.length);
    const prediction = this.#predict(features, 0, features.values.length);
    setCell(row, predictionCol, Number.isNaN(prediction) ? null : prediction);
    return true;
  }

  #predict({ indices, values }: Vector, start: number, end: number): number {
    let sum = 0;
    for (let k = start; k < end; k++) sum += this.coefficients[indices ? indices[k] : k - start] * values[k];
    return sum + this.intercept;
  }
}
