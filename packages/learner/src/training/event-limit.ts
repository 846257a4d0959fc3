// A multi-line example costs about 2 KB for each of its lines, so one with too many is refused before they are read.
import { type Batch, BLANK, LINE, MARKS, ROW_WIDTH } from "../examples/batch.js";
import { MAX_EXAMPLE_LINES } from "../examples/limits.js";
import { packBatch, unpackBatch } from "../examples/packed-batch.js";
import { type DataReader, mapPasses } from "./data-source.js";

export const TOO_MANY_LINES: string = `the example has more than ${MAX_EXAMPLE_LINES} lines; a blank line must end each one`;

/** Once an example has this many lines, its batches are buffered until it ends. */
const LONG_EXAMPLE_LINES = 2 ** 12;

function copyOf(batch: Batch): Batch {
  const copy = unpackBatch(packBatch(batch));
  return { ...copy, features: { ...copy.features, names: batch.features.names?.slice() } };
}

/** Refuses a multi-line example of `reader` as its lines pass the limit. */
export function withLineLimit(reader: DataReader): DataReader {
  return mapPasses(reader, withinLineLimit);
}

/** The same batches, up to an example with too many lines. A fatal problem at its first line then ends them. */
async function* withinLineLimit(batches: AsyncIterable<Batch>): AsyncIterable<Batch> {
  const held: Batch[] = [];
  let linesBefore = 0;
  // Of the example under way: its lines so far, and where it starts in the input.
  let count = 0;
  let start = 0;
  for await (const batch of batches) {
    const { rows, size } = batch;
    for (let row = ROW_WIDTH; row <= size * ROW_WIDTH && count <= MAX_EXAMPLE_LINES; row += ROW_WIDTH) {
      if (count === 0) start = linesBefore + rows[row + LINE];
      count = rows[row + MARKS] === BLANK ? 0 : count + 1;
    }
    const isFailing = batch.problems.at(-1)?.severity === "fatal";
    const continuesHeld = count > 0 && start < linesBefore && !isFailing;
    if (held.length > 0 && !continuesHeld) yield* held.splice(0);
    linesBefore += batch.lines;
    if (count > MAX_EXAMPLE_LINES) return yield* failingAt(start - linesBefore, [...held, batch]);
    if (count >= LONG_EXAMPLE_LINES && !isFailing) held.push(copyOf(batch));
    else yield batch;
  }
  yield* held;
}

/** `offset` counts lines from the end of the last batch, and so is negative. */
function* failingAt(offset: number, batches: readonly Batch[]): Iterable<Batch> {
  let line = batches.reduce((sum, { lines }) => sum + lines, offset);
  for (const batch of batches) {
    if (line < batch.lines) {
      const earlier = batch.problems.filter((problem) => problem.line < line);
      const fatal = { kind: "fatal", message: TOO_MANY_LINES, line, severity: "fatal", count: 1 } as const;
      return yield { ...batch, problems: [...earlier, fatal] };
    }
    yield batch;
    line -= batch.lines;
  }
}
