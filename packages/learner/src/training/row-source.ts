import { DataError, described, quoted } from "@leveret/runtime/internal";
import type { Batch } from "../examples/batch.js";
import { packBatch, unpackBatch } from "../examples/packed-batch.js";
import { ExampleWriter } from "../parsers/example-writer.js";
import { InputSample } from "../parsers/input-sample.js";
import { hasOwnLabel } from "../parsers/labelled-object.js";
import { type DataReader, type DataSource, openData, REPLAY_BUDGET_BYTES, type ReadRequest } from "./data-source.js";
import { whenBatchIsReady } from "./live-batches.js";
import { writeExample, writeLabelledObject } from "./write-example.js";

/** One example for `fit` or `test`: a line of text, or features with their label. */
export type Row<Input, Label> =
  | string
  | { readonly features: Input; readonly label?: Label; readonly importance?: number };

/** An object of features that has its label among them, as VW's JSON has. */
export type WithLabel<Input, Label> = Input & { readonly _label: Label | string | { Label: Label; Weight?: number } };

type AnyRow<Input, Label> = Row<Input, Label> | WithLabel<Input, Label>;
type Rows<Input, Label> = Iterable<AnyRow<Input, Label>> | AsyncIterable<AnyRow<Input, Label>>;

/** Rows, a function that gives the same rows each time it is called, or a file. */
export type Data<Input, Label> = Rows<Input, Label> | (() => Rows<Input, Label>) | DataSource;

const BATCH_FEATURES = 2 ** 16;
const BATCH_ROWS = 2 ** 12;
/** The most that is kept of rows that cannot be read a second time. */
const MAX_CACHED_BYTES = 2 ** 30;

export function sourceOf(data: Data<unknown, unknown>): DataSource {
  if (typeof data === "string") {
    throw new DataError(
      `expected rows, got the string ${quoted(data)}; for a file, use readExamples(path) from leveret/node`,
    );
  }
  const given = Object(data);
  if (openData in given) return given;
  if (typeof data === "function" || Symbol.iterator in given || Symbol.asyncIterator in given) {
    return { [openData]: (request) => new RowReader(given, request) };
  }
  throw new DataError(`expected an array, an iterable or a stream of rows, got ${described(data)}`);
}

class RowReader implements DataReader {
  readonly name = undefined;
  fraction: number | undefined = undefined;
  readonly #rows: Exclude<Data<unknown, unknown>, DataSource>;
  readonly #request: ReadRequest;
  #cached: Uint8Array[] | undefined = undefined;

  constructor(rows: Exclude<Data<unknown, unknown>, DataSource>, request: ReadRequest) {
    this.#rows = rows;
    this.#request = request;
  }

  async *pass(): AsyncIterable<Batch> {
    if (this.#cached) {
      for (const [index, packed] of this.#cached.entries()) {
        this.fraction = (index + 1) / this.#cached.length;
        yield unpackBatch(packed);
      }
      return;
    }
    const canReread = typeof this.#rows === "function" || Array.isArray(this.#rows);
    let cachedBytes = 0;
    this.#cached = this.#request.replay ? [] : undefined;
    for await (const batch of this.#batches()) {
      if (this.#cached) cachedBytes += this.#cached[this.#cached.push(packBatch(batch)) - 1].length;
      if (canReread && cachedBytes > REPLAY_BUDGET_BYTES) this.#cached = undefined;
      if (cachedBytes > MAX_CACHED_BYTES) {
        throw new DataError(
          "this stream is too long to keep for further passes; give a function that restarts it, or a file",
        );
      }
      yield batch;
    }
  }

  async *#batches(): AsyncIterable<Batch> {
    const rows = typeof this.#rows === "function" ? this.#rows() : this.#rows;
    const { format, parserFor, inputs = new InputSample(format) } = this.#request;
    const writer = new ExampleWriter(format, parserFor, inputs);
    const { batch } = writer;
    let count = 0;
    const isFullAfter = (given: AnyRow<unknown, unknown>): boolean => {
      this.#write(writer, given as Row<unknown, unknown>);
      if (Array.isArray(rows)) this.fraction = ++count / rows.length;
      return (
        batch.size >= BATCH_ROWS || batch.features.end >= BATCH_FEATURES || batch.problems.at(-1)?.severity === "fatal"
      );
    };
    // Awaiting each row of an array would cost more than learning from it.
    if (Symbol.iterator in rows) {
      for (const row of rows) {
        if (!isFullAfter(row)) continue;
        yield batch;
        batch.clear();
      }
      yield batch;
    } else {
      for await (const _ of whenBatchIsReady(rows, isFullAfter)) {
        yield batch;
        batch.clear();
      }
    }
  }

  #write(writer: ExampleWriter, row: Row<unknown, unknown>): void {
    const { task } = this.#request;
    const { batch } = writer;
    const size = batch.size;
    try {
      if (typeof row === "string") writer.text(row);
      else if (row?.features === undefined && hasOwnLabel(row)) writeLabelledObject(task, writer, row);
      else if (row?.features !== undefined) writeExample(task, writer, row.features, row.label, row.importance);
      else
        throw new DataError(
          `a row must be text, { features, label } or an object with a _label, got ${described(row)}`,
        );
      // Lines of a multi-line example may come one a row, or all in one.
      if (task.multiline && (typeof row !== "string" || row.trimEnd().includes("\n")) && !batch.endsBlank)
        writer.blank();
    } catch (error) {
      batch.truncate(size);
      batch.fail(error);
    }
    batch.lines++;
  }

  close(): void {
    this.#cached = undefined;
  }
}
