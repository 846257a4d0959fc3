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

/** The example under way: its lines so far, and where it starts in the input. */
interface OpenExample {
  count: number;
  start: number;
}

/** Stops at an example with too many lines. */
function follow(open: OpenExample, { rows, size }: Batch, linesBefore: number): void {
  // Where no example can pass the limit, only the lines after the last blank one matter.
  let first = open.count + size <= MAX_EXAMPLE_LINES ? size : 0;
  while (first > 0 && rows[first * ROW_WIDTH + MARKS] !== BLANK) first--;
  if (first > 0) open.count = 0;
  for (let row = first + 1; row <= size && open.count <= MAX_EXAMPLE_LINES; row++) {
    if (open.count === 0) open.start = linesBefore + rows[row * ROW_WIDTH + LINE];
    open.count = rows[row * ROW_WIDTH + MARKS] === BLANK ? 0 : open.count + 1;
  }
}

/** The same batches, up to an example with too many lines. A fatal problem at its first line then ends them. */
async function* withinLineLimit(batches: AsyncIterable<Batch>): AsyncIterable<Batch> {
  const held: Batch[] = [];
  let linesBefore = 0;
  const open: OpenExample = { count: 0, start: 0 };
  for await (const batch of batches) {
    follow(open, batch, linesBefore);
    const { count, start } = open;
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
