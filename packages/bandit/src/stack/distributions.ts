// Probabilities over actions, worked out in 32 bits as VW does, since samples and ties depend on the last bit.
import { type Random, Ranking } from "@leveret/learner/internal";

const f32 = Math.fround;
const TIE_TOLERANCE = f32(1e-4);
const UNIFORM_EPSILON = f32(0.999);
const scratch = new Ranking();

/** Whether a cost counts as equal to the least. */
export function isTied(cost: number, least: number): boolean {
  return Math.abs(f32(cost - least)) <= f32(TIE_TOLERANCE * f32(Math.abs(cost) + Math.abs(least)));
}

/** How many actions at the head of a ranking by cost are as good as the first. */
export function tiedCount({ scores, count }: Ranking): number {
  let tied = 1;
  while (tied < count && isTied(scores[tied], scores[0])) tied++;
  return tied;
}

/** Replaces costs, the lowest first, with probabilities in proportion to exp(-lambda * cost). */
export function softmin({ scores, count }: Ranking, lambda: number): void {
  const least = scores[0];
  let sum = 0;
  for (let at = 0; at < count; at++) {
    scores[at] = Math.exp(f32(-lambda * f32(scores[at] - least)));
    sum = f32(sum + scores[at]);
  }
  for (let at = 0; at < count; at++) scores[at] /= sum;
}

/**
 * Moves to the nearest distribution in which each action has at least its even share of `epsilon`: a projection onto a
 * simplex, as in Duchi et al., "Efficient Projections onto the l1-Ball", 2008. With `keepsZeros`, only the actions that
 * have some probability already count.
 */
export function enforceMinimumProbability({ scores, count }: Ranking, epsilon: number, keepsZeros = false): void {
  if (!(epsilon > 0 && epsilon <= 1)) return;
  scratch.clear();
  for (let at = 0; at < count; at++) if (!keepsZeros || scores[at] !== 0) scratch.add(at, -scores[at]);
  const support = scratch.count;
  if (epsilon > UNIFORM_EPSILON) {
    for (let at = 0; at < support; at++) scores[scratch.actions[at]] = 1 / support;
    return;
  }

  scratch.sort();
  const floor = f32(epsilon / support);
  let sum = 0;
  let cut = 0;
  for (let kept = 1; kept <= support; kept++) {
    const probability = -scratch.scores[kept - 1];
    sum = f32(sum + probability);
    const needed = f32(f32(f32(f32((support - kept) * floor) + sum) - 1) / kept);
    if (kept === 1 || probability > f32(needed + floor)) cut = needed;
  }
  for (let at = 0; at < support; at++) {
    scores[scratch.actions[at]] = Math.max(f32(-scratch.scores[at] - cut), floor);
  }
}

/** Scales the probabilities to sum to 1, and returns the place of one that is drawn by them. */
export function sample({ scores, count }: Ranking, random: Random): number {
  const draw = random.next();
  let total = 0;
  for (let at = 0; at < count; at++) {
    if (scores[at] < 0) scores[at] = 0;
    total = f32(total + scores[at]);
  }
  if (total === 0) {
    scores[0] = 1;
    return 0;
  }
  const target = f32(total * draw);
  let place = 0;
  for (let sum = scores[0]; place < count - 1 && !(sum > target); sum = f32(sum + scores[place])) place++;
  for (let at = 0; at < count; at++) scores[at] /= total;
  return place;
}

/** Where an action stands in a ranking that holds it. */
export function rankOf({ actions, count }: Ranking, action: number): number {
  // A typed array's indexOf is a call into the engine, and slower for so few.
  for (let place = 0; place < count; place++) if (actions[place] === action) return place;
  return -1;
}

/** Makes a ranking of the actions from 0 up to `count`, in that order and all with one score. */
export function fillConstant(ranking: Ranking, count: number, score: number): void {
  ranking.clear();
  for (let action = 0; action < count; action++) ranking.add(action, score);
}

/** Orders `ranking` by falling probability, and ties by rising cost. `votes` and `costs` are in order of action. */
export function rankByVotes(ranking: Ranking, votes: Ranking, costs: Ranking): void {
  costs.sort();
  scratch.clear();
  for (let at = 0; at < costs.count; at++) scratch.add(at, -votes.scores[costs.actions[at]]);
  scratch.sort();
  ranking.clear();
  for (let at = 0; at < costs.count; at++) ranking.add(costs.actions[scratch.actions[at]], -scratch.scores[at]);
}
