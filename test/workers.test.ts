// Each kind of worker thread is optional: where none can start, the results are the same.
import { build as esbuild } from "esbuild";
import { build as vite } from "vite";
import { expect, test } from "vitest";
import { sampleText, workspace } from "./support/workspace.js";

const dist = (entry) => JSON.stringify(`${process.cwd()}/dist/${entry}.js`);
const APP = `
import { Learner, RandomForestRegressor, Table, VowpalWabbitGeneric, VectorAssembler } from ${dist("index")};
import { readExamples, ScoringPool, trainOnThreads } from ${dist("node")};

async function main() {
  let threads = 0;
  process.on("worker", () => threads++);
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  const probe = "|a kind0 x:1";

  const learner = new Learner("--quiet");
  const { averageLoss } = await learner.fit(readExamples("large.vw"));
  const pool = await ScoringPool.start(learner.save(), { threads: 2, onWarning });
  const pooled = [await pool.predict(probe), await pool.predict(() => {}).catch(({ name }) => name)];
  await pool.close();
  const sharded = Learner.load((await trainOnThreads("small.vw", "", { threads: 2, onWarning })).model).predict(probe);

  const x = Array.from({ length: 40 }, (_, row) => row % 7);
  const table = Table.fromColumns({ x, label: x, value: x.map((x) => x + " |a x:" + x) }).repartition(2);
  const stage = await new VowpalWabbitGeneric().fit(table, { threads: 2, onWarning });
  const vectors = new VectorAssembler({ inputCols: ["x"], outputCol: "features" }).transform(table);
  const forest = await new RandomForestRegressor({ numTrees: 4 }).fit(vectors, { threads: 2, onWarning });
  const fitted = [Learner.load(stage.getModel()).predict(probe), forest.transform(vectors).column("prediction").values[3]];
  console.log(JSON.stringify({ results: [averageLoss, pooled, sharded, fitted], threads, warnings }));
}
main();`;

const data = { "large.vw": sampleText(22_000, 100), "small.vw": sampleText(300), "app.mjs": APP };

function run(space, line) {
  const { status, stdout, stderr } = space.shell(line);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

let threaded: { results: unknown[]; threads: number; warnings: string[] };
function expectOneThread(outcome, reason: RegExp) {
  threaded ??= run(workspace(data), '"$NODE" app.mjs');
  expect(threaded).toMatchObject({ warnings: [], threads: expect.toSatisfy((count) => count >= 4) });
  expect(outcome.threads).toBe(0);
  expect(outcome.results.flat()).toEqual(
    threaded.results.flat().map((value) => (typeof value === "number" ? expect.closeTo(value, 4) : value)),
  );
  expect(outcome.warnings.length).toBeGreaterThanOrEqual(3);
  for (const warning of outcome.warnings) expect(warning).toMatch(reason);
}

test.each(["esm", "cjs"] as const)("an app that esbuild has bundled as %s", async (format) => {
  const space = workspace(data);
  const name = format === "esm" ? "out.mjs" : "out.cjs";
  const options = { bundle: true, minify: true, platform: "node", tsconfigRaw: {}, logLevel: "error" } as const;
  await esbuild({ ...options, format, entryPoints: [space.path("app.mjs")], outfile: space.path(name) });
  expectOneThread(run(space, `"$NODE" ${name}`), /worker\.js is not beside the running code/);
});

test("an app that Vite has bundled", async () => {
  const space = workspace(data);
  const build = {
    ssr: "app.mjs",
    rollupOptions: { output: { entryFileNames: "app.mjs", chunkFileNames: "[name].mjs" } },
  };
  await vite({ root: space.path("."), configFile: false, logLevel: "error", ssr: { noExternal: true }, build });
  expectOneThread(run(space, '"$NODE" dist/app.mjs'), /worker\.js is not beside the running code/);
});

test("Node's permission model", () => {
  const flag = process.allowedNodeEnvironmentFlags.has("--permission") ? "--permission" : "--experimental-permission";
  expectOneThread(run(workspace(data), `"$NODE" ${flag} --allow-fs-read='*' app.mjs`), /--allow-worker/);
});

test.runIf(process.platform === "linux")("a low limit on virtual memory", () => {
  expectOneThread(run(workspace(data), 'ulimit -v 1500000; "$NODE" app.mjs'), /ulimit -v/);
});
