import { type Engine, type Example, Feed, TrainingChecks } from "@leveret/learner/internal";
import { OptionError } from "@leveret/runtime/internal";
import type { Row, Table } from "@leveret/table/internal";
import type { Layout } from "./layout.js";
import { openEngine } from "./open-engine.js";
import { batchesOf, type RowWriter } from "./row-writer.js";
import { atRow } from "./train-job.js";
import { writerOf } from "./writer-of.js";

/** A trained learner that goes on learning, a row at a time. */
export class RowLearner {
  readonly engine: Engine;
  readonly #writer: RowWriter;
  readonly #feed: Feed;
  #saved: Uint8Array | undefined;
  /** Held until the row is learned, so that a listener that throws cannot interrupt an update. */
  readonly #warnings: string[] = [];

  constructor(flags: readonly string[], model: Uint8Array | undefined, layout: Layout) {
    this.engine = openEngine(flags, model, { warn: (message) => this.#warnings.push(message) });
    // Warnings about the flags were given in fitting, or concern the flags for scoring.
    this.#warnings.length = 0;
    const { stack } = this.engine;
    if (stack.layers.some(({ layer }) => layer.allreduce === "sums")) {
      throw new OptionError("a batch optimizer, such as --bfgs, cannot learn from one row");
    }
    this.#saved = model;
    this.#writer = writerOf(layout, this.engine);
    this.#feed = new Feed(this.engine, {
      learning: true,
      stats: stack.stats,
      checks: new TrainingChecks(this.engine, true),
    });
  }

  /** Returns any warnings. A row that is refused changes nothing. */
  learn(row: Row): string[] {
    const { batch } = this.#writer;
    const { objective } = this.engine.stack;
    batch.clear();
    this.#writer.write(row, true);
    const { min, max } = objective;
    try {
      this.#feed.start(undefined, -1);
      this.#feed.consume(batch, true);
    } catch (error) {
      Object.assign(objective, { min, max });
      throw error;
    }
    this.#saved = undefined;
    return this.#warnings.splice(0);
  }

  /** Learns from each row in turn, and gives what it predicted for each beforehand. */
  learnTable(table: Table): unknown[] {
    const { engine } = this;
    const predictions: unknown[] = [];
    const onExample = (examples: readonly Example[]) => void predictions.push(engine.task.prediction(examples));
    const feed = new Feed(engine, { learning: true, stats: engine.stack.stats, onExample });
    this.#saved = undefined;
    feed.start(undefined);
    try {
      for (const batch of batchesOf(table, this.#writer, true)) feed.consume(batch);
    } catch (error) {
      throw atRow(error);
    }
    return predictions;
  }

  save(): Uint8Array {
    this.#saved ??= this.engine.save();
    return this.#saved;
  }
}
