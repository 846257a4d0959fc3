// ADWIN: keeps the longest recent window in which no split shows two different means, in buckets of doubling size.
// Bifet and Gavaldà, "Learning from Time-Changing Data with Adaptive Windowing", 2007. The test here is for a rise
// alone. A fall only shortens the window, since the loss of any model falls while it learns.

interface Bucket {
  count: number;
  sum: number;
  sumOfSquares: number;
  max: number;
}

/** Plain data. The oldest bucket comes first. */
export interface Adwin {
  readonly buckets: Bucket[];
  open: Bucket;
}

/** The size of the smallest bucket, and so the number of values between tests. */
const STEP = 16;
const BUCKETS_OF_EACH_SIZE = 5;
const DELTA = 3e-4;

const emptyBucket = (): Bucket => ({ count: 0, sum: 0, sumOfSquares: 0, max: -Number.MAX_VALUE });

export const newAdwin = (): Adwin => ({ buckets: [], open: emptyBucket() });

function merge(into: Bucket, from: Bucket): Bucket {
  into.count += from.count;
  into.sum += from.sum;
  into.sumOfSquares += from.sumOfSquares;
  into.max = Math.max(into.max, from.max);
  return into;
}

/**
 * Adds a value. If the mean has risen, and by more than `least`, returns how many of the latest values show it;
 * otherwise 0.
 */
export function addToAdwin(adwin: Adwin, value: number, least: number): number {
  const { buckets, open } = adwin;
  open.sum += value;
  open.sumOfSquares += value * value;
  if (value > open.max) open.max = value;
  if (++open.count < STEP) return 0;
  buckets.push(open);
  adwin.open = emptyBucket();
  for (let at = buckets.length - 1; at >= BUCKETS_OF_EACH_SIZE; at -= BUCKETS_OF_EACH_SIZE) {
    const oldest = at - BUCKETS_OF_EACH_SIZE;
    if (buckets[oldest].count !== buckets[at].count) break;
    merge(buckets[oldest], buckets.splice(oldest + 1, 1)[0]);
  }
  return findRise(buckets, least);
}

function findRise(buckets: Bucket[], least: number): number {
  const { count, sum, sumOfSquares, max } = buckets.reduce(merge, emptyBucket());
  const mean = sum / count;
  const variance = Math.max(0, sumOfSquares / count - mean * mean);
  const confidence = Math.log((2 * Math.log(count)) / DELTA);
  let olderCount = 0;
  let olderSum = 0;
  let strongest = 1;
  let recentCount = 0;
  let fallen = 0;
  for (let at = 0; at < buckets.length - 1; at++) {
    olderCount += buckets[at].count;
    olderSum += buckets[at].sum;
    const rise = (sum - olderSum) / (count - olderCount) - olderSum / olderCount;
    const spread = confidence * (1 / olderCount + 1 / (count - olderCount));
    // Bernstein's bound, solved exactly. The paper's values lie in [0, 1]; here the largest one gives the range.
    const ofRange = ((max - mean) * spread) / 3;
    const bound = ofRange + Math.sqrt(ofRange * ofRange + 2 * variance * spread);
    if (rise > least && rise > strongest * bound) [strongest, recentCount] = [rise / bound, count - olderCount];
    if (-rise > bound && fallen === 0) fallen = at + 1;
  }
  buckets.splice(0, fallen);
  return recentCount;
}
