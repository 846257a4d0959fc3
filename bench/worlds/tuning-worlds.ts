// Worlds on which the automatic policy's constants were chosen.
import { type Action, type Draws, type MakeWorld, times, type World } from "./world.js";

export const bareActions = (count: number): Action[] => times(count, (index) => ({ id: `item-${index}` }));
export const logistic = (x: number): number => 1 / (1 + Math.exp(-x));

/** Each of three plans has its own chance for each of six offers. The browser and the hour do not matter. */
export function offers(draws: Draws, events: number, low: number, high: number, more: Partial<World> = {}): World {
  const actions = bareActions(6);
  const table = times(3, () => {
    const first = draws.whole(6);
    return times(6, (index) => low + (high - low) * [1, 0.5, 0.3, 0.1, 0, 0][(index + first) % 6]);
  });
  const visit = () => {
    const plan = draws.whole(3);
    const context = { plan: `plan-${plan}`, browser: `browser-${draws.whole(5)}`, hour: draws.whole(24) };
    return { context, actions, chances: table[plan] };
  };
  return { events, visit, ...more };
}

export const tuningWorlds: Record<string, MakeWorld> = {
  "100 bare actions": (draws) => {
    const actions = bareActions(100);
    const chances = times(100, () => 0.02 + 0.2 * draws.uniform() ** 4);
    return { events: 20_000, visit: () => ({ context: {}, actions, chances }) };
  },
  "heavy-tailed revenue": (draws) =>
    offers(draws, 40_000, 0.04, 0.14, { reward: (sold) => (sold ? 30 * Math.exp(1.2 * draws.normal()) : undefined) }),
  "negative rewards": (draws) =>
    offers(draws, 15_000, 0.2, 0.5, { reward: (isFast) => -(isFast ? 800 : 1000) + 50 * draws.normal() }),
  "tiny rewards": (draws) => offers(draws, 20_000, 0.05, 0.2, { reward: (clicked) => (clicked ? 1e-9 : undefined) }),
  "one outlier": (draws) =>
    offers(draws, 20_000, 0.05, 0.2, { reward: (clicked, event) => (event === 3000 ? 1e9 : clicked ? 1 : undefined) }),
  "abrupt change": (draws) => {
    const actions = bareActions(8);
    const first = draws.whole(8);
    const chancesAt = (event: number) =>
      times(8, (index) => (index === (first + 3 * Math.floor(event / 10_000)) % 8 ? 0.25 : 0.1));
    return { events: 30_000, visit: (event) => ({ context: {}, actions, chances: chancesAt(event) }) };
  },
  "two tastes swap": (draws) => {
    const actions = bareActions(3);
    const visit = (event: number) => {
      const group = draws.whole(3);
      const best = group < 2 && event >= 25_000 ? 1 - group : group;
      const context = { group: `group-${group}`, browser: `browser-${draws.whole(5)}` };
      return { context, actions, chances: times(3, (index) => (index === best ? 0.1 : 0.04)) };
    };
    return { events: 50_000, visit };
  },
  "all rates jump": (draws) => {
    const world = offers(draws, 30_000, 0.08, 0.2);
    const visit = (event: number) => {
      const { chances, ...rest } = world.visit(event);
      return { ...rest, chances: chances.map((chance) => chance + (Math.floor(event / 2500) % 2) * 0.15) };
    };
    return { ...world, visit };
  },
  "very rare clicks": (draws) => {
    const actions = bareActions(3);
    const first = draws.whole(3);
    const chances = times(3, (index) => [0.003, 0.002, 0.001][(index + first) % 3]);
    return { events: 150_000, visit: () => ({ context: {}, actions, chances }) };
  },
  "slow change": (draws) => {
    const actions = bareActions(5);
    const visit = (event: number) => {
      const group = draws.whole(2);
      const chances = times(
        5,
        (index) => 0.2 + 0.12 * Math.sin(2 * Math.PI * (event / 40_000 + index / 5 + group / 2)),
      );
      return { context: { group: `group-${group}`, browser: `browser-${draws.whole(5)}` }, actions, chances };
    };
    return { events: 40_000, visit };
  },
  "actions come and go": (draws) => {
    const qualities = times(60, () => 0.03 + 0.25 * draws.uniform() ** 2);
    const all = bareActions(60);
    const visit = (event: number) => {
      const first = Math.floor(event / 800);
      const context = { browser: `browser-${draws.whole(5)}` };
      return { context, actions: all.slice(first, first + 10), chances: qualities.slice(first, first + 10) };
    };
    return { events: 32_000, visit };
  },
  "nonlinear tastes": (draws) => {
    const actions = bareActions(5);
    const visit = () => {
      const age = 18 + 60 * draws.uniform();
      const chances = times(5, (index) => 0.05 + 0.3 * Math.exp(-(((age - 24 - 12 * index) / 7) ** 2)));
      return { context: { age, income: Math.exp(10 + draws.normal()) }, actions, chances };
    };
    return { events: 20_000, visit };
  },
  "two fields together": (draws) => {
    const actions = bareActions(4);
    const visit = () => {
      const [isMember, isWeekend] = [draws.whole(2), draws.whole(2)];
      const chances = times(4, (index) => (index === (isMember ^ isWeekend) ? 0.35 : 0.1));
      const context = { member: isMember === 1, weekend: isWeekend === 1, browser: `browser-${draws.whole(5)}` };
      return { context, actions, chances };
    };
    return { events: 20_000, visit };
  },
  headlines: (draws) => {
    const word = (topic: number) =>
      draws.uniform() < 0.5 ? `topic${topic}word${draws.whole(8)}` : `any${draws.whole(200)}`;
    const visit = (event: number) => {
      const taste = draws.whole(3);
      const topics = times(5, () => draws.whole(4));
      const actions = topics.map((topic, at) => ({
        id: `${event}-${at}`,
        title: times(6, () => word(topic)).join(" "),
      }));
      return {
        context: { reads: `section-${taste}` },
        actions,
        chances: topics.map((topic) => (topic === taste ? 0.3 : 0.08)),
      };
    };
    return { events: 15_000, visit };
  },
  "user ids": (draws) => {
    const actions = bareActions(4);
    const favourites = times(100, () => draws.whole(4));
    const visit = (event: number) => {
      const user = draws.whole(100);
      const chances = times(4, (index) => (index === favourites[user] ? 0.5 : 0.1));
      return { context: { user: `user-${user}`, request: `request-${event}` }, actions, chances };
    };
    return { events: 25_000, visit };
  },
  "keys as data": (draws) => {
    const visit = (event: number) => {
      const liked = draws.whole(12);
      const genres = times(5, () => draws.whole(12));
      const actions = genres.map((genre, at) => ({ id: `${event}-${at}`, genres: { [`genre${genre}`]: 1 } }));
      const context = { likes: { [`genre${liked}`]: 1 }, seen: { [`page${event}`]: 1 } };
      return { context, actions, chances: genres.map((genre) => (genre === liked ? 0.5 : 0.1)) };
    };
    return { events: 15_000, visit };
  },
  embeddings: (draws) => {
    const vector = () => times(6, () => Math.round(100 * draws.normal()) / 100);
    const items = times(200, (id) => ({ id, vector: vector() }));
    const visit = () => {
      const [taste, first] = [vector(), draws.whole(195)];
      const actions = items.slice(first, first + 5);
      const scores = actions.map((item) => item.vector.reduce((sum, x, at) => sum + x * taste[at], 0));
      return { context: { taste }, actions, chances: scores.map((score) => logistic(score / 2 - 2)) };
    };
    return { events: 10_000, visit };
  },
  "30 idle fields": (draws) => {
    const world = offers(draws, 20_000, 0.1, 0.35);
    const idle = () => times(30, (at) => [`f${at}`, at % 3 ? `v${draws.whole(4)}` : draws.normal()]);
    const visit = (event: number) => {
      const { context, ...rest } = world.visit(event);
      return { context: { ...Object.fromEntries(idle()), ...context }, ...rest };
    };
    return { ...world, visit };
  },
};
