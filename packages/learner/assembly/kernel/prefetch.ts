// Brings weights into the cache before they are needed. WebAssembly has no prefetch, so they are read and dropped.
// A processor looks only a few dozen reads past one that waits for memory. Most features are common ones, whose reads
// would fill that span to no purpose, so those that were fetched lately are first left out.
import { GIVEN_HASHES, MISSES, RECENT_LINES, RECENT_TAGS, RUN_BOUNDS, SLOTS, WEIGHTS, WINDOW } from "./layout";
import { strideBytes, tableBytes } from "./table";

/** The size of a cache line. */
export const LINE_BYTES = 64;

/** Adds the feature at `at` to the `count` bytes of `MISSES`, unless its line was seen lately. Returns the new count. */
function noteIfMissing(at: i32, count: i32): i32 {
  const slot = load<i32>(at, SLOTS);
  const line = <u32>slot / LINE_BYTES;
  const tag = (line / RECENT_LINES) & 255;
  const seen = load<u8>(line & (RECENT_LINES - 1), RECENT_TAGS);
  store<u8>(line & (RECENT_LINES - 1), tag, RECENT_TAGS);
  store<i32>(count, slot, MISSES);
  return count + (i32(seen !== tag) << 2);
}

/** Fetches `bytes` from each weight of the places `from` up to `to`. The table's spare room allows any excess. */
export function prefetch(from: i32, to: i32, bytes: i32): void {
  let count = 0;
  for (let at = from; at < to; at += 16) {
    count = inline.always(noteIfMissing(at, count));
    count = inline.always(noteIfMissing(at + 4, count));
    count = inline.always(noteIfMissing(at + 8, count));
    count = inline.always(noteIfMissing(at + 12, count));
  }
  v128.store(count, i32x4.splat(0), MISSES);
  for (let shift = 0; shift < bytes; shift += LINE_BYTES) {
    for (let at = 0; at < count; at += 16) {
      load<i32>(load<i32>(at, MISSES) + shift, WEIGHTS);
      load<i32>(load<i32>(at, MISSES + 4) + shift, WEIGHTS);
      load<i32>(load<i32>(at, MISSES + 8) + shift, WEIGHTS);
      load<i32>(load<i32>(at, MISSES + 12) + shift, WEIGHTS);
    }
  }
}

/** The same for runs that are not expanded yet, whose features have the indices `hash * spread`. */
export function prefetchGiven(firstRun: i32, endRun: i32, spread: i32, bytes: i32): void {
  const factors = i32x4.splat(spread * strideBytes);
  const masks = i32x4.splat(tableBytes - strideBytes);
  const first = load<i32>(firstRun << 2, RUN_BOUNDS);
  const size = min(load<i32>(endRun << 2, RUN_BOUNDS) - first, WINDOW << 2);
  for (let at = 0; at < size; at += 16)
    v128.store(at, v128.and(i32x4.mul(v128.load(first + at, GIVEN_HASHES), factors), masks), SLOTS);
  prefetch(0, size, bytes);
}
