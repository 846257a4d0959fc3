import type { StoreLocation } from "./location.js";
import { openPostgres } from "./postgres.js";
import { openSqlite } from "./sqlite.js";
import { Store } from "./store.js";

export interface StoreTarget {
  readonly location: StoreLocation;
  /** Whether a file that is missing is created. */
  readonly create: boolean;
}

export interface StoreCall {
  readonly method: keyof Store;
  readonly args: readonly unknown[];
}

/** A failure is only its reason: a driver's error may hold the URL, and so the password. */
export type StoreReply = { readonly value: unknown } | { readonly failure: string };

/** Connects to a store, and runs calls on it one at a time, in order. */
export class StoreHost {
  readonly #target: StoreTarget;
  #store: Store | undefined;
  #last: Promise<unknown> = Promise.resolve();

  constructor(target: StoreTarget) {
    this.#target = target;
  }

  call(call: StoreCall): Promise<StoreReply> {
    const reply = this.#last.then(() => this.#run(call)).catch((error) => ({ failure: reasonOf(error) }));
    this.#last = reply;
    return reply;
  }

  async #run({ method, args }: StoreCall): Promise<StoreReply> {
    if (!this.#store && method === "close") return { value: undefined };
    const { location, create } = this.#target;
    this.#store ??= new Store(
      await (location.kind === "sqlite" ? openSqlite(location.address, create) : openPostgres(location.address)),
    );
    return { value: await Reflect.apply(this.#store[method], this.#store, args) };
  }
}

/** A connection to a name with several addresses fails with an error for each, and no message of its own. */
const reasonOf = (error: Error): string => (error instanceof AggregateError ? error.errors[0] : error).message;
