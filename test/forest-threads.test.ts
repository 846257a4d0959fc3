import { spawnSync } from "node:child_process";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { expect, test, vi } from "vitest";

const script = `
    import { denseVector, RandomForestRegressor, Table } from "leveret";
    const table = Table.fromRows([1, 2, 3].map((x) => ({ features: denseVector([x]), label: x })));
    new RandomForestRegressor({ parallelism: 2 }).fit(table).then((model) => console.log(model.numTrees));`;

test("a script that imports only the main entry gets its threads, and ends by itself", () => {
  const run = spawnSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8", timeout: 9000 });
  expect(run).toMatchObject({ status: 0, stdout: "20\n", stderr: "" });
});

test("a browser bundle works on one thread", async () => {
  const stdin = { contents: script, resolveDir: process.cwd() };
  const { outputFiles } = await build({ stdin, bundle: true, write: false, tsconfigRaw: {}, logLevel: "error" });
  const warn = vi.fn();
  const numTrees = await new Promise((log) => {
    runInNewContext(outputFiles[0].text, {
      console: { log, warn },
      performance,
      setTimeout,
      TextDecoder,
      TextEncoder,
    });
  });
  expect(numTrees).toBe(20);
  expect(warn.mock.calls).toEqual([[expect.stringContaining("worker threads need Node.js")]]);
});
