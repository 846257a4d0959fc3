// Runs the lines of a multi-line example in one call. Queries and examples are counted in bytes.
import { COUNTS, EXAMPLES } from "./layout";
import { runQuery } from "./run";
import { end, listed, locate, pad, prefetch, selectExample, start } from "./table";

/** Features whose weights are fetched together, in bytes, as in block.ts. */
const LOOK_AHEAD = 512 << 2;

/** Runs a query for each of many expanded examples, as the scorer would. Returns how many it did. */
export function runLines(count: i32, offset: i32): i32 {
  for (let query = 0; query < count << 2; ) {
    for (const ahead = fetchAhead(query, count << 2, offset); query < ahead; query += 4) {
      selectExample(load<i32>(query, EXAMPLES) << 2);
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
