// Runs the lines of a multi-line example in one call. They are neighbouring examples of the window, and line i is query i.
// Queries and examples are counted in bytes, except in the arguments of exports.
import { expand, measureValues } from "./expand";
import { BASES, COUNTS, ENDS, LEARN, MODES, RAWS, RUN_ENDS, STARTS } from "./layout";
import { LINE_BYTES, prefetch } from "./prefetch";
import { score } from "./rules/index";
import { needsRegularizing, runQuery } from "./run";
import { end, listed, locate, pad, selectExample, strideBytes } from "./table";

/** Features whose weights are fetched together, in bytes, as in block.ts. */
const LOOK_AHEAD = 512 << 2;

/** The examples up to `fetched` have had this cache line fetched under each feature. Neighbouring submodels share one. */
let fetched = 0;
let fetchedLine = 0;

/**
 * Fills the window with lines that have the same shared runs. `RUN_ENDS` holds each line's first run and then its end.
 * Returns how many fit, or 0 if one has too large a value.
 */
export function expandLines(count: i32, sharedRun: i32, sharedEnd: i32): i32 {
  let line = 0;
  fetched = 0;
  for (let to = 0; line < count; line++) {
    const run = load<i32>(line << 3, RUN_ENDS) << 2;
    const endRun = load<i32>(line << 3, RUN_ENDS + 4) << 2;
    to = expand(line << 2, run, endRun, sharedRun << 2, sharedEnd << 2, to);
    if (to < 0) break;
  }
  return line > 0 && measureValues(0, line << 2) ? line : 0;
}

/** Fills `RAWS` and `COUNTS` for the examples from `first` on. Returns how many it did. */
export function scoreLines(first: i32, count: i32, offset: i32): i32 {
  if (needsRegularizing()) return 0;
  for (let example = first << 2, stop = (first + count) << 2; example < stop; ) {
    for (const ahead = fetchAhead(example, stop, offset); example < ahead; example += 4) {
      const query = example - (first << 2);
      selectExample(example);
      const raw = inline.always(score(0));
      if (Number.isNaN(raw)) return query >> 2;
      store<f32>(query, raw, RAWS);
      store<i32>(query, (end - listed) >> 2, COUNTS);
    }
  }
  return count;
}

/** Learns from each of them that has a label, as the scorer would, and predicts for the others. */
export function learnLines(first: i32, count: i32, offset: i32): i32 {
  for (let example = first << 2, stop = (first + count) << 2; example < stop; ) {
    for (const ahead = fetchAhead(example, stop, offset); example < ahead; example += 4) {
      const query = example - (first << 2);
      selectExample(example);
      store<i32>(query, LEARN, MODES);
      store<f32>(query, 0, BASES);
      if (!runQuery(query, offset, true, false)) return query >> 2;
    }
  }
  return count;
}

/** Finds the weights of the examples from `first` on, and brings them into the cache. Returns the first one left out. */
function fetchAhead(first: i32, stop: i32, offset: i32): i32 {
  const from = load<i32>(first, STARTS);
  let ahead = first + 4;
  while (ahead < stop && load<i32>(ahead - 4, ENDS) - from < LOOK_AHEAD) ahead += 4;
  const to = load<i32>(ahead - 4, ENDS);
  locate(from, to, offset);
  for (let example = first; example < ahead; example += 4) pad(load<i32>(example, ENDS));
  const line = (offset * strideBytes) / LINE_BYTES;
  // One example alone gains nothing.
  if (ahead > first + 4 && (ahead > fetched || line !== fetchedLine)) {
    prefetch(from, to, 4);
    fetched = ahead;
    fetchedLine = line;
  }
  return ahead;
}
