// Logs of uniformly random choices, long enough for a learner's confidence bounds to decide something.
import { drawsFrom } from "./bandit-logs.js";

/**
 * Events with three actions, of which a user likes one: `|user` crossed with `|action` explains the reward, and `|noise`
 * explains nothing. From event `changeAt` on, each user likes another action.
 */
export function tasteLog(count: number, { seed = 1, changeAt = Infinity } = {}): string[] {
  const random = drawsFrom(seed);
  const pick = (choices: number) => Math.floor(random() * choices);
  return Array.from({ length: count }, (_, event) => {
    const [user, taken] = [pick(3), pick(3)];
    const liked = (user + Number(event >= changeAt)) % 3;
    const cost = random() < (taken === liked ? 0.9 : 0.1) ? -1 : 0;
    const noise = Array.from({ length: 6 }, () => `n${pick(300)}`).join(" ");
    const actions = [0, 1, 2].map((action) => `${action === taken ? `0:${cost}:0.3333 ` : ""}|action a${action}`);
    return [`shared |user u${user} |noise ${noise}`, ...actions].join("\n");
  });
}
