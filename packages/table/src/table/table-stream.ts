import { OptionError, untilAborted } from "@leveret/runtime/internal";
import type { Row } from "../columns/row.js";
import type { Schema } from "./schema.js";
import { Table } from "./table.js";

/** A source that has much to do before its first chunk should heed the signal. */
type Open = (signal?: AbortSignal) => AsyncIterable<Table> | Iterable<Table>;

/** Rows that may not fit in memory, as tables with the same columns. Each iteration starts again from the first row. */
export class TableStream implements AsyncIterable<Table> {
  readonly #open: Open;
  #table?: Table;
  #hadRows = false;
  /** Whether it reads another stream, which then listens to the signal for both. */
  #isDerived = false;

  /** `open` is called once for each pass, and must give the same rows each time. */
  constructor(open: Open) {
    if (typeof open !== "function") {
      throw new OptionError("a TableStream needs a function that starts the chunks afresh, so that it can be replayed");
    }
    this.#open = open;
  }

  /** A table as a stream, or a stream as it is. Throws an `OptionError` for anything else. */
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

  [Symbol.asyncIterator](): AsyncIterableIterator<Table> {
    return this.#chunks();
  }

  async *#chunks(signal?: AbortSignal): AsyncIterableIterator<Table> {
    let hasRows = false;
    const chunks = this.#open(signal);
    const mustListen = signal && !this.#isDerived && Symbol.asyncIterator in chunks;
    for await (const chunk of mustListen ? untilAborted(chunks, signal) : chunks) {
      signal?.throwIfAborted();
      if (!(chunk instanceof Table))
        throw new OptionError("a stream's chunks must be tables; Table.fromRows makes one");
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
    return TableStream.#derived(async function* (signal) {
      for await (const chunk of source.#chunks(signal)) yield change(chunk);
    });
  }

  /** @internal The same chunks, but the signal ends every pass, even one that is waiting for its source. */
  withSignal(signal?: AbortSignal): TableStream {
    return signal && !this.#table ? TableStream.#derived((given) => this.#chunks(given ?? signal)) : this;
  }

  static #derived(open: Open): TableStream {
    const stream = new TableStream(open);
    stream.#isDerived = true;
    return stream;
  }

  /** The columns, for which it reads the first chunk. Rejects as a pass does. */
  async schema(signal?: AbortSignal): Promise<Schema> {
    for await (const chunk of this.#chunks(signal)) return chunk.schema;
    throw new OptionError("the stream has no chunks");
  }

  /** One pass, a row at a time. */
  async *rows(): AsyncIterableIterator<Row> {
    for await (const chunk of this) yield* chunk;
  }

  /** Reads everything into one table. Rejects as a pass does, and if `signal` is aborted. */
  async collect(signal?: AbortSignal): Promise<Table> {
    if (this.#table) return this.#table;
    const chunks: Table[] = [];
    for await (const chunk of this.#chunks(signal)) chunks.push(chunk);
    return Table.concat(chunks).repartition(1);
  }
}
