import { Bandit, type BanditOptions, murmur3 } from "leveret";

const READERS = ["student", "parent", "retired"];
const ARTICLES = ["sport", "music", "politics", "food"].map((id) => ({ id }));
export const VISITS = 6000;

/** Each kind of reader has a favourite, and halfway through they all move on to another. */
const favourite = (reader: number, visit: number): string => ARTICLES[reader + Number(visit >= VISITS / 2)].id;

/** A visit each second. A click is reported five seconds later, and nothing is reported if there is none. */
export function simulate(seed: number, options: BanditOptions = {}): { bandit: Bandit; wasBest: boolean[] } {
  let draws = 0;
  const chance = (): number => murmur3(new TextEncoder().encode(String(draws++)), seed) / 2 ** 32;
  let visit = 0;
  const bandit = new Bandit({
    policy: "auto",
    waitMs: 30_000,
    seed,
    clock: () => Date.UTC(2025, 0) + 1000 * visit,
    ...options,
  });
  const clicks = new Map<number, string>();
  const wasBest: boolean[] = [];

  for (; visit < VISITS; visit++) {
    const reader = Math.floor(chance() * READERS.length);
    const { eventId, action } = bandit.rank({ reader: READERS[reader] }, ARTICLES);
    wasBest.push(action.id === favourite(reader, visit));
    if (chance() < (wasBest[visit] ? 0.6 : 0.1)) clicks.set(visit + 5, eventId);
    const clicked = clicks.get(visit);
    if (clicked) bandit.reward(clicked, 1);
  }
  bandit.flush();
  return { bandit, wasBest };
}

export const shareOf = (flags: readonly boolean[]): number => flags.filter(Boolean).length / flags.length;
