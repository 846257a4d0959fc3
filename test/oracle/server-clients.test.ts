// The bandit server as others meet it: Personalizer's published clients, a browser, and the programs of its docs.
import { execFile, execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer, request } from "node:http";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { chromium } from "playwright-core";
import { describe, expect, onTestFinished, test } from "vitest";
import { scratchFile, scratchFolder } from "../support/scratch.js";
import { python } from "./python.js";
import { eventsIn, eventually, NODE_22, rankRequest, serve } from "./server/servers.js";

const requireClient = createRequire(new URL("server/package.json", import.meta.url));
const run = promisify(execFile);
const KEY = "the key";
const node = process.execPath;

/** Passes requests on. In place of the first answer to each path it sends 503, so that the client retries. */
async function losingFirstAnswers(port) {
  const seen = new Set();
  const proxy = createServer((incoming, outgoing) => {
    const { method, url: path, headers } = incoming;
    const forwarded = request({ host: "127.0.0.1", port, method, path, headers }, (answer) => {
      const isLost = seen.size < seen.add(path).size;
      answer.pipe(
        outgoing.writeHead(isLost ? 503 : answer.statusCode, {
          ...answer.headers,
          ...(isLost && { "retry-after-ms": "1" }),
        }),
      );
    });
    incoming.pipe(forwarded);
  }).listen(0, "127.0.0.1");
  await once(proxy, "listening");
  onTestFinished(() => proxy.close().closeAllConnections());
  return `http://127.0.0.1:${proxy.address().port}`;
}

describe("Personalizer's clients", () => {
  const actions = ["sport", "music"].map((id) => ({ id, features: [{ topic: id }] }));
  const common = { contextFeatures: [{ user: { city: "Zürich" } }], actions, deferActivation: true };
  const single = { ...common, eventId: "one/é 1", excludedActions: ["sport"] };
  const ranking = [
    { id: "music", probability: 1 },
    { id: "sport", probability: 0 },
  ];
  const failures = [
    [400, "InvalidRankRequest"],
    [401, "InvalidApiAccess"],
  ];
  const slots = [
    { id: "top", rewardActionId: "sport" },
    { id: "side", rewardActionId: "music" },
  ];
  const expected = {
    ranked: { eventId: "one/é 1", rewardActionId: "music", ranking },
    page: { eventId: expect.any(String), slots },
    failures,
  };

  async function started() {
    const store = scratchFile("bandit.db");
    const server = await serve(node, store, [], { LEVERET_KEY: KEY });
    async function expectLog(...rewards) {
      const events = await eventsIn(node, store);
      expect(events.map((event) => (event._outcomes ?? [event]).map(({ _label_cost }) => 0 - _label_cost))).toEqual(
        rewards,
      );
      expect((await server.get("/metrics", { authorization: `Bearer ${KEY}` })).text).toContain(
        `ranked_total ${rewards.length}\n`,
      );
    }
    return { ...server, expectLog };
  }

  test("azure-ai-personalizer, which retries with a request id", async () => {
    const server = await started();
    const { stdout } = await run(python, ["test/oracle/server/client.py", await losingFirstAnswers(server.port), KEY]);
    expect(JSON.parse(stdout)).toEqual(expected);
    await server.expectLog([1], [0, 0.5]);
  });

  test("@azure-rest/ai-personalizer", async () => {
    const server = await started();
    const create = requireClient("@azure-rest/ai-personalizer").default;
    const [client, stranger] = [KEY, "wrong"].map((key) =>
      create(server.url, { key }, { allowInsecureConnection: true }),
    );
    const post = (body, ...path) => client.path(...path).post({ body });
    const ranked = (await post(single, "/rank")).body;
    const asked = [
      { id: "top", baselineAction: "sport", excludedActions: ["music"] },
      { id: "side", baselineAction: "music" },
    ];
    const page = (await post({ ...common, slots: asked }, "/multislot/rank")).body;
    const reward = [
      { slotId: "top", value: 0 },
      { slotId: "side", value: 0.5 },
    ];
    const answers = [
      await post(undefined, "/events/{eventId}/activate", ranked.eventId),
      await post({ value: 1 }, "/events/{eventId}/reward", ranked.eventId),
      await post(undefined, "/multislot/events/{eventId}/activate", page.eventId),
      await post({ reward }, "/multislot/events/{eventId}/reward", page.eventId),
    ];
    expect(answers.map(({ status }) => status)).toEqual(["204", "204", "204", "204"]);
    const failed = [await post({ actions: [] }, "/rank"), await stranger.path("/rank").post({ body: common })];
    expect({ ranked, page, failures: failed.map(({ status, body }) => [Number(status), body.error.code]) }).toEqual(
      expected,
    );
    await server.expectLog([1], [0, 0.5]);
  });

  test("@azure/cognitiveservices-personalizer, with an endpoint that ends in a slash", async () => {
    const server = await started();
    const { PersonalizerClient } = requireClient("@azure/cognitiveservices-personalizer");
    const { ApiKeyCredentials } = requireClient("@azure/ms-rest-js");
    const [client, stranger] = [KEY, "wrong"].map(
      (key) =>
        new PersonalizerClient(
          new ApiKeyCredentials({ inHeader: { "Ocp-Apim-Subscription-Key": key } }),
          `${server.url}/`,
        ),
    );
    expect({ ...(await client.rank(single)) }).toEqual(expected.ranked);
    await client.events.activate(single.eventId);
    await client.events.reward(single.eventId, { value: 1 });
    const failed = await Promise.all(
      [client.rank({ actions: [] }), stranger.rank(common)].map((call) => call.catch((error) => error)),
    );
    expect(failed.map(({ statusCode, body }) => [statusCode, body.error.code])).toEqual(failures);
    await server.expectLog([1]);
  });
});

test("in Chromium, the status page shows text as text, and another origin can neither train nor read", async () => {
  const store = scratchFile("bandit.db");
  const [server, keyed] = await Promise.all([serve(node, store), serve(node, store, ["--key", KEY])]);
  const markup = '<img src=x onerror="document.title=1"></td>&amp;';
  const actions = [markup, "music"].map((id) => ({ id, features: [] }));
  for (let count = 0; count < 100; count++) {
    const { json } = await server.post("rank", { actions });
    await server.reward(json.eventId, Number(json.rewardActionId === markup));
  }
  await eventually(async () => (await server.get("/")).text).toContain("Over 100 choices");

  const executablePath = execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath, args: ["--host-resolver-rules=MAP rebound.test 127.0.0.1"] });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ httpCredentials: { username: "any", password: KEY } });
  const complaints = [];
  page.on("console", (message) => complaints.push(message.text()));
  await page.goto(server.url);
  expect(await page.locator("tbody td:first-child").first().textContent()).toBe(markup);
  expect([await page.title(), await page.locator("img").count(), complaints]).toEqual(["Leveret bandit", 0, []]);
  const numbersOf = async (series) =>
    (await page.locator(`div.${series} dd`).textContent()).match(/[\d.]+/g).map(Number);
  const [[served], [, low, high]] = [await numbersOf("served"), await numbersOf("random")];
  expect(served).toBeGreaterThan(0.4);
  expect(low).toBeLessThan(high);
  for (const series of ["served", "random"]) {
    expect((await page.locator(`svg .${series} .band`).boundingBox()).height).toBeGreaterThan(1);
    expect(await page.locator(`svg .${series} .line`).evaluate((line) => getComputedStyle(line).fill)).toBe("none");
  }
  await page.click("text=30 days");
  expect(await page.locator("[aria-current]").textContent()).toBe("30 days");
  expect((await page.goto(keyed.url)).status()).toBe(200);

  const other = createServer((_, response) => response.setHeader("content-type", "text/html").end("<p>")).listen(
    0,
    "127.0.0.1",
  );
  await once(other, "listening");
  onTestFinished(() => other.close().closeAllConnections());
  await page.goto(`http://127.0.0.1:${other.address().port}`);
  const attempts = ([url, body]) =>
    Promise.all(
      [
        fetch(`${url}/personalizer/v1.0/rank`, {
          method: "POST",
          body,
          headers: { "content-type": "application/json" },
        }),
        fetch(`${url}/personalizer/v1.0/rank`, { method: "POST", body, mode: "no-cors" }),
        fetch(`${url}/personalizer/v1.0/events/e/activate`, { method: "POST", mode: "no-cors" }),
        fetch(`${url}/metrics`),
      ].map((call) =>
        call.then(
          ({ ok }) => ok,
          () => false,
        ),
      ),
    );
  const body = JSON.stringify(rankRequest());
  expect(await page.evaluate(attempts, [server.url, body])).toEqual([false, false, false, false]);
  const rebound = `http://rebound.test:${server.port}`;
  expect((await page.goto(rebound)).status()).toBe(403);
  expect(await page.evaluate(attempts, [rebound, body])).toEqual([false, false, false, false]);
  await server.post("rank", rankRequest());
  await eventually(() => server.metric("store_events_ranked_total")).toBe(101);
  expect(await server.metric('store_activations_total{outcome="early"}')).toBe(0);
});

describe("the docs", () => {
  const blocks = (language) =>
    [
      ...readFileSync("docs/bandit-server.md", "utf8").matchAll(
        new RegExp(`^\`\`\`${language} store\n(.*?)^\`\`\`$`, "gms"),
      ),
    ].map(([, code]) => code);

  function project() {
    const folder = scratchFolder();
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(resolve("."), join(folder, "node_modules/leveret"));
    symlinkSync(resolve("node_modules/@types"), join(folder, "node_modules/@types"));
    symlinkSync(resolve("bin/leveret.js"), join(folder, "leveret"));
    return folder;
  }

  test("have programs with the right types, which run on either Node and end by themselves", async () => {
    const cwd = project();
    const files = blocks("ts").map((code, at) => {
      writeFileSync(join(cwd, `${at}.mts`), code);
      return `${at}.mts`;
    });
    expect(files.length).toBeGreaterThan(1);
    const options = "--strict --skipLibCheck --module nodenext --target es2022 --types node".split(" ");
    await run(node, [resolve("node_modules/typescript/bin/tsc"), ...options, ...files], { cwd });
    for (const program of [node, NODE_22]) {
      for (const file of files) expect((await run(program, [file.replace("mts", "mjs")], { cwd })).stderr).toBe("");
    }
  });

  test("have a client in Python that runs", async () => {
    const server = await serve(node, scratchFile("bandit.db"));
    await run(python, ["-c", blocks("python")[0].replace("http://127.0.0.1:8080", server.url)]);
    await eventually(() => server.metric("store_events_settled_total")).toBe(1);
  });

  test("have commands that run", async () => {
    const cwd = project();
    const { url } = await serve(node, join(cwd, "bandit.db"));
    const script = blocks("sh").join("").replaceAll("127.0.0.1:8080", url);
    const env = { ...process.env, PATH: `${cwd}:${process.env.PATH}` };
    expect((await run("bash", ["-euo", "pipefail", "-c", script], { cwd, env })).stdout).toMatch(
      /"rewardActionId".*uniform/s,
    );
  });
});

test("npm run serve starts a server", async () => {
  const { scripts } = JSON.parse(readFileSync("package.json", "utf8"));
  const [, ...args] = scripts.serve.split(" ");
  const child = execFile(node, [...args, "--port", "0", "--store", scratchFile("bandit.db")]);
  onTestFinished(() => void child.kill("SIGKILL"));
  const [line] = await once(child.stdout, "data");
  expect((await fetch(`${/http\S+/.exec(line)[0]}/health`)).status).toBe(200);
});

test("the example learns through two processes", async () => {
  const { stdout } = await run("npm", ["run", "-s", "example:server"]);
  const shares = [...stdout.matchAll(/best article (\d+)%/g)].map(([, share]) => Number(share));
  expect(shares.at(-1)).toBeGreaterThan(80);
});
