import { type DenseKernels, type DenseRoute, type Engine, type Example, Feed } from "@leveret/learner/internal";
import type { Row, Table } from "@leveret/table/internal";
import { denseRouteOf } from "./dense-route-of.js";
import type { Layout } from "./layout.js";
import { batchesOf, type RowWriter } from "./row-writer.js";
import { atRow } from "./train-job.js";
import { writerOf } from "./writer-of.js";

/** Takes the prediction out of an engine that has just run on these examples. */
export type PredictionReader<Prediction> = (examples: readonly Example[]) => Prediction;

/** Runs a trained learner over tables and single rows. */
export class Scorer<Prediction> {
  readonly engine: Engine;
  readonly #writer: RowWriter;
  readonly #read: PredictionReader<Prediction>;
  readonly #rowFeed: Feed;
  readonly #dense: DenseRoute | undefined;
  #prediction: Prediction | undefined;

  constructor(engine: Engine, layout: Layout, read: PredictionReader<Prediction>, kernels?: DenseKernels) {
    this.engine = engine;
    this.#writer = writerOf(layout, engine);
    this.#read = read;
    this.#dense = denseRouteOf(engine, layout, kernels);
    this.#rowFeed = new Feed(engine, {
      learning: false,
      onExample: (examples) => {
        this.#prediction = read(examples);
      },
    });
  }

  table(table: Table, take: (prediction: Prediction, row: number) => void): void {
    let row = 0;
    const feed = new Feed(this.engine, { learning: false, onExample: (examples) => take(this.#read(examples), row++) });
    this.#writer.batch.clear();
    feed.start(undefined);
    try {
      for (const batch of batchesOf(table, this.#writer, false)) {
        if (this.#dense) this.#dense.during(batch, () => feed.consume(batch));
        else feed.consume(batch);
      }
    } catch (error) {
      throw atRow(error);
    }
  }

  row(row: Row): Prediction {
    const { batch } = this.#writer;
    batch.clear();
    this.#writer.write(row);
    this.#rowFeed.start(undefined, -1);
    this.#rowFeed.consume(batch, true);
    return this.#prediction as Prediction;
  }
}
