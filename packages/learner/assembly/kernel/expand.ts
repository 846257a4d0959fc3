// Writes out the features of many examples, as src/linear/expansion.ts does for one. Examples and runs are counted in
// bytes, but for `count`, `firstRun` and `sharedRuns` as they come from TypeScript.
import {
  COUNTS,
  GIVEN_HASHES,
  GIVEN_VALUES,
  GROUP_SIZES,
  GROUP_STARTS,
  HASHES,
  PAIRS,
  RUN_BOUNDS,
  RUN_ENDS,
  RUN_LETTERS,
  VALUES,
  WINDOW,
} from "./layout";
import { cross, locate, pad, touch } from "./loops";

/** Features whose weights are fetched together. Fewer leave the memory idle; more fall out of the first cache. */
const LOOK_AHEAD = 512;

/** An example of this many features keeps the memory busy by itself, and touching its weights first costs a tenth more. */
const LONG_EXAMPLE = 64;

let permutations = false;

export function configurePairs(everyOrder: bool): void {
  permutations = everyOrder;
}

/** Fills the window from `example` on, and fetches the weights. Returns the first example that it left out. */
export function fetchAhead(
  example: i32,
  count: i32,
  firstRun: i32,
  sharedRuns: i32,
  shift: i32,
  pairs: i32,
  offset: i32,
): i32 {
  let run = (example === 0 ? firstRun : load<i32>(example - 4, RUN_ENDS)) << 2;
  let ahead = example;
  let end = 0;
  for (; ahead < count << 2 && end < LOOK_AHEAD; ahead += 4) {
    const endRun = load<i32>(ahead, RUN_ENDS) << 2;
    const further = inline.always(expand(run, endRun, sharedRuns << 2, shift, pairs, end));
    if (further < 0) break;
    store<i32>(ahead, further - end, COUNTS);
    pad(further);
    end = wholeVectors(end, further);
    run = endRun;
  }
  // Apart from the loop above, whose stores these loads would otherwise wait for.
  for (let one = example, start = 0; one < ahead; one += 4) {
    locate(start, start + load<i32>(one, COUNTS), offset);
    start = wholeVectors(start, start + load<i32>(one, COUNTS));
  }
  if (end < ((ahead - example) >> 2) * LONG_EXAMPLE) touch(0, end);
  return ahead;
}

export function wholeVectors(start: i32, end: i32): i32 {
  return start + ((end - start + 3) & ~3);
}

/** An example's places go on past its own runs, to stand for the shared ones. */
function runAt(place: i32, endRun: i32, shared: i32): i32 {
  return shared > 0 && place >= endRun ? place - endRun : place;
}

/** Writes an example's features into the window at `to`, and returns their end; or -1 if they do not fit. */
function expand(firstRun: i32, endRun: i32, shared: i32, shift: i32, pairs: i32, to: i32): i32 {
  const sharedSize = shared > 0 ? load<i32>(shared, RUN_BOUNDS) : 0;
  if (to + sharedSize + load<i32>(endRun, RUN_BOUNDS) - load<i32>(firstRun, RUN_BOUNDS) > WINDOW) return -1;
  const stop = endRun + shared;
  let end = to;
  for (let place = firstRun; place < stop; place += 4) {
    const letter = load<i32>(inline.always(runAt(place, endRun, shared)), RUN_LETTERS);
    if (load<i32>(letter << 2, GROUP_SIZES) > 0) continue;
    const start = end;
    for (let later = place; later < stop; later += 4) {
      const run = inline.always(runAt(later, endRun, shared));
      if (load<i32>(run, RUN_LETTERS) !== letter) continue;
      end = inline.always(copy(load<i32>(run, RUN_BOUNDS) - shift, load<i32>(run, RUN_BOUNDS + 4) - shift, end));
    }
    store<i32>(letter << 2, start, GROUP_STARTS);
    store<i32>(letter << 2, end - start, GROUP_SIZES);
  }
  for (let pair = 0; pair < pairs << 3 && end >= 0; pair += 8) {
    const a = load<i32>(pair, PAIRS) << 2;
    const b = load<i32>(pair, PAIRS + 4) << 2;
    const aSize = load<i32>(a, GROUP_SIZES);
    const bSize = load<i32>(b, GROUP_SIZES);
    const aStart = load<i32>(a, GROUP_STARTS);
    const bStart = load<i32>(b, GROUP_STARTS);
    if (end + aSize * bSize > WINDOW) end = -1;
    else if (aSize * bSize > 0)
      end = cross(aStart, aStart + aSize, bStart, bStart + bSize, a === b && !permutations, end);
  }
  for (let place = firstRun; place < stop; place += 4)
    store<i32>(load<i32>(inline.always(runAt(place, endRun, shared)), RUN_LETTERS) << 2, 0, GROUP_SIZES);
  return end;
}

function copy(start: i32, end: i32, to: i32): i32 {
  for (let from = start << 2, at = to << 2; from < end << 2; from += 16, at += 16) {
    v128.store(at, v128.load(from, GIVEN_HASHES), HASHES);
    v128.store(at, v128.load(from, GIVEN_VALUES), VALUES);
  }
  return to + end - start;
}
