import { drawsFrom } from "../../../../test/support/bandit-logs.js";
import { Bandit } from "../../dist/index.js";

export const ITEMS = ["video", "essay", "quiz", "advert"].map((id) => ({ id }));
export const SLOTS = [
  { id: "banner", excluded: ["advert"] },
  { id: "side", features: { size: "small" } },
];

/** The chance of a click, by slot, reader and item. Each slot has a best item of its own. */
export const CHANCES = {
  banner: { young: [0.6, 0.1, 0.2, 0.9], old: [0.1, 0.6, 0.2, 0.9] },
  side: { young: [0.1, 0.1, 0.5, 0.2], old: [0.1, 0.1, 0.2, 0.5] },
};

const chanceOf = (slot, reader, id) => CHANCES[slot][reader][ITEMS.findIndex((item) => item.id === id)];

/** Serves pages of two slots, and reports only clicks. Gives the log, and the expected reward of each slot of each page. */
export function servePages(options, count, seed = 1) {
  const draw = drawsFrom(seed);
  const lines = [];
  let now = 0;
  const log = { write: (line) => lines.push(line) };
  const bandit = new Bandit({ seed, waitMs: 20, clock: () => now, log, ...options });
  const pages = [];
  for (; now < count; now++) {
    const reader = draw() < 0.5 ? "young" : "old";
    const { eventId, slots } = bandit.rankSlots({ reader }, ITEMS, SLOTS);
    const chances = slots.map(({ id, action }) => chanceOf(id, reader, action.id));
    for (const [at, { id }] of slots.entries()) if (draw() < chances[at]) bandit.reward(eventId, 1, id);
    pages.push({ reader, shown: slots.map(({ action }) => action.id), chances });
  }
  bandit.flush();
  return { bandit, lines, pages };
}

/** What a policy truly earns in each slot. `choose` gives a probability for each of the items on offer. */
export function trueValues(choose) {
  const values = [0, 0];
  for (const reader of ["young", "old"]) {
    const banners = ITEMS.slice(0, 3);
    for (const [at, first] of choose({ context: { reader }, actions: banners, slot: { id: "banner" } }).entries()) {
      values[0] += (first * chanceOf("banner", reader, banners[at].id)) / 2;
      const rest = ITEMS.filter((item) => item !== banners[at]);
      for (const [other, second] of choose({ context: { reader }, actions: rest, slot: { id: "side" } }).entries())
        values[1] += (first * second * chanceOf("side", reader, rest[other].id)) / 2;
    }
  }
  return values;
}
