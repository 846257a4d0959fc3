// What the bandit server has acknowledged survives processes that are killed, and a store that goes down.
import { once } from "node:events";
import { readFileSync, renameSync } from "node:fs";
import { createRequire } from "node:module";
import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { freePort, PASSWORD, postgresQuery } from "./server/postgres.js";
import { eventsIn, eventually, leveret, parseLines, rankRequest, serve, storeKinds } from "./server/servers.js";

const { kinds, postgres } = storeKinds();
const Sqlite = createRequire(import.meta.url)("better-sqlite3");
const FIXTURES = "packages/server/test/fixtures";

/** Clients that retry each call, at any server, until it is acknowledged. Under "sum", a doubled reward would show. */
function startClients(servers) {
  const acknowledged = new Map();
  let [count, failures, isStopping] = [0, 0, false];
  async function untilAcknowledged(path, body, requestId) {
    for (let attempt = count; ; attempt++) {
      const headers = requestId && { "x-ms-client-request-id": requestId };
      const answer = await servers[attempt % servers.length].post(path, body, headers).catch(() => undefined);
      if (answer?.status < 300) return answer;
      expect(answer?.status ?? 503).toBe(503);
      failures++;
      await sleep(5);
    }
  }
  const clients = Array.from({ length: 16 }, async () => {
    while (!isStopping) {
      const number = ++count;
      const request = rankRequest(`device${number % 3}`, number % 2 ? { eventId: `e${number}` } : {});
      const { json } = await untilAcknowledged("rank", request, number % 2 ? undefined : `rank${number}`);
      const event = { action: json.rewardActionId, reward: 0 };
      acknowledged.set(json.eventId, event);
      for (const value of [1, 2].slice(number % 3)) {
        const { headers } = await untilAcknowledged(`events/${json.eventId}/reward`, { value }, `${number} ${value}`);
        if (headers["leveret-outcome"] !== "late") event.reward += value;
      }
    }
  });
  return {
    acknowledged,
    failures: () => failures,
    async stop() {
      isStopping = true;
      await Promise.all(clients);
    },
  };
}

async function expectEachOnce(node, store, servers, acknowledged) {
  for (const server of servers) {
    const progress = async () => [
      await server.metric("store_events_settled_total"),
      await server.metric("events_behind"),
    ];
    await eventually(progress).toEqual([acknowledged.size, 0]);
  }
  const logged = (await eventsIn(node, store)).map(({ EventId, _label_cost, _labelIndex }) => [
    EventId,
    { action: rankRequest().actions[_labelIndex].id, reward: 0 - _label_cost },
  ]);
  expect(logged.length).toBe(acknowledged.size);
  expect(Object.fromEntries(logged)).toEqual(Object.fromEntries(acknowledged));
  const models = [];
  for (const server of servers) {
    expect((await server.get("/")).text).toContain(`Over ${acknowledged.size.toLocaleString("en")} choices`);
    const { json } = await server.post("rank", rankRequest("device1"));
    models.push(Object.fromEntries(json.ranking.map(({ id, probability }) => [id, probability])));
  }
  expect(models).toEqual(models.map(() => models[0]));
}

const SUMS = ["--aggregation", "sum", "--wait_ms", "1000"];

describe.each(kinds)("$name", ({ name, node, newStore }) => {
  const isPostgres = name === "PostgreSQL";

  async function execute(store, sql) {
    if (isPostgres) await postgresQuery(store, sql);
    else new Sqlite(store).exec(sql).close();
  }

  test("no acknowledged event is lost or doubled when processes are killed at random under load", async () => {
    const store = await newStore();
    const servers = await Promise.all([0, 1, 2].map(() => serve(node, store, SUMS)));
    const clients = startClients(servers);
    // A clean stop now and then leaves a snapshot, from which later processes start.
    const kill = fc.record({ victim: fc.nat(2), delay: fc.nat(200) });
    for (const [at, { victim, delay }] of fc.sample(fc.noBias(kill), 10).entries()) {
      await sleep(delay);
      await servers[victim].stop(at % 4 === 3 ? "SIGTERM" : "SIGKILL");
      if (at === 6) await Promise.all(servers.map((server) => server.stop("SIGKILL")));
      for (const [place, { child }] of servers.entries()) {
        if (child.signalCode !== null || child.exitCode !== null) servers[place] = await serve(node, store, SUMS);
      }
    }
    await clients.stop();
    expect(clients.acknowledged.size).toBeGreaterThan(200);
    expect(clients.failures()).toBeGreaterThan(10);
    await expectEachOnce(node, store, servers, clients.acknowledged);
  });

  test("it answers 503 while the store is down, and then goes on", async () => {
    const store = await newStore();
    const server = await serve(node, store, SUMS);
    const clients = startClients([server]);
    await eventually(() => clients.acknowledged.size).toBeGreaterThan(50);
    if (isPostgres) await (await postgres()).crash();
    else renameSync(store, `${store}.moved`);

    await eventually(async () => (await server.get("/health")).status).toBe(503);
    const { status, headers, json } = await server.post("rank", rankRequest());
    expect([status, headers["retry-after"], json.error.code]).toEqual([503, "1", "ServiceUnavailable"]);
    expect(await server.metric("store_up")).toBe(0);
    expect((await server.get("/")).text).toContain("The store cannot be reached");

    if (isPostgres) await (await postgres()).start();
    else renameSync(`${store}.moved`, store);
    await eventually(async () => (await server.get("/health")).status).toBe(200);
    await clients.stop();
    await expectEachOnce(node, store, [server], clients.acknowledged);
    expect(server.stderr()).toMatch(/cannot use the store.*is available again/s);
    expect(server.stderr()).not.toContain(PASSWORD);
  });

  test("a store that can be read and not written is down", async () => {
    const store = await newStore();
    const server = await serve(node, store);
    await execute(
      store,
      isPostgres
        ? "ALTER TABLE leveret_store ADD CONSTRAINT no_room CHECK (false) NOT VALID"
        : "CREATE TRIGGER no_room BEFORE UPDATE ON leveret_store BEGIN SELECT RAISE(FAIL, 'no_room'); END",
    );
    expect((await server.post("rank", rankRequest())).status).toBe(503);
    await sleep(300);
    expect([(await server.get("/health")).status, server.stderr()]).toEqual([
      503,
      expect.stringMatching(/^[^\n]*no_room[^\n]*\n$/),
    ]);
  });

  test("a store of schema 1 opens whole, and a newer schema is refused", async () => {
    const store = await newStore();
    await execute(store, readFileSync(`${FIXTURES}/schema-1.${isPostgres ? "postgres" : "sqlite"}.sql`, "utf8"));
    const expected = JSON.parse(readFileSync(`${FIXTURES}/schema-1.json`, "utf8"));
    expect(await eventsIn(node, store)).toEqual(parseLines(expected.events));
    const server = await serve(node, store);
    expect((await server.post("rank", expected.retry.request)).json).toEqual(expected.retry.answer);
    expect((await server.get("/")).text).toContain(`Over ${expected.choices} choices`);
    const { ranking } = (await server.post("rank", rankRequest())).json;
    for (const { id, probability } of ranking) expect(probability).toBeCloseTo(expected.probabilities[id], 6);

    // The store's clock is far ahead of this machine's, so its last event still waits.
    expect(await server.reward("waiting", 2)).toBe("accepted");
    expect((await eventsIn(node, store)).at(-1)).toMatchObject({ EventId: "waiting", _label_cost: -2 });

    await execute(store, "UPDATE leveret_store SET version = 2");
    expect((await server.post("rank", rankRequest())).status).toBe(503);
    for (const command of [["serve", "--port", "0"], ["events"]]) {
      const { status, stderr } = await leveret(node, [...command, "--store", store]);
      expect([status, stderr]).toEqual([
        1,
        expect.stringMatching(/has schema 2, and this release reads up to 1; upgrade/),
      ]);
    }
  });
});

describe("SQLite", () => {
  const { node, newStore } = kinds[1];

  test("a lock that another program holds gives 503, and SIGTERM lets a request finish", async () => {
    const store = await newStore();
    const server = await serve(node, store);
    const other = new Sqlite(store).exec("BEGIN IMMEDIATE");
    await eventually(async () => (await server.get("/health")).status).toBe(503);
    expect(server.stderr()).toMatch(/has kept it locked/);

    const idle = connect(server.port, "127.0.0.1").resume();
    idle.write("GET /health HTTP/1.1\r\nhost: localhost\r\n\r\n");
    await once(idle, "data");
    const pending = server.post("rank", rankRequest("phone", { eventId: "last" }));
    await server.get("/health");
    await sleep(100);
    const stopped = server.stop("SIGTERM");
    await once(idle, "close");
    other.close();
    expect([(await pending).status, await stopped]).toEqual([201, 0]);
    expect(await (await serve(node, store)).reward("last", 1)).toBe("accepted");
  });

  test.each([
    ["events", "missing.db", /there is no such file/],
    ["events", "package.json", /not a database/],
    ["serve", "docs", /it is a folder/],
  ])("%s on %s says what is wrong", async (command, path, message) => {
    expect(await leveret(node, [command, "--store", path])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });
  });
});

describe("PostgreSQL", () => {
  const { node, newStore } = kinds[2];

  test("a process that is frozen within a transaction stops no other", async () => {
    const store = await newStore();
    const [frozen, other] = await Promise.all([serve(node, store, SUMS), serve(node, store, SUMS)]);
    const clients = startClients([frozen]);
    const holders =
      "SELECT 1 FROM pg_stat_activity WHERE state = 'idle in transaction' AND state_change < now() - interval '0.1 s'";
    await eventually(async () => {
      frozen.child.kill("SIGCONT");
      await sleep(20);
      frozen.child.kill("SIGSTOP");
      await sleep(150);
      return (await postgresQuery(store, holders)).length;
    }).toBe(1);
    await eventually(() => other.reward("none", 1)).toBe("early");
    frozen.child.kill("SIGCONT");
    await clients.stop();
    await expectEachOnce(node, store, [frozen, other], clients.acknowledged);
  });

  test("errors give the cause, and never the password", async () => {
    const store = await newStore();
    const latin = await (await postgres()).newDatabase("ENCODING LATIN1 TEMPLATE template0");
    const cases = [
      [["serve", store.replace(PASSWORD, `${PASSWORD}2`)], /password authentication failed/],
      [["serve", store.replace(/:\d+\//, `:${await freePort()}/`)], /ECONNREFUSED/],
      [["serve", latin], /use a UTF8 database/],
      [["events", store], /holds no Leveret store/],
    ];
    for (const [args, message] of cases) {
      const { status, stderr } = await leveret(node, args);
      expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
      expect(stderr).not.toContain(PASSWORD);
    }
  });
});
