import {
  type BatchBuilder,
  ExampleWriter,
  type InputFormat,
  parserFor,
  requireOneExample,
} from "@leveret/learner/internal";
import type { Row, Table } from "@leveret/table/internal";
import { badValue } from "../stage/checks.js";
import type { TextLayout } from "./layout.js";
import type { RowWriter } from "./row-writer.js";

/** Parses each row's text as one example, of as many lines as the learner takes. */
export class TextWriter implements RowWriter {
  readonly batch: BatchBuilder;
  readonly #column: string;
  readonly #writer: ExampleWriter;
  readonly #multiline: boolean;

  constructor({ inputCol }: TextLayout, format: InputFormat, multiline: boolean) {
    this.#writer = new ExampleWriter(format, parserFor);
    this.batch = this.#writer.batch;
    this.#column = inputCol;
    this.#multiline = multiline;
  }

  open(table: Table): (row: number) => void {
    const { values } = table.column(this.#column, "string");
    return (row) => this.#write(values[row]);
  }

  write(row: Row): void {
    this.#write(row[this.#column]);
  }

  #write(text: unknown): void {
    if (typeof text !== "string") throw badValue(this.#column, text, "an example as text");
    const { batch } = this;
    const first = batch.size;
    this.#writer.text(text);
    requireOneExample(batch, this.#multiline, first);
    if (this.#multiline && !batch.endsBlank) this.#writer.blank();
  }
}
