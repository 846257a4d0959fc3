import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Bandit, Pipeline, Table, VowpalWabbitClassifier, VowpalWabbitFeaturizer } from "leveret";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "./support/scratch.js";

test("the HTTP example serves a saved pipeline and a bandit, refuses bad requests, and saves on SIGTERM", async () => {
  const folder = scratchFolder();
  const [pipelinePath, banditPath] = [join(folder, "pipeline"), join(folder, "bandit")];
  const rows = Table.fromRows([
    { city: "Oslo", label: 1 },
    { city: "Lima", label: 0 },
  ]);
  const stages = [new VowpalWabbitFeaturizer({ inputCols: ["city"] }), new VowpalWabbitClassifier()];
  const fitted = await new Pipeline(stages).fit(rows);
  writeFileSync(pipelinePath, fitted.save());

  const args = ["--import", "tsx", "examples/http/main.ts", pipelinePath, banditPath, "0"];
  const env = { ...process.env, TSX_TSCONFIG_PATH: "tsconfig.base.json" };
  const server = spawn(process.execPath, args, { env, stdio: ["ignore", "pipe", "inherit"] });
  onTestFinished(() => void server.kill("SIGKILL"));
  const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(await once(server.stdout, "data"));
  const post = async (path, body, type = "application/json") => {
    const text = typeof body === "string" ? body : JSON.stringify(body);
    const response = await fetch(url + path, { method: "POST", headers: { "content-type": type }, body: text });
    return { status: response.status, ...(await response.json()) };
  };

  const { prediction, probability } = fitted.transformRow({ city: "Oslo" });
  expect(await post("/predict", { city: "Oslo" })).toEqual({
    status: 200,
    prediction,
    probability: [...probability.values],
  });
  const { eventId, ranking } = await post("/rank", { context: { city: "Oslo" }, actions: [{ id: "a" }, { id: "b" }] });
  expect(ranking.map(({ id }) => id).sort()).toEqual(["a", "b"]);
  expect(await post("/reward", { eventId, reward: "much" })).toEqual({ status: 400, error: expect.any(String) });
  expect(await post("/reward", { eventId, reward: 1 })).toEqual({ status: 200, accepted: true });

  const refused = [
    post("/predict", "{"),
    post("/predict", {}),
    post("/rank", { context: {} }),
    post("/other", {}),
    post("/predict", { city: "x".repeat(2 ** 21) }),
    post("/predict", { city: "Oslo" }, "text/plain"),
  ];
  expect((await Promise.all(refused)).map(({ status }) => status)).toEqual([400, 400, 400, 404, 413, 415]);

  server.kill("SIGTERM");
  expect(await once(server, "exit")).toEqual([0, null]);
  expect(Bandit.load(readFileSync(banditPath)).statistics).toMatchObject({ ranked: 1, learnt: 1, rewardSum: 1 });
});
