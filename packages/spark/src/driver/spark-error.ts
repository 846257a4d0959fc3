import { LeveretError } from "@leveret/learner";

/** Spark cannot start, cannot read the data, or has failed a job on every attempt. */
export class SparkError extends LeveretError {
  override name = "SparkError";
}
