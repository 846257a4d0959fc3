import type { VectorColumn } from "@leveret/table/internal";

/** Weighted sums over the rows: all that least squares needs to know of the data. */
export class Moments {
  weight = 0;
  y = 0;
  yy = 0;
  readonly x: Float64Array;
  readonly xy: Float64Array;
  /** The Gram matrix, which its own function fills. */
  readonly xx: Float64Array;

  constructor(readonly size: number) {
    this.x = new Float64Array(size);
    this.xy = new Float64Array(size);
    this.xx = new Float64Array(size * size);
  }

  add({ offsets, indices, values }: VectorColumn, labels: Float64Array, weights: Float64Array): void {
    for (let row = 0; row < labels.length; row++) {
      const weightedLabel = weights[row] * labels[row];
      this.weight += weights[row];
      this.y += weightedLabel;
      this.yy += weightedLabel * labels[row];
      for (let k = offsets[row]; k < offsets[row + 1]; k++) {
        const slot = indices ? indices[k] : k - offsets[row];
        this.x[slot] += weights[row] * values[k];
        this.xy[slot] += weightedLabel * values[k];
      }
    }
  }
}
