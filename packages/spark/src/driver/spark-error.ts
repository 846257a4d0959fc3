import { LeveretError } from "@leveret/learner";

/** Spark cannot start, cannot read the data, or has failed a job on every attempt. */
export class SparkError extends LeveretError {
  override name = "SparkError";
}

/** A task or an executor was lost, so that another attempt may succeed. */
export class LostTaskError extends SparkError {}

/** What Python answers to a call. */
export interface Answer<Value> {
  readonly value: Value;
  readonly error?: string;
  readonly isTransient?: boolean;
}

export function unwrap<Value>({ value, error, isTransient }: Answer<Value>): Value {
  if (error === undefined) return value;
  throw isTransient ? new LostTaskError(error) : new SparkError(error);
}
