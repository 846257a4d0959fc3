// Checked by `npm run typecheck`, and never run.

import { expectTypeOf } from "vitest";
import {
  CrossValidator,
  ParamGridBuilder,
  Pipeline,
  type RandomForestRegressionModel,
  RandomForestRegressor,
  RegressionEvaluator,
  type Table,
  TrainValidationSplit,
} from "../src/index.js";

declare const table: Table;
const forest = new RandomForestRegressor();
const builder = new ParamGridBuilder()
  .addGrid(forest, "featureSubsetStrategy", ["sqrt", 0.5])
  .baseOn(forest, { seed: 1 });

// @ts-expect-error: there is no such parameter
builder.addGrid(forest, "depth", [2]);
// @ts-expect-error: a depth is a number
builder.addGrid(forest, "maxDepth", ["2"]);
// @ts-expect-error: this impurity is for classes
builder.baseOn(forest, { impurity: "gini" });

const common = { estimatorParamMaps: builder.build(), evaluator: new RegressionEvaluator() };
const alone = await new TrainValidationSplit({ ...common, estimator: forest }).fit(table);
expectTypeOf(alone.bestModel).toEqualTypeOf<RandomForestRegressionModel>();
const piped = await new CrossValidator({ ...common, estimator: new Pipeline([forest]) }).fit(table);
expectTypeOf(piped.bestModel.stages[0]).toEqualTypeOf<RandomForestRegressionModel>();
