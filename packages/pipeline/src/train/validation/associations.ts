// How much each feature alone says about the label.
import type { EncodedTable, Encoder } from "../columns/encoder.js";

export interface Association {
  /** The share of the labels' spread that groups of the feature's values explain, less what chance would. */
  readonly strength: number;
  /** Whether the feature all but fixes the label. */
  readonly isLeak: boolean;
}

const MAX_ROWS = 5000;
const MAX_CELLS = 1_000_000;
const GROUPS = 8;
/** Of the disagreement between neighbours that chance would give, a leak leaves less than this. */
const LEAK_SHARE = 0.01;
/** Where chance gives less disagreement than this, its absence shows nothing. */
const MIN_EXPECTED = 12;

/** `shuffled` has the rows in a random order. For a feature of several slots, the first is used. */
export function associationsOf(
  table: EncodedTable,
  { features, starts, numSlots }: Encoder,
  labels: Float64Array,
  numClasses: number,
  shuffled: Uint32Array,
): Association[] {
  const rows = shuffled.subarray(0, Math.min(MAX_ROWS, Math.max(200, Math.floor(MAX_CELLS / features.length))));
  const { length } = rows;
  const own = Float64Array.from(rows, (row) => labels[row]);
  const targets = numClasses > 0 ? own : ranksOf(own);
  const spread = new Spread(targets, numClasses);
  const total = spread.of(Uint32Array.from(rows.keys()));
  const values = new Float64Array(length);

  return features.map(({ kind, levels }, at) => {
    for (let k = 0; k < length; k++) {
      const value = table.values[rows[k] * numSlots + starts[at]];
      values[k] = Number.isNaN(value) ? Number.MAX_VALUE : value;
    }
    const order = Uint32Array.from(rows.keys()).sort((a, b) => values[a] - values[b]);
    let [within, groups, start, pairs, disagreement] = [0, 0, 0, 0, 0];
    for (let k = 1; k <= length; k++) {
      const isTied = k < length && values[order[k]] === values[order[k - 1]];
      if (k < length && (isTied || !levels)) {
        pairs++;
        disagreement += spread.between(order[k], order[k - 1]);
      }
      if (k < length && (isTied || (!levels && k - start < length / GROUPS))) continue;
      within += spread.of(order.subarray(start, k));
      [groups, start] = [groups + 1, k];
    }
    // Numbers in order must pass from each class to the next.
    if (!levels && numClasses > 0) disagreement -= numClasses - 1;
    const expected = (pairs * total) / length;
    const isEnough = pairs >= length / 2 && (numClasses > 0 ? expected : pairs) >= MIN_EXPECTED;
    return {
      strength: kind === "text" ? 1 : 1 - within / total - (groups - 1) / length || 0,
      isLeak: kind !== "text" && isEnough && disagreement < (numClasses > 0 ? 1 : 0.1) * LEAK_SHARE * expected,
    };
  });
}

/** Gini impurity or variance, in the form of the mean disagreement between two rows. */
class Spread {
  readonly #counts: Float64Array;

  constructor(
    private readonly targets: Float64Array,
    private readonly numClasses: number,
  ) {
    this.#counts = new Float64Array(numClasses);
  }

  between(a: number, b: number): number {
    const difference = this.targets[a] - this.targets[b];
    return this.numClasses > 0 ? Number(difference !== 0) : difference ** 2 / 2;
  }

  /** The sum over these rows. */
  of(rows: Uint32Array): number {
    let [sum, squares] = [0, 0];
    for (const row of rows) {
      const target = this.targets[row];
      sum += target;
      squares += this.numClasses > 0 ? 2 * this.#counts[target]++ + 1 : target * target;
    }
    if (this.numClasses === 0) return squares - (sum * sum) / rows.length;
    for (const row of rows) this.#counts[this.targets[row]] = 0;
    return rows.length - squares / rows.length;
  }
}

/** Equal values share the first of their ranks. */
function ranksOf(values: Float64Array): Float64Array {
  const ranks = new Map<number, number>();
  for (const [rank, value] of values.slice().sort().entries()) if (!ranks.has(value)) ranks.set(value, rank);
  return values.map((value) => ranks.get(value) as number);
}
