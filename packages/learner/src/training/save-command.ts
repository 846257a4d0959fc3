// VW reads an example that has no features, and whose tag starts with "save", as a command to write the model.
import { decodeUtf8 } from "@leveret/runtime/internal";
import { type Batch, BLANK, LABEL_END, MARKS, ROW_WIDTH, RUNS_END, TAG_END } from "../examples/batch.js";
import { CONSTANT_LETTER } from "../examples/letters.js";

const SAVE = "save";

/** The tag of the example at `index`, if that example is a save command. */
export function saveCommandAt({ rows, text, features }: Batch, index: number): string | undefined {
  const row = (index + 1) * ROW_WIDTH;
  const start = rows[row + LABEL_END];
  const end = rows[row + TAG_END];
  if (end - start < SAVE.length || rows[row + MARKS] === BLANK) return undefined;
  const firstRun = rows[row - ROW_WIDTH + RUNS_END];
  const runs = rows[row + RUNS_END] - firstRun;
  const isOnlyConstant = runs === 1 && features.runLetters[firstRun] === CONSTANT_LETTER;
  if (runs > 0 && !isOnlyConstant) return undefined;
  const tag = decodeUtf8(text, start, end);
  return tag.startsWith(SAVE) ? tag : undefined;
}

/** The index of the first save command from `from` up to `to`, or `to` if there is none. */
export function nextSaveCommand(batch: Batch, from: number, to: number): number {
  let index = nextTagLikeSave(batch, from, to);
  while (index < to && saveCommandAt(batch, index) === undefined) index = nextTagLikeSave(batch, index + 1, to);
  return index;
}

/** A quick test of every example, which few pass. */
function nextTagLikeSave({ rows, text }: Batch, from: number, to: number): number {
  for (let index = from, row = (from + 1) * ROW_WIDTH; index < to; index++, row += ROW_WIDTH) {
    if (rows[row + TAG_END] > rows[row + LABEL_END] && text[rows[row + LABEL_END]] === SAVE.charCodeAt(0)) return index;
  }
  return to;
}

/** The FILE of the tag `save_FILE`. */
export function fileOfSaveCommand(tag: string): string | undefined {
  return /^save_(.+)/s.exec(tag)?.[1];
}
