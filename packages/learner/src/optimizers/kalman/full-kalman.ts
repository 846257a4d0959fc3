// A Kalman filter over a few weights, with their whole covariance P. For features x, gain k = Px:
//   mean += k * step        P -= k k' * shrink
// The caller's likelihood gives `step` and `shrink`, and the caller adds the process noise.
// Kalman, "A New Approach to Linear Filtering and Prediction Problems", 1960.

export class FullKalman {
  readonly mean: Float64Array;
  /** By rows of `capacity` numbers. */
  readonly covariance: Float64Array;
  /** The mean and then the covariance, which is all that a saved filter needs. */
  readonly state: Float64Array;
  readonly capacity: number;
  readonly #gain: Float64Array;

  constructor(capacity: number) {
    this.capacity = capacity;
    this.state = new Float64Array(capacity * (capacity + 1));
    this.mean = this.state.subarray(0, capacity);
    this.covariance = this.state.subarray(capacity);
    this.#gain = new Float64Array(capacity);
  }

  /** Of the first `size` weights, as in the methods below. */
  score(x: Float64Array, size: number): number {
    const { mean } = this;
    let sum = 0;
    for (let at = 0; at < size; at++) sum += mean[at] * x[at];
    return sum;
  }

  /** The variance of the score. It also finds the gain, so it must come before `update`. */
  variance(x: Float64Array, size: number): number {
    const { covariance, capacity } = this;
    const gain = this.#gain;
    let variance = 0;
    for (let row = 0; row < size; row++) {
      let sum = 0;
      for (let column = 0, at = row * capacity; column < size; column++, at++) sum += covariance[at] * x[column];
      gain[row] = sum;
      variance += sum * x[row];
    }
    return Math.max(variance, 0);
  }

  update(size: number, step: number, shrink: number): void {
    const { mean, covariance, capacity } = this;
    const gain = this.#gain;
    for (let row = 0; row < size; row++) {
      const own = gain[row];
      mean[row] += own * step;
      // The gains are multiplied first, so that rounding leaves the matrix symmetric.
      for (let column = 0, at = row * capacity; column < size; column++, at++)
        covariance[at] -= own * gain[column] * shrink;
    }
  }
}
