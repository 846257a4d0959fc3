import type { WorkerContext } from "@leveret/cluster/internal";
import type { ClassLabel, Table, TableStream } from "@leveret/table/internal";
import { listenerOf, type WarningOptions } from "./warning-options.js";

export interface FitProgress {
  /** The name of the estimator at work. */
  readonly stage: string;
  /** Counts from 1, within this estimator. */
  readonly pass: number;
  /** Rows so far in this pass, or the estimator's own `unit`. */
  readonly done: number;
  /** Unknown for a stream. */
  readonly total?: number;
  readonly unit: string;
}

export interface RemotePartition {
  readonly worker: WorkerContext;
  readonly numRows: number;
}

export interface StageFitOptions extends WarningOptions {
  /** Fitting rejects with the signal's reason soon after it fires. */
  readonly signal?: AbortSignal;
  /** Called after each block of rows, tree or candidate. */
  readonly onProgress?: (progress: FitProgress) => void;
  /** @internal Set if `onWarning` only passes warnings on to a console, so that VW's `--quiet` still applies. */
  readonly warnsOnConsole?: boolean;
  /** @internal For some columns, the classes in the whole table of a search, where this fold's rows lack one. */
  readonly knownClasses?: ReadonlyMap<string, readonly ClassLabel[]>;
  /** @internal How many threads a search leaves to an estimator that has no setting of its own. */
  readonly threads?: number;
  /** @internal Set if the data is one partition, whose others are with learners in other processes. */
  readonly remote?: RemotePartition;
}

const BLOCK_ROWS = 16_384;
const BLOCK_CELLS = 2 ** 21;
/** Enough that slicing each column costs little beside reading it. */
const MIN_BLOCK_ROWS = 512;
const PAUSE_EVERY_MS = 50;

/** Fewer rows of a wide table, so that a block's work stays short. */
export function rowsPerBlock(table: Table): number {
  const { numRows, data } = table;
  let cells = 0;
  for (const { values } of data.columns.values()) cells += values.length;
  const blocks = Math.floor((BLOCK_CELLS * numRows) / Math.max(1, cells) / MIN_BLOCK_ROWS);
  return Math.min(BLOCK_ROWS, MIN_BLOCK_ROWS * Math.max(1, blocks));
}

/** An estimator's way to report progress and to be aborted. Pass `options` on to the estimators inside it. */
export class FitContext {
  readonly options: StageFitOptions;
  readonly #stage: string;
  #pass = 0;
  #lastPause = performance.now();

  /** `fit` makes one, from the stage's name and its own options. */
  constructor(stage: string, options: StageFitOptions) {
    this.#stage = stage;
    this.options = options;
  }

  /** One pass over the data, in blocks of rows, with progress reported after each. Rejects if the fit is aborted. */
  async *pass(data: TableStream): AsyncIterableIterator<Table> {
    this.startPass();
    let done = 0;
    for await (const chunk of data) {
      const blockRows = rowsPerBlock(chunk);
      for (let start = 0; start < chunk.numRows; start += blockRows) {
        const block = chunk.slice(start, start + blockRows);
        yield block;
        done += block.numRows;
        await this.report(done, data.table?.numRows);
      }
    }
  }

  /** For an estimator that goes through the data by other means than `pass`. */
  startPass(): void {
    this.#pass++;
  }

  /** Reports progress, and lets other work run. Rejects if the fit is aborted. */
  async report(done: number, total?: number, unit = "rows"): Promise<void> {
    this.options.onProgress?.({ stage: this.#stage, pass: Math.max(1, this.#pass), done, total, unit });
    await this.pause();
  }

  /** Gives a warning that starts with the stage's name. */
  warn(message: string): void {
    listenerOf(this.options)(`${this.#stage}: ${message}`);
  }

  /** Throws if aborted. Now and then it also lets timers and I/O run, without which no signal could fire. */
  async pause(): Promise<void> {
    if (performance.now() - this.#lastPause > PAUSE_EVERY_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      this.#lastPause = performance.now();
    }
    this.options.signal?.throwIfAborted();
  }
}
