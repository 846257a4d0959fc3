import type { PartitionSummary, Training } from "../protocol/messages.js";
import { SparkError } from "./spark-error.js";

/** The work, as the summaries of the partitions that have rows settle it. */
export type Settle = (summaries: readonly PartitionSummary[]) => Promise<Training>;

interface Agreement {
  readonly work: Training;
  /** The partitions that have rows, in the order of their ranks. */
  readonly filled: readonly number[];
}

/** Holds the tasks of one attempt until all have described their partitions. */
export class Rendezvous {
  readonly #summaries = new Map<number, PartitionSummary>();
  readonly #agreement: Promise<Agreement>;
  #resolve!: (agreement: Promise<Agreement>) => void;

  constructor(private readonly settle: Settle) {
    this.#agreement = new Promise((resolve) => {
      this.#resolve = resolve;
    });
  }

  /** Outside a barrier stage Spark may run a task again by itself, too late for the others. */
  join(partition: number, numPartitions: number, summary: PartitionSummary): Promise<Agreement> {
    if (this.#summaries.has(partition)) throw new SparkError(`partition ${partition} was started twice`);
    if (this.#summaries.set(partition, summary).size === numPartitions) this.#resolve(this.#agree());
    return this.#agreement;
  }

  async #agree(): Promise<Agreement> {
    const filled = [...this.#summaries].filter(([, { rows }]) => rows > 0).sort(([a], [b]) => a - b);
    return { work: await this.settle(filled.map(([, own]) => own)), filled: filled.map(([partition]) => partition) };
  }
}
