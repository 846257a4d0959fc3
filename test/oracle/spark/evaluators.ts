import { BinaryClassificationEvaluator, MulticlassClassificationEvaluator, RegressionEvaluator } from "leveret";
import { scoredTable } from "../../support/stage-case.js";
import { sameMetrics } from "../spark-case.js";

const table = scoredTable().withColumn("tiedScore", ({ score }) => Math.round(score));
const eachMetric = (Class, params) =>
  Class.paramSpecs.metricName.choices.map((metricName) => new Class({ ...params, metricName }));

export default [
  sameMetrics(
    "RegressionEvaluator",
    [
      ...eachMetric(RegressionEvaluator, { weightCol: "weight" }),
      new RegressionEvaluator({ metricName: "r2", throughOrigin: true }),
    ],
    table,
  ),
  sameMetrics(
    "BinaryClassificationEvaluator",
    [
      ...eachMetric(BinaryClassificationEvaluator, {
        labelCol: "liked",
        rawPredictionCol: "tiedScore",
        weightCol: "weight",
      }),
      ...eachMetric(BinaryClassificationEvaluator, { labelCol: "liked", rawPredictionCol: "probability", numBins: 7 }),
    ],
    table,
  ),
  sameMetrics(
    "MulticlassClassificationEvaluator",
    eachMetric(MulticlassClassificationEvaluator, {
      labelCol: "grade",
      predictionCol: "gradeGuess",
      weightCol: "weight",
      metricLabel: 1,
      beta: 2,
    }).map((one) => (one.params.metricName === "logLoss" ? one.copy({ labelCol: "liked" }) : one)),
    table,
  ),
];
