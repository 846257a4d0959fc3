// The latency of single calls of the rank-and-reward loop, on a bandit that keeps learning.
import { built } from "../built.js";
import { type Section, table } from "../section.js";

const WARM_UP = 20_000;
const CALLS = 50_000;
const TOPICS = ["sport", "music", "politics", "food", "travel"];

/** A context of four features, and actions of three each. */
function latencies(policy: string | undefined, actionCount: number): { ranks: Float64Array; rewards: Float64Array } {
  const bandit = new built.Bandit({ policy, seed: 1 });
  const actions = Array.from({ length: actionCount }, (_, at) => ({
    id: `article-${at}`,
    topic: TOPICS[at % TOPICS.length],
    minutes: 1 + (at % 7),
  }));
  const [ranks, rewards] = [new Float64Array(CALLS), new Float64Array(CALLS)];
  for (let call = -WARM_UP; call < CALLS; call++) {
    const user = (call + WARM_UP) % 1000;
    const context = { user: `u${user}`, country: `c${user % 20}`, device: `d${user % 3}`, visits: 1 + (user % 9) };
    const start = performance.now();
    const { eventId, action } = bandit.rank(context, actions);
    const ranked = performance.now();
    bandit.reward(eventId, Number(action.topic === TOPICS[user % TOPICS.length]));
    if (call >= 0) [ranks[call], rewards[call]] = [ranked - start, performance.now() - ranked];
  }
  return { ranks: ranks.sort(), rewards: rewards.sort() };
}

const microseconds = (sorted: Float64Array, share: number): string =>
  (1000 * sorted[Math.floor(share * sorted.length)]).toFixed(1);

export const rank: Section = () => {
  const columns = ["Policy", "Actions", "rank median", "rank p99", "reward median", "reward p99"];
  const row = table("Rank and reward, in µs a call; a reward includes learning", columns);
  for (const policy of ["auto", undefined]) {
    for (const actionCount of [2, 10, 50]) {
      const { ranks, rewards } = latencies(policy, actionCount);
      const figures = [ranks, rewards].flatMap((sorted) => [microseconds(sorted, 0.5), microseconds(sorted, 0.99)]);
      row(policy ?? "default", actionCount, ...figures);
    }
  }
};
