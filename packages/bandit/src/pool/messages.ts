import type { MessagePort } from "node:worker_threads";
import { DataError, LeveretError, ModelError, OptionError } from "@leveret/runtime/internal";

/** What a scoring thread starts with. One thread has the model, and hands it to the others. */
export interface ThreadSetup {
  readonly model?: Uint8Array;
  readonly learnerOptions: object | string;
  readonly isLenient: boolean;
  /** For a thread without the model: where a `SharedModel` will come from. */
  readonly source?: MessagePort;
  /** Where to post the `SharedModel`. */
  readonly targets: readonly MessagePort[];
}

/** A loaded model as it passes between threads. */
export interface SharedModel {
  /** In shared memory. */
  readonly weights: Float32Array;
  /** The model's file without its weights. */
  readonly outline: Uint8Array;
}

/** Inputs to predict for. With `isList`, an error says which of them is at fault. */
export type Request = readonly [inputs: readonly unknown[], isList: boolean];

/** What a pool sends its requests to. */
export interface Scorer {
  /** Inputs that have been sent and not yet answered. */
  readonly load: number;
  ask(request: Request): Promise<unknown[]>;
  /** Stops once all requests are answered. */
  retire(): Promise<void>;
}

/** A copied error loses its class. */
export interface Failure {
  readonly failure: string;
  readonly name: string;
}

/** A thread answers its setup, with whether the model has `fields`, and then each request in order. Warnings come in between. */
export type Reply = unknown[] | Failure | { readonly warning: string };

const CLASSES = new Map(Object.entries({ DataError, ModelError, OptionError }));

export function failureOf(error: unknown, place = ""): Failure {
  const { name, message } = error as Error;
  return { failure: place + message, name };
}

export function errorOf({ failure, name }: Failure): LeveretError {
  return new (CLASSES.get(name) ?? LeveretError)(failure);
}

export function notPlainData(cloneError: unknown): DataError {
  return new DataError(`the input must be text or plain data: ${(cloneError as Error).message.slice(0, 200)}`);
}
