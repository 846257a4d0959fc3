// Which timesteps of a trajectory are learned, and in what order.
import type { Random } from "../../stack/random.js";

/** Which of `count` steps to learn from, in rising order. `amount` is the value of `--search_subsample_time`. */
export function subsampleTimesteps(count: number, amount: number, random: Random): number[] {
  const anyStep = (): number => Math.floor(Math.fround(random.next() * count));
  if (amount >= 1) {
    const chosen = new Set<number>();
    while (chosen.size < Math.min(Math.floor(amount), count)) chosen.add(anyStep());
    return [...chosen].sort((a, b) => a - b);
  }
  const steps: number[] = [];
  for (let step = 0; step < count; step++) if (amount === 0 || random.next() <= amount) steps.push(step);
  return steps.length > 0 ? steps : [anyStep()];
}

/**
 * Reorders rising steps so that those learnt in a row lie far apart, and so are less alike. The order grows at both
 * ends, each time by the lowest or highest step left, whichever is furthest from one of them.
 */
export function spreadOut(steps: readonly number[]): readonly number[] {
  if (steps.length < 3) return steps;
  let [low, high] = [1, steps.length - 2];
  const [front, back] = [[steps[0]], [steps[high + 1]]];
  while (low <= high) {
    const [first, last] = [front[front.length - 1], back[back.length - 1]];
    const gaps = [first - steps[low], first - steps[high], last - steps[low], last - steps[high]].map(Math.abs);
    const widest = gaps.indexOf(Math.max(...gaps));
    (widest < 2 ? front : back).push(steps[widest % 2 === 0 ? low++ : high--]);
  }
  return [...front.reverse(), ...back];
}
