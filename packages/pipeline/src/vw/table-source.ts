import {
  type Batch,
  type DataReader,
  type DataSource,
  openData,
  packBatch,
  REPLAY_BUDGET_BYTES,
  type ReadRequest,
  unpackBatch,
} from "@leveret/learner/internal";
import type { TableStream } from "@leveret/table/internal";
import type { Layout } from "./layout.js";
import { batchesOf } from "./row-writer.js";
import { writerOf } from "./writer-of.js";

/** Rows as a learner's data. Later passes replay the batches if they fit in `budget` bytes, and else read again. */
export function tableSource(rows: TableStream, layout: Layout, budget = REPLAY_BUDGET_BYTES): DataSource {
  return { [openData]: (request) => new TableReader(rows, layout, request, request.replay ? budget : 0) };
}

class TableReader implements DataReader {
  readonly name = undefined;
  readonly fraction = undefined;
  readonly #rows: TableStream;
  readonly #layout: Layout;
  readonly #request: ReadRequest;
  #remainingBytes: number;
  /** Set once a whole pass has fitted. */
  #cache: Uint8Array[] | undefined = undefined;

  constructor(rows: TableStream, layout: Layout, request: ReadRequest, budget: number) {
    this.#rows = rows;
    this.#layout = layout;
    this.#request = request;
    this.#remainingBytes = budget;
  }

  async *pass(): AsyncIterable<Batch> {
    if (this.#cache) {
      for (const packed of this.#cache) yield unpackBatch(packed);
      return;
    }
    const writer = writerOf(this.#layout, this.#request);
    const cache: Uint8Array[] = [];
    for await (const chunk of this.#rows) {
      for (const batch of batchesOf(chunk, writer, true)) {
        if (this.#remainingBytes > 0) this.#remainingBytes -= cache[cache.push(packBatch(batch)) - 1].length;
        if (this.#remainingBytes <= 0) cache.length = 0;
        yield batch;
      }
    }
    if (this.#remainingBytes > 0) this.#cache = cache;
  }

  close(): void {
    this.#cache = undefined;
  }
}
