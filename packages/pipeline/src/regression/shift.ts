// Sums of squares lose a variance that is small beside the mean, as that of timestamps is. Subtracting a constant near
// the mean first keeps it (Chan, Golub and LeVeque, "Algorithms for Computing the Sample Variance", 1983).
import { VectorBuilder, type VectorColumn } from "@leveret/table/internal";

/** Some rows of a regression. */
export interface Block {
  readonly features: VectorColumn;
  readonly labels: Float64Array;
  readonly weights: Float64Array;
}

/** The constants to subtract from each feature and from the label. Most are 0. */
export class Shift {
  readonly features: Float64Array;
  readonly label: number;
  readonly #shiftedSlots: readonly number[];

  /** Chooses them from the rows of the first block that has any weight. */
  constructor({ features: { size, offsets, indices, values }, labels, weights }: Block) {
    // The last place is the label's.
    const [mins, maxes] = [Infinity, -Infinity].map((start) => new Float64Array(size + 1).fill(start));
    const counts = new Uint32Array(size + 1);
    const observe = (slot: number, value: number): void => {
      if (value < mins[slot]) mins[slot] = value;
      if (value > maxes[slot]) maxes[slot] = value;
      counts[slot]++;
    };
    for (let row = 0; row < labels.length; row++) {
      if (weights[row] === 0) continue;
      observe(size, labels[row]);
      for (let k = offsets[row]; k < offsets[row + 1]; k++) observe(indices ? indices[k] : k - offsets[row], values[k]);
    }
    const shifts = mins.map((min, slot) => (counts[slot] < counts[size] ? 0 : shiftFor(min, maxes[slot])));
    this.features = shifts.subarray(0, size);
    this.label = shifts[size];
    this.#shiftedSlots = [...this.features.keys()].filter((slot) => shifts[slot] !== 0);
  }

  apply({ features, labels, weights }: Block): Block {
    return {
      features: this.#shiftedSlots.length === 0 ? features : this.#applyToFeatures(features),
      labels: this.label === 0 ? labels : labels.map((label) => label - this.label),
      weights,
    };
  }

  #applyToFeatures(column: VectorColumn): VectorColumn {
    const { size, offsets, indices, values } = column;
    const shifts = this.features;
    const numRows = offsets.length - 1;
    if (!indices) {
      const shifted = values.slice();
      for (let at = 0; at < values.length; at += size)
        for (const slot of this.#shiftedSlots) shifted[at + slot] -= shifts[slot];
      return { ...column, values: shifted };
    }
    const builder = new VectorBuilder(values.length);
    const sums = new Float64Array(size);
    for (let row = 0; row < numRows; row++) {
      for (let k = offsets[row]; k < offsets[row + 1]; k++) {
        if (shifts[indices[k]] === 0) builder.push(indices[k], values[k]);
        else sums[indices[k]] += values[k];
      }
      for (const slot of this.#shiftedSlots) {
        builder.push(slot, sums[slot] - shifts[slot]);
        sums[slot] = 0;
      }
      builder.endRow();
    }
    return builder.toColumn(size);
  }
}

/** The middle of a range that is shorter than its distance from 0. An indicator is left alone, and so stays sparse. */
function shiftFor(min: number, max: number): number {
  const isFar = max - min < Math.min(Math.abs(min), Math.abs(max));
  return isFar && Number.isFinite(min) && !(min === 1 && max === 1) ? min + (max - min) / 2 : 0;
}
