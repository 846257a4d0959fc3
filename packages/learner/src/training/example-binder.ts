// Points a reused example at one row of a batch.
import type { Complain } from "@leveret/runtime/internal";
import { type Batch, EXACT_LABEL, LABEL_END, MARKS, ROW_WIDTH, RUNS_END, TAG_END } from "../examples/batch.js";
import type { Example, LabelType } from "../examples/example.js";
import { IndexedLabel } from "../examples/indexed-label.js";
import { LabelWords } from "../examples/label-words.js";

/** Three overlapping words of four bytes cover any text of these lengths. */
const MIN_KEYWORD_BYTES = 4;
const MAX_KEYWORD_BYTES = 12;

export function bindFeaturesAndTag(example: Example, { rows, text, features }: Batch, index: number): void {
  const row = (index + 1) * ROW_WIDTH;
  example.features.window(features, rows[row - ROW_WIDTH + RUNS_END], rows[row + RUNS_END]);
  if (example.text !== text) example.text = text;
  example.tagStart = rows[row + LABEL_END];
  example.tagEnd = rows[row + TAG_END];
}

/** The text that an example's label was read from, if it gave no label: none at all, or one such as `shared`. */
export class Keyword {
  /** -1 if there is no such text. */
  length = -1;
  first = 0;
  middle = 0;
  last = 0;
}

/** Reads labels, by a shortcut where the syntax has one. Splitting a label into words takes longer than scoring a line. */
export class LabelBinder {
  /** How many labels have called for a warning. */
  complaints = 0;
  readonly #labels: LabelType<unknown>;
  readonly #words: LabelWords;
  readonly #indexed = new IndexedLabel();
  #text: Uint8Array | undefined = undefined;
  #view: DataView | undefined = undefined;

  constructor(labels: LabelType<unknown>, complain: Complain) {
    this.#labels = labels;
    this.#words = new LabelWords((kind, message) => {
      this.complaints++;
      complain(kind, message);
    });
  }

  bind(example: Example, { rows, text, numbers, importances }: Batch, index: number): void {
    const labels = this.#labels;
    const row = (index + 1) * ROW_WIDTH;
    const start = rows[row - ROW_WIDTH + TAG_END];
    const end = rows[row + LABEL_END];
    const isExact = rows[row + MARKS] === EXACT_LABEL;
    example.weight = 1;
    const isTaken = labels.takeIndexed
      ? this.#indexed.read(text, start, end, isExact) && labels.takeIndexed(this.#indexed, example)
      : labels.takeNumber?.(numbers[index], example);
    if (!isTaken) {
      this.#words.load(text, start, end, isExact);
      labels.parse(this.#words, example);
    }
    example.weight = Math.fround(example.weight * importances[index]);
  }

  /** `bind` for a line of a multi-line example. Most have the same keyword as the line that last stood in their place. */
  bindLine(example: Example, keyword: Keyword, batch: Batch, index: number): void {
    const { rows, text, importances } = batch;
    const start = rows[index * ROW_WIDTH + TAG_END];
    const length = rows[(index + 1) * ROW_WIDTH + LABEL_END] - start;
    if (length === keyword.length && (length === 0 || this.#isKeyword(keyword, text, start))) {
      example.weight = importances[index];
      return;
    }
    const { complaints } = this;
    keyword.length = -1;
    this.bind(example, batch, index);
    if (example.labelled || this.complaints > complaints || example.weight !== 1 || importances[index] !== 1) return;
    if (length === 0) keyword.length = 0;
    else if (length >= MIN_KEYWORD_BYTES && length <= MAX_KEYWORD_BYTES)
      this.#noteKeyword(keyword, text, start, length);
  }

  #isKeyword({ length, first, middle, last }: Keyword, text: Uint8Array, start: number): boolean {
    const view = this.#viewOf(text);
    return (
      view.getInt32(start, true) === first &&
      view.getInt32(start + ((length - 4) >> 1), true) === middle &&
      view.getInt32(start + length - 4, true) === last
    );
  }

  #noteKeyword(keyword: Keyword, text: Uint8Array, start: number, length: number): void {
    const view = this.#viewOf(text);
    keyword.length = length;
    keyword.first = view.getInt32(start, true);
    keyword.middle = view.getInt32(start + ((length - 4) >> 1), true);
    keyword.last = view.getInt32(start + length - 4, true);
  }

  #viewOf(text: Uint8Array): DataView {
    if (text !== this.#text) {
      this.#text = text;
      this.#view = new DataView(text.buffer, text.byteOffset, text.length);
    }
    return this.#view as DataView;
  }
}
