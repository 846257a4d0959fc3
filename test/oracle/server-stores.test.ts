// `leveret serve` and `leveret events`: the same tests on each kind of store.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { scratchFile } from "../support/scratch.js";
import { eventsIn, eventually, leveret, parseLines, rankRequest, serve, storeKinds } from "./server/servers.js";

const { kinds } = storeKinds();
const costs = (events) => events.map(({ EventId, _label_cost }) => [EventId, _label_cost + 0]);
const caughtUp = (server, settled) =>
  eventually(async () => [
    await server.metric("store_events_settled_total"),
    await server.metric("events_behind"),
  ]).toEqual([settled, 0]);

/** Phones like sport, and laptops music. Each reward goes to another process than its rank, if there is one. */
async function play(servers, count) {
  await Promise.all(
    Array.from({ length: 10 }, async (_, user) => {
      for (let visit = user; visit < count; visit += 10) {
        const device = visit % 4 < 2 ? "phone" : "laptop";
        const { json } = await servers[visit % servers.length].post("rank", rankRequest(device));
        const clicked = json.rewardActionId === (device === "phone" ? "sport" : "music");
        expect(await servers[(visit + 1) % servers.length].reward(json.eventId, Number(clicked))).toBe("accepted");
      }
    }),
  );
}

async function probabilities(server, device) {
  const { json } = await server.post("rank", rankRequest(device, { deferActivation: true }));
  return Object.fromEntries(json.ranking.map(({ id, probability }) => [id, probability]));
}

describe.each(kinds)("$name", ({ node, newStore }) => {
  test("processes that start together share rewards, and serve one model, which a later one starts from", async () => {
    const store = await newStore();
    const servers = await Promise.all([serve(node, store), serve(node, store)]);
    await play(servers, 300);
    for (const server of servers) await caughtUp(server, 300);
    const learnt = await probabilities(servers[0], "phone");
    expect(learnt.sport).toBeGreaterThan(0.8);
    expect((await probabilities(servers[1], "laptop")).music).toBeGreaterThan(0.8);
    expect(await probabilities(servers[1], "phone")).toEqual(learnt);

    // One start learns the log, and the other reads the snapshot that a clean stop leaves.
    expect(await probabilities(await serve(node, store), "phone")).toEqual(learnt);
    expect(await Promise.all(servers.map((server) => server.stop("SIGTERM")))).toEqual([0, 0]);
    expect(await probabilities(await serve(node, store), "phone")).toEqual(learnt);
    expect(servers.map((server) => server.stderr())).toEqual(["", ""]);

    const log = scratchFile("events.jsonl");
    expect((await leveret(node, ["events", "--store", store, "--output", log])).stderr).toMatch(/wrote 300 events/);
    const { events, policies } = JSON.parse((await leveret(node, ["evaluate", log, "--uniform", "--json"])).stdout);
    expect(events).toBe(300);
    expect(policies[0].ips.value).toBeGreaterThan(0.5);
  });

  test("retries count once; early, late, repeated and unknown rewards are counted; events settle in order", async () => {
    const store = await newStore();
    const [slow, quick] = await Promise.all([
      serve(node, store),
      serve(node, store, ["--wait_ms", "1", "--default_reward", "-0.1"]),
    ]);
    const first = await Promise.all(
      [slow, slow, slow].map((server) => server.post("rank", rankRequest("phone", { eventId: "first" }))),
    );
    first.push(await quick.post("rank", rankRequest("phone", { eventId: "first" })));
    for (const { status, json } of first) expect({ status, json }).toEqual({ status: 201, json: first[0].json });
    const conflict = await slow.post("rank", rankRequest("laptop", { eventId: "first" }));
    expect([conflict.status, conflict.json.error.code]).toEqual([409, "InvalidRankRequest"]);

    const retry = (server, device) => server.post("rank", rankRequest(device), { "x-ms-client-request-id": "r1" });
    const [tried, retried, other] = [
      await retry(slow, "phone"),
      await retry(quick, "phone"),
      await retry(slow, "laptop"),
    ];
    expect(retried.json).toEqual(tried.json);
    expect([await quick.reward(tried.json.eventId, 2), await slow.reward(tried.json.eventId, 9)]).toEqual([
      "accepted",
      "repeated",
    ]);
    expect(await slow.reward(other.json.eventId, 3)).toBe("accepted");

    expect(await slow.reward("early", 4)).toBe("early");
    await slow.post("rank", rankRequest("phone", { eventId: "early" }));
    await quick.post("rank", rankRequest("phone", { eventId: "late" }));
    expect(await quick.reward("unknown", 5)).toBe("early");
    await eventually(() => slow.metric('store_rewards_total{outcome="unknown"}')).toBe(1);
    expect(await slow.reward("late", 6)).toBe("late");

    expect(await eventsIn(node, store), "all are held behind the first").toEqual([]);
    expect(await quick.reward("first", 1)).toBe("accepted");
    expect(costs(await eventsIn(node, store))).toEqual([
      ["first", -1],
      [tried.json.eventId, -2],
      [other.json.eventId, -3],
      ["early", -4],
      ["late", 0.1],
    ]);
    await caughtUp(slow, 5);
    const outcomes = ["accepted", "repeated", "late", "early"];
    expect(await Promise.all(outcomes.map((each) => slow.metric(`store_rewards_total{outcome="${each}"}`)))).toEqual([
      4, 1, 1, 2,
    ]);
    expect(slow.stderr()).toMatch(/does not have.*\n.*"late" came after its wait/);
    expect((await slow.post("rank", rankRequest("phone", { eventId: "first" }))).json).toEqual(first[0].json);
  });

  test("deferred activation, excluded actions, slots, sums, and any text", async () => {
    const store = await newStore();
    const [server, quick] = await Promise.all([
      serve(node, store, ["--aggregation", "sum", "--wait_ms", "2500"]),
      serve(node, store, ["--wait_ms", "1"]),
    ]);
    await quick.post("rank", rankRequest("phone", { eventId: "unseen", deferActivation: true }));
    const odd = "a\0/\\'\"%😀?";
    const oddRequest = {
      eventId: odd,
      contextFeatures: [{ "k\0": "\ud800" }],
      actions: [{ id: "\0\udc00", features: [] }],
    };
    const slots = [
      { id: "top", baselineAction: "sport", excludedActions: ["music", "news"] },
      { id: "\0\ud800", baselineAction: "music", features: [{ size: 2 }] },
    ];
    const key = (id) => ({ "x-ms-client-request-id": id });
    const rewardSlots = (slotId, value) => server.post("multislot/events/page/reward", { reward: [{ slotId, value }] });

    const shown = await server.post(
      "rank",
      rankRequest("phone", { eventId: "shown", deferActivation: true, excludedActions: ["sport", "news", "other"] }),
    );
    const sums = [
      await server.reward("shown", 1, key("a")),
      await quick.reward("shown", 1, key("a")),
      await quick.reward("shown", 1, key("b")),
    ];
    expect(sums).toEqual(["accepted", "repeated", "accepted"]);
    expect((await quick.post("events/shown/activate")).status).toBe(204);
    expect(shown.json.ranking).toEqual([
      { id: "music", probability: 1 },
      { id: "sport", probability: 0 },
      { id: "news", probability: 0 },
    ]);

    expect((await server.post("rank", oddRequest)).json).toMatchObject({ eventId: odd, rewardActionId: "\0\udc00" });
    expect(await quick.reward(odd, 1e6)).toBe("accepted");
    expect((await quick.post("rank", oddRequest)).json.rewardActionId).toBe("\0\udc00");

    const page = await server.post(
      "multislot/rank",
      rankRequest("phone", { eventId: "page", slots, excludedActions: ["news"] }),
    );
    expect((await rewardSlots("\0\ud800", 0.5)).status).toBe(204);
    expect(page.json.slots).toEqual([
      { id: "top", rewardActionId: "sport" },
      { id: "\0\ud800", rewardActionId: "music" },
    ]);
    expect((await rewardSlots("side", 1)).json.error.message).toMatch(/has no slot "side"/);
    expect(await server.reward("page", 1)).toBe(400);

    await caughtUp(server, 3);
    expect((await server.post("events/unseen/activate")).headers["leveret-outcome"]).toBe("late");
    const events = await eventsIn(node, store);
    expect(costs(events.slice(0, 2))).toEqual([
      ["shown", -2],
      [odd.replace("\0", "\uFFFD"), -1e6],
    ]);
    expect(events[2]._outcomes.map(({ _label_cost }) => _label_cost + 0)).toEqual([0, -0.5]);
    expect([events.length, await server.metric("store_events_inactive_total")]).toEqual([3, 1]);
  });

  test("old events are exported and removed; the model keeps them, and their ids are forgotten", async () => {
    const store = await newStore();
    const [server, patient] = await Promise.all([serve(node, store, ["--wait_ms", "1000"]), serve(node, store)]);
    const rankOld = (device) => server.post("rank", rankRequest(device, { eventId: "old" }));
    await rankOld("phone");
    await play([server], 100);
    await server.post("rank", rankRequest("phone", { eventId: "last" }));
    await patient.post("rank", rankRequest("phone", { eventId: "retriable" }));
    await patient.reward("retriable", 1);
    await caughtUp(server, 103);
    await patient.stop("SIGKILL");

    const all = await eventsIn(node, store);
    const archive = scratchFile("old.jsonl");
    const move = (days, path) =>
      leveret(node, ["events", "--store", store, "--older_than_days", days, "--remove", "--output", path]);
    expect((await move("1", scratchFile("none.jsonl"))).stderr).toMatch(/moved 0 events/);
    expect((await move("0", `${archive}/missing/folder`)).status).toBe(1);
    expect((await move("0", archive)).stderr).toMatch(/moved 102 events/);
    expect([...parseLines(readFileSync(archive, "utf8")), ...(await eventsIn(node, store))]).toEqual(all);

    expect((await rankOld("laptop")).status).toBe(201);
    await caughtUp(server, 104);
    expect(await probabilities(await serve(node, store), "phone")).toEqual(await probabilities(server, "phone"));
  });

  test("a store keeps its policy, and retention removes what the snapshot holds", async () => {
    const store = await newStore();
    const start = (...flags) => leveret(node, ["serve", "--store", store, "--port", "0", ...flags]);
    expect((await start("--policy", "--no_such_flag")).stderr).toMatch(/no_such_flag/);
    const server = await serve(node, store, ["--policy", "--epsilon 0.3", "--wait_ms", "1", "--retention_days", "0"]);
    expect(await start("--policy", "auto")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/has the policy "--epsilon 0.3", not "auto"/),
    });
    const other = await serve(node, store, ["--wait_ms", "1"]);
    for (let count = 0; count < 20; count++) await other.post("rank", rankRequest());
    await eventually(() => server.metric("store_events_removed_total")).toBe(20);
    expect(await eventsIn(node, store)).toEqual([]);
    expect(Math.min(...Object.values(await probabilities(other, "phone")))).toBeGreaterThan(0.0999);
  });
});
