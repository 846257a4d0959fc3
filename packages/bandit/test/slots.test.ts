import { DataError } from "@leveret/learner";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Learner } from "../dist/index.js";
import { BanditPolicy } from "../dist/internal.js";
import { offeredActions } from "../dist/policies/slots.js";
import { ITEMS, SLOTS, servePages } from "./support/page-world.js";
import { testBandit } from "./support/test-bandit.js";

describe.each([{ policy: "auto" }, {}, { fields: "auto" }])("with the options %j", (options) => {
  test("each slot learns its own best action for each reader, and keeps to its exclusions", () => {
    const { pages } = servePages(options, 3000);
    expect(pages.filter(({ shown: [banner, side] }) => banner === "advert" || banner === side)).toEqual([]);
    for (const [reader, best] of [
      ["young", ["video", "quiz"]],
      ["old", ["essay", "advert"]],
    ]) {
      const late = pages.slice(2000).filter((page) => page.reader === reader);
      for (const slot of [0, 1]) {
        const share = late.filter(({ shown }) => shown[slot] === best[slot]).length / late.length;
        expect(share, `${reader} ${slot}`).toBeGreaterThan(options.policy ? 0.85 : 0.5);
      }
    }
  });

  test("each slot has its own rewards, also across a restart", () => {
    const first = testBandit({ ...options, defaultReward: -1 });
    const { eventId, slots } = first.bandit.rankSlots({}, ITEMS, [...SLOTS, { id: 3 }]);
    expect(first.bandit.reward(eventId, 5, "side")).toBe(true);
    const { bandit, lines } = testBandit({}, first.bandit.save());
    expect(bandit.reward(eventId, 6, "side")).toBe(false);
    expect(() => bandit.reward(eventId, 1)).toThrow(/must name one of its slots \("banner", "side", "3"\)/);
    expect(() => bandit.reward(eventId, 1, "footer")).toThrow(DataError);
    expect(bandit.reward(eventId, 2, 3)).toBe(true);
    bandit.flush();
    const { c, _outcomes } = JSON.parse(lines[0]);
    expect(c._slots.map(({ _inc }) => _inc)).toEqual([[0, 1, 2], undefined, undefined]);
    expect(_outcomes.map(({ _id, _label_cost, _a, _p }) => [_id, -_label_cost, ITEMS[_a[0]], _p[0]])).toEqual(
      slots.map(({ id, action, probability }, at) => [String(id), [-1, 5, 2][at], action, probability]),
    );
    expect(bandit.statistics).toMatchObject({ learnt: 1, rewardSum: 6, unrewarded: 0, ignoredRewards: 1 });
  });

  test("--ccb_explore_adf learns from the log", () => {
    const learner = new Learner("--ccb_explore_adf --dsjson --chain_hash -q :: --epsilon 0");
    const { lines } = servePages(options, 1500);
    const chosen = lines.map((line) => [line.includes("young"), learner.learn(line)]).slice(-50);
    const isBest = ([isYoung, [banner]]) =>
      banner.find(({ probability }) => probability > 0.9).action === (isYoung ? 0 : 1);
    expect(chosen.filter(isBest).length).toBeGreaterThan(40);
  });

  test.each([
    [[], /array of 1 to 128, got 0/],
    [undefined, /array of 1 to 128/],
    [[{}], /slot 0 must be an object whose id/],
    [[{ id: 1 }, { id: "1" }], /two slots have the id "1"/],
    [[{ id: "a", size: 2 }], /its features go under "features"/],
    [[{ id: "a", features: { size: Number.NaN } }], /size/],
    [[{ id: "a", excluded: "video" }], /must be an array of ids/],
    [[{ id: "a", excluded: ITEMS.map(({ id }) => id) }], /the slot "a" excludes every action/],
    [[1, 2, 3, 4, 5].map((id) => ({ id })), /5 slots cannot each have a different/],
    [[1, 2].map((id) => ({ id, excluded: ["video", "essay", "quiz"] })), /2 slots cannot each have a different/],
  ])("the slots %j are refused, and change nothing", (slots, message) => {
    const { bandit } = testBandit(options);
    const before = bandit.save();
    expect(() => bandit.rankSlots({}, ITEMS, slots)).toThrow(message);
    expect(bandit.save()).toEqual(before);
  });

  test("copies of a snapshot that learn the same stored decisions stay equal, whatever they rank", () => {
    const server = new BanditPolicy(options);
    let replica = new BanditPolicy({}, server.save());
    for (let at = 0; at < 700; at++) {
      const request = {
        context: { age: at % 50, at: new Date(at * 1e7).toISOString() },
        actions: ITEMS,
        excluded: at % 2 ? ["quiz"] : undefined,
      };
      const { decision, rankings } = server.rank(
        { ...request, slots: at % 3 ? SLOTS : undefined },
        () => (at * 0.618) % 1,
      );
      if (at % 2) expect(rankings.flat().map(({ action }) => action)).not.toContain(2);
      const rewards = rankings.map(([{ action }]) => Number(action === at % 4));
      const stored = JSON.parse(JSON.stringify(decision));
      server.learn(decision, rewards);
      replica.learn(stored, rewards);
      expect(replica.dsjson("id", at, stored, rewards)).toBe(server.dsjson("id", at, decision, rewards));
      if (at % 300 === 0) replica = new BanditPolicy({}, replica.save());
    }
    expect(Buffer.compare(replica.save(), server.save())).toBe(0);
  });
});

test("a slot is offered exactly the actions that leave a way to fill the later slots", () => {
  const canFill = (lists, taken) =>
    taken.length === lists.length ||
    lists[taken.length].some((action) => !taken.includes(action) && canFill(lists, [...taken, action]));
  const lists = fc.array(fc.subarray([0, 1, 2, 3, 4], { minLength: 1 }), { minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(lists, fc.nat(), (lists, pick) => {
      const slots = lists.map((included) => ({ id: "", included }));
      for (const taken = []; taken.length < lists.length; ) {
        const offered = offeredActions(slots, 5, taken);
        expect(offered).toEqual(
          lists[taken.length].filter((each) => !taken.includes(each) && canFill(lists, [...taken, each])),
        );
        if (offered.length === 0) return;
        taken.push(offered[pick % offered.length]);
      }
    }),
    { numRuns: 1000 },
  );
});
