// Runs the lines of a multi-line example in one call. Queries and examples are counted in bytes.
import { expand, measureValues } from "./expand";
import { BASES, COUNTS, ENDS, EXAMPLES, LEARN, MODES, RAWS, RUN_ENDS } from "./layout";
import { score } from "./rules/index";
import { needsRegularizing, runQuery } from "./run";
import { end, listed, locate, pad, prefetch, selectExample, start } from "./table";

/** Features whose weights are fetched together, in bytes, as in block.ts. */
const LOOK_AHEAD = 512 << 2;

/**
 * Expands lines as the examples from `first` on, each with the same shared runs. `RUN_ENDS` holds each line's first run
 * and then its end. Returns how many fit, or 0 if one has too large a value.
 */
export function expandLines(first: i32, count: i32, sharedRun: i32, sharedEnd: i32): i32 {
  let to = first === 0 ? 0 : load<i32>((first - 1) << 2, ENDS) + 16;
  let line = 0;
  for (; line < count; line++) {
    const run = load<i32>(line << 3, RUN_ENDS) << 2;
    const endRun = load<i32>(line << 3, RUN_ENDS + 4) << 2;
    to = expand((first + line) << 2, run, endRun, sharedRun << 2, sharedEnd << 2, to);
    if (to < 0) break;
  }
  return line > 0 && measureValues(first << 2, (first + line) << 2) ? line : 0;
}

/** Fills `RAWS` for the expanded examples in `EXAMPLES`. Returns how many it did. */
export function scoreLines(count: i32, offset: i32): i32 {
  if (needsRegularizing()) return 0;
  for (let query = 0; query < count << 2; ) {
    for (const ahead = fetchAhead(query, count << 2, offset); query < ahead; query += 4) {
      selectExample(load<i32>(query, EXAMPLES) << 2);
      const raw = inline.always(score(0));
      if (Number.isNaN(raw)) return query >> 2;
      store<f32>(query, raw, RAWS);
      store<i32>(query, (end - listed) >> 2, COUNTS);
    }
  }
  return count;
}

/** Learns from each of them that has a label, as the scorer would, and predicts for the others. */
export function learnLines(count: i32, offset: i32): i32 {
  for (let query = 0; query < count << 2; ) {
    for (const ahead = fetchAhead(query, count << 2, offset); query < ahead; query += 4) {
      selectExample(load<i32>(query, EXAMPLES) << 2);
      store<i32>(query, LEARN, MODES);
      store<f32>(query, 0, BASES);
      if (!runQuery(query, offset, true, false)) return query >> 2;
      store<i32>(query, (end - listed) >> 2, COUNTS);
    }
  }
  return count;
}

/** Finds the weights of the lines from `first` on, and brings them into the cache. Returns the first line left out. */
function fetchAhead(first: i32, stop: i32, offset: i32): i32 {
  let ahead = first;
  for (let size = 0; ahead < stop && size < LOOK_AHEAD; ahead += 4) {
    selectExample(load<i32>(ahead, EXAMPLES) << 2);
    locate(start, end, offset);
    pad(end);
    size += end - start;
  }
  // Apart from the loop above, whose stores these loads would otherwise wait for. One line alone gains nothing.
  for (let query = first; query < ahead && ahead > first + 4; query += 4) {
    selectExample(load<i32>(query, EXAMPLES) << 2);
    inline.always(prefetch(start, end));
  }
  return ahead;
}
