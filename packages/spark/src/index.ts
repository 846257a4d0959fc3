export { SparkError } from "./spark-error.js";
export type {
  SparkFitOptions,
  SparkJobOptions,
  SparkPredictOptions,
  SparkSession,
  SparkTrainOptions,
  SparkTransformOptions,
} from "./spark-session.js";
export { type SparkOptions, startSpark } from "./start-spark.js";
export type { SparkTable } from "./tables.js";
