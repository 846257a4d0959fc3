/** All that the estimators keep of a log: sums over its events of the importance weight w and the reward r. */
export class WeightedSums {
  /** The number of events, with those that were dropped from the log. */
  n = 0;
  r = 0;
  w = 0;
  wr = 0;
  ww = 0;
  wwr = 0;
  wwrr = 0;

  /** An event that was kept out of `count` counts once with that many times its weight, and the others with weight 0. */
  add(weight: number, reward: number, count: number): void {
    const w = weight * count;
    this.n += count;
    this.r += reward * count;
    this.w += w;
    this.wr += w * reward;
    this.ww += w * w;
    this.wwr += w * w * reward;
    this.wwrr += w * w * reward * reward;
  }

  /** The sum of (w (r - centre))². */
  squaresAbout(centre: number): number {
    return Math.max(0, this.wwrr - 2 * centre * this.wwr + centre * centre * this.ww);
  }
}
