// Sorts scores by counting, for each, those that come before it. That takes no branch on a score, and so for up to a few
// hundred it is faster than any sort that compares. `Ranking.sort` is the reference.
import { ORDER, RAWS, SORTED } from "./layout";

/** Puts the first `count` of `RAWS` in `SORTED`, and their places in `ORDER`. None may be NaN. */
export function orderScores(count: i32): void {
  const stop = count << 2;
  for (let first = 0; first < stop; first += 16) {
    const scores = v128.load(first, RAWS);
    const places = i32x4.add(i32x4.splat(first), i32x4(0, 4, 8, 12));
    const next = min(first + 16, stop);
    // A true lane is -1. Of equal scores, the earlier comes first.
    let ranks = i32x4.splat(0);
    for (let at = 0; at < first; at += 4) ranks = i32x4.sub(ranks, f32x4.le(v128.load32_splat(at, RAWS), scores));
    for (let at = first; at < next; at += 4) {
      const other = v128.load32_splat(at, RAWS);
      const isEarlier = i32x4.lt_s(i32x4.splat(at), places);
      ranks = i32x4.sub(ranks, v128.bitselect(f32x4.le(other, scores), f32x4.lt(other, scores), isEarlier));
    }
    for (let at = next; at < stop; at += 4) ranks = i32x4.sub(ranks, f32x4.lt(v128.load32_splat(at, RAWS), scores));
    v128.store(first, ranks, SORTED);
  }
  for (let at = 0; at < stop; at += 4) store<i32>(load<i32>(at, SORTED) << 2, at >> 2, ORDER);
  for (let at = 0; at < stop; at += 4) store<f32>(at, load<f32>(load<i32>(at, ORDER) << 2, RAWS), SORTED);
}
