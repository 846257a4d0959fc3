import type { FieldState, Moments } from "./terms.js";

/** Values are clipped at this many deviations, so that one outlier hardly moves the moments. */
const MAX_DEVIATIONS = 10;
const LEAST_RATE = 1 / 2000;
/** Bins of a new width must be learned anew, so the level moves only when it is off by this many doublings. */
const LEVEL_SLACK = 1.25;
const FIRST_BLOCK = 8;
const LAST_BLOCK = 256;

function addValue(moments: Moments, difference: number, rate: number): void {
  moments.mean += rate * difference;
  moments.deviation = Math.sqrt((1 - rate) * (moments.deviation * moments.deviation + rate * difference * difference));
}

/** Follows a numeric field's mean and deviation. Returns whether they were replaced, and did not merely move. */
export function trackNumber(field: Pick<FieldState, "moments" | "block" | "level">, x: number): boolean {
  const { moments, block } = field;
  const limit =
    moments.deviation > 0 && moments.count > FIRST_BLOCK / 2 ? MAX_DEVIATIONS * moments.deviation : Infinity;
  const difference = Math.max(-limit, Math.min(limit, x - moments.mean));
  addValue(moments, difference, Math.max(1 / ++moments.count, LEAST_RATE));
  addValue(block, x - block.mean, 1 / ++block.count);

  // Clipping cannot stop an outlier among the first values, or a long run of them. A later block without any shows
  // the true scale. Once there are many values, a quiet block must be far quieter to be believed.
  let isReplaced = false;
  if (block.count >= Math.min(LAST_BLOCK, Math.max(FIRST_BLOCK, moments.count / 2))) {
    const ratio = moments.count <= 4 * LAST_BLOCK ? 8 : 64;
    isReplaced = block.deviation > 0 && moments.deviation > ratio * block.deviation;
    if (isReplaced) [moments.mean, moments.deviation] = [block.mean, block.deviation];
    block.count = block.mean = block.deviation = 0;
  }
  if (moments.deviation > 0) {
    const level = Math.log2(moments.deviation);
    if (moments.count <= FIRST_BLOCK || Math.abs(level - field.level) > LEVEL_SLACK)
      field.level = Math.round(level) + 0;
  }
  return isReplaced;
}
