/** A feature's values other than zero, in rising order, each with the weight of the rows that have it. */
export interface Distribution {
  readonly values: number[];
  readonly weights: number[];
}

/** `weights` is left out when every row weighs 1, which allows a much faster sort. `values` may be reordered. */
export function distributionOf(values: Float64Array, weights?: Float64Array): Distribution {
  const order = weights && Uint32Array.from(values.keys()).sort((a, b) => values[a] - values[b] || a - b);
  if (!order) values.sort();
  const distinct: Distribution = { values: [], weights: [] };
  for (let k = 0, last = -1; k < values.length; k++) {
    const at = order ? order[k] : k;
    if (last < 0 || values[at] !== distinct.values[last]) {
      last = distinct.values.push(values[at]) - 1;
      distinct.weights.push(0);
    }
    distinct.weights[last] += weights ? weights[at] : 1;
  }
  return distinct;
}

/**
 * Cuts a feature into at most `maxBins` bins of about equal weight, at the places that Spark chooses. A cut lies midway
 * between two neighbouring values.
 */
export function findThresholds(
  nonZero: Distribution,
  zeroWeight: number,
  total: number,
  maxBins: number,
): Float64Array {
  const [values, weights] = [[...nonZero.values], [...nonZero.weights]];
  if (zeroWeight > 0) {
    const place = values.findLastIndex((value) => value < 0) + 1;
    values.splice(place, 0, 0);
    weights.splice(place, 0, zeroWeight);
  }
  const binWeight = total / maxBins;
  const cuts: number[] = [];
  for (let k = 1, below = weights[0], target = binWeight; k < values.length; below += weights[k++]) {
    const isNearestToTarget = Math.abs(below - target) < Math.abs(below + weights[k] - target);
    if (values.length > maxBins && !isNearestToTarget) continue;
    cuts.push(midpoint(values[k - 1], values[k]));
    target += binWeight;
  }
  return Float64Array.from(cuts.slice(0, maxBins - 1));
}

/** Always below `high`, even where the two are neighbouring doubles or their sum overflows. */
function midpoint(low: number, high: number): number {
  const middle = low / 2 + high / 2;
  return middle < high ? middle : low;
}

/** The first bin whose threshold is at least the value. */
export function binOf(thresholds: Float64Array, value: number): number {
  let low = 0;
  let high = thresholds.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (thresholds[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
