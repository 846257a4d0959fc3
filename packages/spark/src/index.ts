export { SparkError } from "./driver/spark-error.js";
export type {
  SparkFitOptions,
  SparkJobOptions,
  SparkPredictOptions,
  SparkSession,
  SparkTrainOptions,
  SparkTransformOptions,
} from "./driver/spark-session.js";
export type { SparkTable } from "./driver/tables/open-table.js";
export { type SparkOptions, startSpark } from "./start-spark.js";
