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
  #room: number;
  /** Set once a whole pass has fitted. */
  #kept: Uint8Array[] | undefined = undefined;

  constructor(rows: TableStream, layout: Layout, request: ReadRequest, budget: number) {
    this.#rows = rows;
    this.#layout = layout;
    this.#request = request;
    this.#room = budget;
  }

  async *pass(): AsyncIterable<Batch> {
    if (this.#kept) {
      for (const packed of this.#kept) yield unpackBatch(packed);
      return;
    }
    const writer = writerOf(this.#layout, this.#request);
    const kept: Uint8Array[] = [];
    for await (const chunk of this.#rows) {
      for (const batch of batchesOf(chunk, writer, true)) {
        if (this.#room > 0) this.#room -= kept[kept.push(packBatch(batch)) - 1].length;
        if (this.#room <= 0) kept.length = 0;
        yield batch;
      }
    }
    if (this.#room > 0) this.#kept = kept;
  }

  close(): void {
    this.#kept = undefined;
  }
}
