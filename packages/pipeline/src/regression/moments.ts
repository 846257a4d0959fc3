import type { Block, Shift } from "./shift.js";

/** Weighted sums over the shifted rows. With the Gram matrix, they are all that least squares needs of the data. */
export class Moments {
  numRows = 0;
  weight = 0;
  y = 0;
  yy = 0;
  readonly size: number;
  readonly x: Float64Array;
  readonly xy: Float64Array;

  constructor(readonly shift: Shift) {
    this.size = shift.features.length;
    this.x = new Float64Array(this.size);
    this.xy = new Float64Array(this.size);
  }

  add({ features: { offsets, indices, values }, labels, weights }: Block): void {
    this.numRows += labels.length;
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
