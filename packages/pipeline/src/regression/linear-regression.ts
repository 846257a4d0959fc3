import type { ParamSpecs } from "@leveret/runtime/internal";
import { DataError, quoted } from "@leveret/runtime/internal";
import type { Schema, Table, TableStream } from "@leveret/table/internal";
import { type Row, setCell, toVector, type Vector } from "@leveret/table/internal";
import { checkVectorSize, finiteNumbers, rowWeights } from "../stage/checks.js";
import { FEATURES_COL, KERNELS, LABEL_COL, PREDICTION_COL, WEIGHT_COL } from "../stage/common-params.js";
import { Estimator } from "../stage/estimator.js";
import type { FitContext } from "../stage/fit-context.js";
import { Model } from "../stage/transformer.js";
import { DenseGram } from "./dense-gram.js";
import { addGramMatrix, type GramFunction } from "./gram-matrix.js";
import { isWellConditioned, type LinearFit, solveLeastSquares } from "./least-squares.js";
import { Moments } from "./moments.js";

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

/** Least squares with an elastic-net penalty, from one pass over the data. */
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
    const pause = (): Promise<void> => context.pause();
    const dense = params.kernels && new DenseGram(params.kernels);
    let moments = await this.#sum(data, context, params.gram ?? dense?.add.bind(dense));
    if (dense?.isRounded && !(await isWellConditioned(moments, params, pause))) {
      context.warn("the features are too nearly collinear for the kernels' 32 bits, so they are summed again in 64");
      moments = await this.#sum(data, context);
    }
    return new LinearRegressionModel(params, await solveLeastSquares(moments, params, pause));
  }

  async #sum(data: TableStream, context: FitContext, gram: GramFunction = addGramMatrix): Promise<Moments> {
    const { featuresCol, labelCol, weightCol } = this.params;
    let moments: Moments | undefined;
    for await (const block of context.pass(data)) {
      const features = block.column(featuresCol, "vector");
      const weights = rowWeights(block, weightCol);
      moments ??= new Moments(features.size);
      checkVectorSize(featuresCol, features.size, moments.size);
      moments.add(features, finiteNumbers(block, labelCol), weights);
      const bad = moments.x.findIndex((sum) => !Number.isFinite(sum));
      if (bad >= 0)
        throw new DataError(
          `the feature ${quoted(block.slots(featuresCol)[bad].name)} has a missing or infinite value`,
        );
      await gram(features, weights, moments.xx);
    }
    if (!moments || moments.weight === 0) throw new DataError("there are no rows with any weight to fit");
    if (!Number.isFinite(moments.yy) || !moments.xx.every(Number.isFinite))
      throw new DataError("the values are too large to square");
    return moments;
  }
}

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
