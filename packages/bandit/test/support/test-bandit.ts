import { Bandit } from "../../dist/index.js";

export const ACTIONS = [{ id: "sport" }, { id: "music" }, { id: 7, minutes: 2.5 }];

/** A bandit with a clock to set and a log to read. */
export function testBandit(options = {}, saved = undefined) {
  const time = { now: 0 };
  const lines = [];
  const warnings = [];
  const hooks = {
    clock: () => time.now,
    log: { write: (line) => lines.push(line) },
    onWarning: (m) => warnings.push(m),
  };
  const bandit = saved
    ? Bandit.load(saved, { ...hooks, ...options })
    : new Bandit({ seed: 1, waitMs: 100, ...hooks, ...options });
  const rewards = () => lines.map((line) => 0 - JSON.parse(line)._label_cost);
  return { bandit, time, lines, warnings, rewards, rank: () => bandit.rank({ user: "ann" }, ACTIONS).eventId };
}
