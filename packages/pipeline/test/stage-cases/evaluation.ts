import {
  BinaryClassificationEvaluator,
  ComputeModelStatistics,
  MulticlassClassificationEvaluator,
  RegressionEvaluator,
} from "../../dist/index.js";
import { type StageCase, scoredTable } from "../stage-case.js";

const table = scoredTable();

export default [
  { stage: new RegressionEvaluator({ metricName: "r2" }), table, needs: ["label", "prediction"] },
  {
    stage: new BinaryClassificationEvaluator({ labelCol: "liked", rawPredictionCol: "score" }),
    table,
    needs: ["score"],
  },
  {
    stage: new MulticlassClassificationEvaluator({ labelCol: "grade", predictionCol: "gradeGuess" }),
    table,
    needs: ["grade"],
  },
  { stage: new ComputeModelStatistics({ evaluationMetric: "regression" }), table, needs: ["label", "prediction"] },
] satisfies StageCase[];
