import {
  CrossValidator,
  LinearRegression,
  ParamGridBuilder,
  Pipeline,
  RegressionEvaluator,
  StringIndexer,
  VectorAssembler,
} from "leveret";
import { expectClose } from "../../support/expect-close.js";
import { sampleTable } from "../../support/stage-case.js";
import { plainRows, type SparkCase, sparkStage, sparkTable } from "../spark-case.js";

const table = sampleTable()
  .select("colour", "dense", "label")
  .withColumn("fold", (_, row) => row % 3);
const regression = new LinearRegression();
const stages = [
  new StringIndexer({ inputCol: "colour", outputCol: "index" }),
  new VectorAssembler({ inputCols: ["index", "dense"], outputCol: "features" }),
  regression,
];
const grid = { regParam: [2, 0.01], fitIntercept: [true, false] };
const evaluator = new RegressionEvaluator();

export default [
  {
    name: "tuning LinearRegression on given folds",
    call: "selection.cross_validate",
    input: {
      table: sparkTable(table),
      stages: stages.map(sparkStage),
      grid,
      evaluator: sparkStage(evaluator),
      foldCol: "fold",
    },
    async check(answer) {
      const estimatorParamMaps = new ParamGridBuilder()
        .addGrid(regression, "regParam", grid.regParam)
        .addGrid(regression, "fitIntercept", grid.fitIntercept)
        .build();
      const estimator = new Pipeline(stages);
      const model = await new CrossValidator({ estimator, estimatorParamMaps, evaluator, foldCol: "fold" }).fit(table);
      const { avgMetrics, stdMetrics } = model;
      const predictions = plainRows(model.transform(table), ["prediction"]);
      expectClose({ avgMetrics, stdMetrics, predictions }, answer, 1e-9);
    },
  },
] satisfies SparkCase[];
