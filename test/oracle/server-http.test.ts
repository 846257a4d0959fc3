// The routes' checks, through both `leveret serve` and the fetch handler; and what only the library offers.
import { writeFileSync } from "node:fs";
import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { build } from "esbuild";
import { describe, expect, onTestFinished, test } from "vitest";
import { DurableBandit, exportEvents, personalizerHandler } from "../../dist/server.js";
import { scratchFile } from "../support/scratch.js";
import { workspace } from "../support/workspace.js";
import { eventually, NODE_22, rankRequest, send, serve, storeKinds } from "./server/servers.js";

const { kinds } = storeKinds();
const RANK = "/personalizer/v1.0/rank";
const actions = [{ id: 1 }, { id: "two" }];

async function open(store = scratchFile("bandit.db"), options = {}) {
  const bandit = await DurableBandit.open(store, options);
  onTestFinished(() => bandit.close());
  return bandit;
}

const ways = {
  async "leveret serve"({ key, allowedHosts = [] } = {}) {
    const keyFile = scratchFile("key");
    writeFileSync(keyFile, `\uFEFF${key}\r\n`);
    const flags = [
      ...(key ? ["--key_file", keyFile] : []),
      ...allowedHosts.flatMap((host) => ["--allowed_host", host]),
    ];
    const { port } = await serve(process.execPath, scratchFile("bandit.db"), flags);
    return (method, path, body, headers) => send(port, method, path, body, headers);
  },
  async "the fetch handler"(options = {}) {
    const handler = personalizerHandler(await open(), { ...options, basePath: "/bandit/" });
    return async (method, path, body, headers) => {
      const sent = typeof body === "string" || body instanceof Uint8Array ? body : JSON.stringify(body);
      const init = { method, body: sent, headers: { "content-type": "application/json", ...headers } };
      const response = await handler(new Request(`http://localhost/bandit${path}`, init));
      const text = await response.text();
      const json = text.startsWith("{") ? JSON.parse(text) : undefined;
      return { status: response.status, headers: Object.fromEntries(response.headers), text, json };
    };
  },
};

describe.each(Object.entries(ways))("%s", (_, start) => {
  test("bad requests get the API's form of error, and change nothing", async () => {
    const call = await start();
    const reward = "/personalizer/v1.0/events/e/reward";
    const long = JSON.stringify(rankRequest("x".repeat(2 ** 20)));
    const slots = ["a", "b", "c", "d"].map((id) => ({ id }));
    const cases = [
      [400, "BadRequest", /not JSON/, RANK, "{"],
      [400, "BadRequest", /not JSON/, RANK, Buffer.from('{"a":"\xe9"}', "latin1")],
      [400, "InvalidRankRequest", /actions must be an array, got none/, RANK, {}],
      [
        400,
        "InvalidRankRequest",
        /excludes every action/,
        RANK,
        rankRequest("", { excludedActions: ["sport", "music", "news"] }),
      ],
      [400, "InvalidRankRequest", /"n" is Infinity/, RANK, '{"actions":[{"id":"a","features":[{"n":1e999}]}]}'],
      [
        400,
        "InvalidRankRequest",
        /nested more than 32/,
        RANK,
        `{"contextFeatures":${"[".repeat(1e5)}${"]".repeat(1e5)}}`,
      ],
      [400, "InvalidRankRequest", /4 slots cannot/, "/personalizer/multislot/rank", rankRequest("", { slots })],
      [400, "InvalidRewardRequest", /value must be a number/, reward, { value: "1" }],
      [400, "InvalidRewardRequest", /finite number/, reward, { value: 1e300 }],
      [400, "InvalidEventIdToActivate", /percent-encoded/, "/personalizer/events/%ff/activate"],
      [404, "ResourceNotFound", /no route/, "/personalizer/v9/rank", rankRequest()],
      [405, "OperationNotAllowed", /takes GET/, "/metrics"],
      [413, "PayloadSizeExceeded", /1048576 bytes/, RANK, long],
      [413, "PayloadSizeExceeded", /1048576 bytes/, RANK, long, { "transfer-encoding": "chunked" }],
      [415, "BadRequest", /Content-Type/, RANK, rankRequest(), { "content-type": "text/plain" }],
      [403, "InvalidApiAccess", /another origin/, RANK, rankRequest(), { origin: "http://localhost:1" }],
      [
        403,
        "InvalidApiAccess",
        /only localhost/,
        RANK,
        rankRequest(),
        { host: "rebound.test", origin: "http://rebound.test" },
      ],
    ];
    const storeMetrics = async () => (await call("GET", "/metrics")).text.match(/^leveret_store.*/gm);
    const before = await storeMetrics();
    for (const [status, code, message, ...request] of cases) {
      const answer = await call("POST", ...request);
      expect([answer.status, answer.json]).toEqual([
        status,
        { error: { code, message: expect.stringMatching(message) } },
      ]);
    }
    expect((await call("POST", RANK, `\uFEFF${JSON.stringify(rankRequest())}`)).status).toBe(201);
    await eventually(storeMetrics).toEqual(before.map((line) => line.replace(/(waiting|ranked_total) 0/, "$1 1")));
    expect((await call("GET", "/metrics")).text).toContain(
      'leveret_http_requests_total{route="rank",status="413"} 2\n',
    );
  });

  test("with a key, only health is open", async () => {
    const call = await start({ key: "open sesame" });
    const status = async (...request) => (await call(...request)).status;
    const paths = ["/", "/metrics", "/other", "/health"];
    expect(await Promise.all(paths.map((path) => status("GET", path)))).toEqual([401, 401, 401, 200]);
    const rank = (key) =>
      status("POST", RANK, rankRequest(), { "Ocp-Apim-Subscription-Key": key, host: "bandit.test" });
    expect([await rank("open sesam"), await rank("open sesame")]).toEqual([401, 201]);
  });

  test("an allowed host needs no key", async () => {
    const call = await start({ allowedHosts: ["Bandit.test"] });
    expect((await call("HEAD", "/", undefined, { host: "bandit.test:443" })).status).toBe(200);
  });
});

test("the server outlives requests that are cut short or are not HTTP", async () => {
  const server = await serve(process.execPath, scratchFile("bandit.db"));
  const exchange = async (text) => (await connect(server.port, "127.0.0.1").end(text).toArray()).join("");
  await exchange(
    `POST ${RANK} HTTP/1.1\r\nhost: localhost\r\ncontent-type: application/json\r\ncontent-length: 99\r\n\r\n{`,
  );
  expect(await exchange("1 | a b\n")).toMatch(/^HTTP\/1.1 400 .*\{"error":\{"code":"BadRequest"/s);
  expect([(await server.post("rank", rankRequest())).status, server.stderr()]).toEqual([201, ""]);
});

describe.each(kinds.slice(1))("the library on $name", ({ newStore }) => {
  test("finishes its calls when closed, and refuses later ones", async () => {
    const store = await newStore();
    const bandit = await open(store);
    const calls = [
      bandit.rankSlots({}, actions, [{ id: 7, excluded: ["two"] }, { id: "side" }], { eventId: "e" }),
      bandit.reward("e", { 7: 1, side: 0 }),
    ];
    await bandit.close();
    const [{ slots }, outcome] = await Promise.all(calls);
    expect([slots[0].id, slots[0].action === actions[0], outcome]).toEqual([7, true, "accepted"]);
    await expect(bandit.rank({}, actions)).rejects.toMatchObject({ name: "StoreError" });
    expect((await open(store)).statistics).toMatchObject({ settled: 1, behind: 0, rewards: { accepted: 1 } });
  });

  test("stores any text under a policy of VW, and one bad call fails no other of its transaction", async () => {
    const bandit = await open(await newStore(), { policy: "--squarecb" });
    const odd = "\0\ud800\n";
    const calls = await Promise.allSettled([
      bandit.rankSlots({ [odd]: odd }, [{ id: odd }], [{ id: odd }], { eventId: "e" }),
      bandit.reward("e", 1),
      bandit.reward("e", { [odd]: 1 }),
    ]);
    expect(calls.map(({ status }) => status)).toEqual(["fulfilled", "rejected", "fulfilled"]);
    await bandit.settle();
    expect(bandit.statistics).toMatchObject({ settled: 1, behind: 0, isAvailable: true });
  });

  test("removes nothing that was not read", async () => {
    const store = await newStore();
    const bandit = await open(store, { waitMs: 1 });
    await Promise.all([1, 2, 3].map(() => bandit.rank({}, actions)));
    await sleep(5);
    const options = { olderThanMs: 0, remove: true };
    const readOne = (lines) => lines[Symbol.asyncIterator]().next();
    await expect(exportEvents(store, readOne, options)).rejects.toThrow(/did not read every line/);
    await expect(exportEvents(store, () => Promise.reject(new Error("disk full")), options)).rejects.toThrow(
      "disk full",
    );
    await bandit.settle();
    expect(bandit.statistics).toMatchObject({ settled: 3, removed: 0 });
  });
});

test("a process that has slept through a removal catches up from the snapshot", async () => {
  const store = scratchFile("bandit.db");
  const sleeper = await serve(process.execPath, store);
  // It may be frozen with the lock, so it is woken until it is not.
  let bandit: DurableBandit;
  while (!bandit) {
    sleeper.child.kill("SIGCONT");
    await sleep(30);
    sleeper.child.kill("SIGSTOP");
    bandit = await open(store, { waitMs: 1, retentionMs: 0 }).catch(() => undefined);
  }
  await Promise.all(Array.from({ length: 600 }, () => bandit.rank({}, actions)));
  await eventually(() => bandit.statistics.removed).toBe(600);
  sleeper.child.kill("SIGCONT");
  await eventually(async () => (await sleeper.get("/")).text).toContain("Over 600 choices");
});

test("an app that is bundled has no thread, and works with a warning", async () => {
  const space = workspace({
    "app.mjs": `import { DurableBandit } from ${JSON.stringify(`${process.cwd()}/dist/server.js`)};
      const bandit = await DurableBandit.open("bandit.db", { onWarning: console.log });
      for (let count = 0; count < 30; count++) await bandit.reward((await bandit.rank({}, [{ id: 1 }])).eventId, 1);
      await bandit.settle();
      console.log(bandit.statistics.settled);`,
  });
  const options = { bundle: true, platform: "node", format: "esm", tsconfigRaw: {}, logLevel: "error" } as const;
  await build({ ...options, entryPoints: [space.path("app.mjs")], outfile: space.path("out.mjs") });
  expect(space.shell(`"${NODE_22}" out.mjs`).stdout).toMatch(/will block this thread.*\n30\n/);
  expect(space.shell('"$NODE" out.mjs').stderr).toMatch(/no SQLite built in; run npm install better-sqlite3@12/);
});
