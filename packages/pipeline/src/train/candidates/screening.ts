// Sure independence screening (Fan and Lv, 2008). Among very many columns, ridge spreads its weight over those that are
// only noise, so this keeps the terms that follow the label more closely than the best of so many would by chance.
import { lossAt } from "../validation/loss.js";
import type { Target } from "../validation/target.js";
import type { Terms } from "./basis.js";

/** Of the universal threshold, sqrt(2 log terms). Below 1, since a false term costs less than a lost one. */
const THRESHOLD_SHARE = 0.8;

/** Keeps those terms and the intercept, in place. `squares` has each term's sum of squares. */
export function screened(
  { offsets, indices, values }: Terms,
  labels: Float64Array,
  squares: Float64Array,
  target: Target,
): Terms {
  const width = target.prior.length;
  const [slopes, variances] = [new Float64Array(width), new Float64Array(width)];
  const sums = new Float64Array(squares.length * width);
  for (let row = 0; row < labels.length; row++) {
    lossAt(target.prior, 0, labels[row], target.numClasses, slopes);
    for (let k = 0; k < width; k++) {
      variances[k] += (slopes[k] * slopes[k]) / labels.length;
      for (let at = offsets[row]; at < offsets[row + 1]; at++) sums[indices[at] * width + k] += slopes[k] * values[at];
    }
  }
  const least = THRESHOLD_SHARE ** 2 * 2 * Math.log(width * squares.filter((sum) => sum > 0).length);
  const isKept = Array.from(
    squares,
    (own, term) => term === 0 || variances.some((variance, k) => sums[term * width + k] ** 2 > least * variance * own),
  );

  const kept = { offsets: new Uint32Array(offsets.length), indices, values };
  for (let row = 0, end = 0; row < labels.length; kept.offsets[++row] = end) {
    for (let at = offsets[row]; at < offsets[row + 1]; at++) {
      if (!isKept[indices[at]]) continue;
      indices[end] = indices[at];
      values[end++] = values[at];
    }
  }
  return kept;
}
