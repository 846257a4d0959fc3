import { OptionError } from "@leveret/learner/internal";
import type { Row } from "./row.js";
import type { Schema } from "./schema.js";
import { Table } from "./table.js";

/** Rows that may not fit in memory, as tables with the same columns. Each iteration starts again from the first row. */
export class TableStream implements AsyncIterable<Table> {
  readonly #open: () => AsyncIterable<Table> | Iterable<Table>;
  #table?: Table;
  #hadRows = false;

  /** `open` is called once for each pass, and must give the same rows each time. */
  constructor(open: () => AsyncIterable<Table> | Iterable<Table>) {
    if (typeof open !== "function") {
      throw new OptionError("a TableStream needs a function that starts the chunks afresh, so that it can be replayed");
    }
    this.#open = open;
  }

  static from(data: Table | TableStream): TableStream {
    if (data instanceof TableStream) return data;
    if (!(data instanceof Table)) {
      throw new OptionError("expected a Table or a TableStream; Table.fromRows makes a table from objects");
    }
    const stream = new TableStream(() => [data]);
    stream.#table = data;
    return stream;
  }

  /** The whole table, with its partitions, if this stream was made from one. */
  get table(): Table | undefined {
    return this.#table;
  }

  async *[Symbol.asyncIterator](): AsyncIterableIterator<Table> {
    let hasRows = false;
    for await (const chunk of this.#open()) {
      if (chunk.numRows > 0) this.#hadRows = hasRows = true;
      yield chunk;
    }
    if (this.#hadRows && !hasRows) {
      throw new OptionError("the stream gave no rows when replayed; its function must start afresh on each call");
    }
  }

  /** Changes each chunk as it is read. A table that is already in memory is changed once, now. */
  map(change: (chunk: Table) => Table): TableStream {
    if (this.#table) return TableStream.from(change(this.#table));
    const source = this;
    return new TableStream(async function* () {
      for await (const chunk of source) yield change(chunk);
    });
  }

  async schema(): Promise<Schema> {
    for await (const chunk of this) return chunk.schema;
    throw new OptionError("the stream has no chunks");
  }

  async *rows(): AsyncIterableIterator<Row> {
    for await (const chunk of this) yield* chunk;
  }

  /** Reads everything into one table. */
  async collect(): Promise<Table> {
    if (this.#table) return this.#table;
    const chunks: Table[] = [];
    for await (const chunk of this) chunks.push(chunk);
    return Table.concat(chunks).repartition(1);
  }
}
