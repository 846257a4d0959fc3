// Standardizes rewards, so that their unit and their origin do not matter. The few most extreme rewards are kept apart
// from the running moments and winsorized anew each time, so an outlier does no lasting harm even if it comes first.

/** A reward of a new size is believed once this many have come. */
const EXTREMES = 3;
/** Rewards are clipped at this many times the width of their usual range beyond it. */
const MARGIN = 2;
/** The moments rest on the last one to two times this many rewards. */
const WINDOW = 2 ** 14;

interface Window {
  /** Welford's sums, of the rewards that are not among the extremes. */
  count: number;
  mean: number;
  squares: number;
  /** The lowest and the highest rewards, in rising order. */
  readonly extremes: number[];
}

/** The window in use, and the one that will replace it. */
export type RewardWindows = [Window, Window];

const newWindow = (): Window => ({ count: 0, mean: 0, squares: 0, extremes: [] });
export const newRewardWindows = (): RewardWindows => [newWindow(), newWindow()];

function add(window: Window, reward: number): void {
  const { extremes } = window;
  let ordinary = reward;
  if (extremes.length < 2 * EXTREMES || reward < extremes[EXTREMES - 1] || reward > extremes[EXTREMES]) {
    extremes.push(reward);
    extremes.sort((a, b) => a - b);
    if (extremes.length <= 2 * EXTREMES) return;
    [ordinary] = extremes.splice(EXTREMES, 1);
  }
  const difference = ordinary - window.mean;
  window.mean += difference / ++window.count;
  window.squares += difference * (ordinary - window.mean);
}

/** The narrowest range between two extremes that is more than a point. */
function usualRange(extremes: readonly number[]): [number, number] {
  const upper = extremes.length >> 1;
  const [low, high] = [extremes[Math.max(upper - 1, 0)], extremes[upper]];
  if (low < high) return [low, high];
  const below = extremes.findLast((value) => value < low) ?? -Infinity;
  const above = extremes.find((value) => value > high) ?? Infinity;
  if (above - high < low - below) return [low, above];
  return [below === -Infinity ? low : below, high];
}

/** Takes in a reward, and returns it in deviations from the mean. That is 0 while all rewards are equal. */
export function standardize(windows: RewardWindows, reward: number): number {
  if (windows[1].count === WINDOW) windows.splice(0, 2, windows[1], newWindow());
  add(windows[0], reward);
  add(windows[1], reward);
  let { count, mean, squares } = windows[0];
  const { extremes } = windows[0];
  const [low, high] = usualRange(extremes);
  const least = low - MARGIN * (high - low);
  const most = high + MARGIN * (high - low);
  for (const extreme of extremes) {
    const value = Math.max(least, Math.min(most, extreme));
    const difference = value - mean;
    mean += difference / ++count;
    squares += difference * (value - mean);
  }
  return squares > 0 ? (Math.max(least, Math.min(most, reward)) - mean) / Math.sqrt(squares / count) : 0;
}
