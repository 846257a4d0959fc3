import { DataError, LeveretError, ModelError, OptionError } from "@leveret/runtime/internal";

/** An error as plain data, since its class is lost between threads or processes. */
export interface SerializedError {
  readonly name: string;
  readonly message: string;
}

/** Rethrows any error that the data or options did not cause, since a retry might succeed. */
export function serializeError(error: unknown): SerializedError {
  if (!(error instanceof LeveretError)) throw error;
  return { ...error, message: error.message };
}

export function deserializeError(serialized: SerializedError): LeveretError {
  const Class =
    [DataError, OptionError, ModelError].find((Kind) => new Kind("").name === serialized.name) ?? LeveretError;
  return Object.assign(new Class(serialized.message), serialized);
}
