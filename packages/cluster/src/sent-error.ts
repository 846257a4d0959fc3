import { DataError, LeveretError, ModelError, OptionError } from "@leveret/runtime/internal";

/** An error on its way from another thread or process, where its class would be lost. */
export interface SentError {
  readonly name: string;
  readonly message: string;
}

/** Throws any error that is not the fault of the job itself, and so might not come again. */
export function sendable(error: unknown): SentError {
  if (!(error instanceof LeveretError)) throw error;
  return { ...error, message: error.message };
}

export function received(sent: SentError): LeveretError {
  const Class = [DataError, OptionError, ModelError].find((Kind) => new Kind("").name === sent.name) ?? LeveretError;
  return Object.assign(new Class(sent.message), sent);
}
