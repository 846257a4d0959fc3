import type { Warnings } from "@leveret/runtime/internal";
import type { Command, CommandResult } from "../store/commands.js";
import { StoreError } from "../store/database.js";

/** Past these, calls are refused at once, so a slow store fills no memory. */
const MAX_QUEUED = 10_000;
const MAX_QUEUED_CHARACTERS = 2 ** 26;
/** A transaction holds the lock that all processes need, so it is kept short. */
const MAX_BATCH = 500;
const MAX_BATCH_CHARACTERS = 2 ** 22;

interface Queued {
  readonly command: Command;
  readonly size: number;
  resolve(result: CommandResult): void;
  reject(error: unknown): void;
}

/** Group commit: the commands that come during one transaction share the next, and so share its wait for the disk. */
export class CommitQueue {
  readonly #write: (commands: Command[]) => Promise<CommandResult[]>;
  readonly #warnings: Warnings;
  readonly #queue: Queued[] = [];
  #characters = 0;
  #draining: Promise<void> | undefined;

  constructor(write: (commands: Command[]) => Promise<CommandResult[]>, warnings: Warnings) {
    this.#write = write;
    this.#warnings = warnings;
  }

  /** Resolves once the command is durable. */
  add(command: Command): Promise<CommandResult> {
    if (this.#queue.length >= MAX_QUEUED || this.#characters >= MAX_QUEUED_CHARACTERS) {
      const message = `the store is overloaded: ${this.#queue.length} calls wait for it, and further ones are refused`;
      this.#warnings.advise("overloaded", message);
      return Promise.reject(new StoreError(message));
    }
    const size = command.kind === "rank" ? command.decision.length : 0;
    this.#characters += size;
    this.#draining ??= this.#drain();
    return new Promise((resolve, reject) => this.#queue.push({ command, size, resolve, reject }));
  }

  async drained(): Promise<void> {
    await this.#draining;
  }

  async #drain(): Promise<void> {
    // Lets the other requests of this turn of the event loop join the first.
    await new Promise(setImmediate);
    while (this.#queue.length > 0) {
      const batch = this.#nextBatch();
      try {
        const results = await this.#write(batch.map(({ command }) => command));
        for (const [at, { resolve }] of batch.entries()) resolve(results[at]);
      } catch (error) {
        // Those behind it fail too, or each batch would wait out its own timeout.
        for (const { reject } of [...batch, ...this.#queue.splice(0)]) reject(error);
        this.#characters = 0;
      }
    }
    this.#draining = undefined;
  }

  #nextBatch(): Queued[] {
    let [count, characters] = [0, 0];
    while (count < Math.min(this.#queue.length, MAX_BATCH) && characters < MAX_BATCH_CHARACTERS) {
      characters += this.#queue[count++].size;
    }
    this.#characters -= characters;
    return this.#queue.splice(0, count);
  }
}
