// Worlds that had no part in choosing the automatic policy's constants. Keep it so.
import { bareActions, logistic, offers } from "./tuning-worlds.js";
import { type MakeWorld, times } from "./world.js";

export const heldOutWorlds: Record<string, MakeWorld> = {
  "delayed rewards": (draws) =>
    offers(draws, 30_000, 0.04, 0.14, { delay: () => Math.floor(-200 * Math.log(1 - draws.uniform())) }),
  "huge rewards": (draws) => offers(draws, 30_000, 0.04, 0.14, { reward: (sold) => (sold ? 5e15 : undefined) }),
  "an outlier first": (draws) =>
    offers(draws, 20_000, 0.1, 0.3, { reward: (clicked, event) => (event === 0 ? -1e12 : clicked ? 1 : undefined) }),
  "a change of unit": (draws) =>
    offers(draws, 50_000, 0.1, 0.3, { reward: (sold, event) => (sold ? (event < 15_000 ? 1999 : 19.99) : undefined) }),
  ratings: (draws) => offers(draws, 8000, 0.3, 0.7, { reward: (liked) => 1 + draws.whole(3) + (liked ? 2 : 0) }),
  "A/B test": (draws) => {
    const actions = bareActions(2);
    const chances = draws.whole(2) ? [0.04, 0.05] : [0.05, 0.04];
    return { events: 60_000, visit: () => ({ context: {}, actions, chances }) };
  },
  "daily cycle": (draws) => {
    const world = offers(draws, 40_000, 0.06, 0.18);
    const visit = (event: number) => {
      const { chances, ...rest } = world.visit(event);
      return { ...rest, chances: chances.map((chance) => chance * (1 + 0.7 * Math.sin(event / 800))) };
    };
    return { ...world, visit };
  },
  "a catalogue of 2,000": (draws) => {
    const items = times(2000, (id) => ({ id, brand: `brand-${draws.whole(10)}`, price: 5 + draws.whole(95) }));
    const appeal = new Map(times(10, (brand) => [`brand-${brand}`, 0.5 * draws.normal()]));
    const visit = () => {
      const [budget, first] = [10 + draws.whole(80), draws.whole(1980)];
      const actions = items.slice(first, first + 20);
      const chances = actions.map(({ brand, price }) =>
        logistic((appeal.get(brand) ?? 0) - 1 - Math.abs(price - budget) / 20),
      );
      return { context: { user: { budget, country: `country-${draws.whole(12)}` } }, actions, chances };
    };
    return { events: 20_000, visit };
  },
  "search queries": (draws) => {
    const actions = bareActions(6);
    const visit = () => {
      const intent = draws.whole(6);
      const words = [`need${intent}x${draws.whole(10)}`, ...times(3, () => `filler${draws.whole(100)}`)];
      return {
        context: { query: words.join(" ") },
        actions,
        chances: times(6, (index) => (index === intent ? 0.5 : 0.1)),
      };
    };
    return { events: 20_000, visit };
  },
  "lists of interests": (draws) => {
    const visit = (event: number) => {
      const interests = times(3, () => `tag-${draws.whole(10)}`);
      const actions = times(6, (at) => ({ id: `${event >> 6}-${at}`, tag: `tag-${((event >> 6) * 7 + 3 * at) % 10}` }));
      return {
        context: { interests },
        actions,
        chances: actions.map(({ tag }) => (interests.includes(tag) ? 0.25 : 0.06)),
      };
    };
    return { events: 25_000, visit };
  },
  "linear in 8 numbers": (draws) => {
    const actions = bareActions(6);
    const slopes = times(6, () => times(8, () => 0.35 * draws.normal()));
    const visit = () => {
      const readings = times(8, () => draws.normal());
      const chances = slopes.map((own) => logistic(own.reduce((sum, slope, at) => sum + slope * readings[at], -1.5)));
      return { context: { readings }, actions, chances };
    };
    return { events: 15_000, visit };
  },
  "a loser improves": (draws) => {
    const actions = bareActions(4);
    const visit = (event: number) => {
      const chances = [0.15, 0.08, event < 20_000 ? 0.03 : 0.3, 0.08];
      return { context: { browser: `browser-${draws.whole(5)}` }, actions, chances };
    };
    return { events: 50_000, visit };
  },
};
