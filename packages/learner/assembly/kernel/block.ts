// Runs many examples of a batch in one call, since a call costs about as much as a short example's arithmetic. Queries,
// examples and runs are counted in bytes.
import { expand, measureValues } from "./expand";
import { COUNTS, ENDS, EXPERIENCE, IMPORTANCES, LABELS, LEARN, MODES, PREDICTIONS, RUN_ENDS, SHOWN } from "./layout";
import { prefetch } from "./prefetch";
import { measureLosses, runQuery } from "./run";
import { end, listed, locate, pad, selectExample } from "./table";

/** Features whose weights are fetched together, in bytes. Fewer leave the memory idle; more fall out of the first cache. */
const LOOK_AHEAD = 512 << 2;
/** An example of this many features keeps the memory busy by itself, and a prefetch costs a tenth more. */
const LONG_EXAMPLE = 64 << 2;

/** Returns how many of the examples it did. It stops before one that it cannot do, and has changed nothing for it. */
export function runBlock(count: i32, firstRun: i32, predictsApart: bool): i32 {
  let query = 0;
  while (query < count << 2) {
    const run = query === 0 ? firstRun << 2 : load<i32>(query - 4, RUN_ENDS) << 2;
    const ahead = expandAhead(query, count << 2, run);
    if (ahead === query) break;
    for (; query < ahead; query += 4) {
      selectExample(query);
      if (!runQuery(query, 0, true, predictsApart)) break;
      store<i32>(query, (end - listed) >> 2, COUNTS);
      if (load<i32>(query, MODES) === LEARN && !Number.isNaN(load<f32>(query, LABELS)))
        store<f64>(EXPERIENCE, load<f64>(EXPERIENCE) + load<f32>(query, IMPORTANCES));
    }
    if (query < ahead) break;
  }
  measureLosses(query);
  if (predictsApart) memory.copy(PREDICTIONS, SHOWN, query);
  return query >> 2;
}

/** Fills the window from `first` on, and fetches the weights. Returns the first example that it left out. */
function expandAhead(first: i32, stop: i32, run: i32): i32 {
  let ahead = first;
  let filled = 0;
  for (; ahead < stop && filled < LOOK_AHEAD; ahead += 4) {
    const endRun = load<i32>(ahead, RUN_ENDS) << 2;
    const further = expand(ahead, run, endRun, 0, 0, filled);
    if (further < 0) break;
    filled = further;
    run = endRun;
  }
  if (ahead === first || !measureValues(first, ahead)) return first;
  locate(0, filled, 0);
  for (let example = first; example < ahead; example += 4) pad(load<i32>(example, ENDS));
  if (filled < ((ahead - first) >> 2) * LONG_EXAMPLE) prefetch(0, filled, 4);
  return ahead;
}
