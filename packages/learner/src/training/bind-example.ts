// Points a reused example at one row of a batch.
import { type Batch, EXACT_LABEL, LABEL_END, MARKS, ROW_WIDTH, RUNS_END, TAG_END } from "../examples/batch.js";
import type { Example, LabelType } from "../examples/example.js";
import type { LabelWords } from "../examples/label-words.js";

export function bindFeaturesAndTag(example: Example, { rows, text, features }: Batch, index: number): void {
  const row = (index + 1) * ROW_WIDTH;
  example.features.window(features, rows[row - ROW_WIDTH + RUNS_END], rows[row + RUNS_END]);
  if (example.text !== text) example.text = text;
  example.tagStart = rows[row + LABEL_END];
  example.tagEnd = rows[row + TAG_END];
}

export function bindLabel(
  example: Example,
  batch: Batch,
  index: number,
  labels: LabelType<unknown>,
  words: LabelWords,
): void {
  const { rows } = batch;
  const row = (index + 1) * ROW_WIDTH;
  example.weight = 1;
  words.load(batch.text, rows[row - ROW_WIDTH + TAG_END], rows[row + LABEL_END], rows[row + MARKS] === EXACT_LABEL);
  labels.parse(words, example);
  example.weight = Math.fround(example.weight * batch.importances[index]);
}
