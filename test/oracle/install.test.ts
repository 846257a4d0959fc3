// Each way to install, with plain npm, in an empty folder outside the checkout; and the tools that people then use.
// Jest, Next.js and Miniflare come from `npm install --prefix test/oracle/hosts`.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import {
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { availableParallelism, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";

const MINUTES = 60_000;
const scratch = mkdtempSync(join(tmpdir(), "leveret-install-"));
afterAll(() => rmSync(scratch, { recursive: true }));

// What npm tells its scripts about this project must not reach another.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
);
env.NEXT_TELEMETRY_DISABLED = "1";
const packages = readdirSync("packages").map((name) => resolve("packages", name));

function run(cwd, command, ...args) {
  try {
    return execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

const hosts = resolve("test/oracle/hosts");
const tool = (name) => resolve("node_modules/.bin", name);

/** Packs what is built, without building again under the tests that are using it. */
function pack(folder) {
  const output = run(
    folder,
    tool("pnpm"),
    "pack",
    "--config.ignore-scripts=true",
    "--json",
    "--pack-destination",
    scratch,
  );
  return JSON.parse(output).filename;
}

function install(name, ...args) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true }');
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...args);
  return folder;
}

function expectTraining(folder, main, node) {
  copyFileSync("test/oracle/install/train.mjs", join(folder, "train.mjs"));
  const { examples, probability, instances, threads } = JSON.parse(
    run(folder, process.execPath, "train.mjs", main, node),
  );
  expect(examples).toBe(400_000);
  expect(probability).toBeGreaterThan(0.9);
  expect(instances).toBeGreaterThanOrEqual(2);
  expect(threads).toBe(Number(availableParallelism() > 1));

  const command = (...args) => run(folder, "node_modules/.bin/leveret", "--quiet", ...args);
  command("-d", "train.vw", "--loss_function", "logistic", "--threads", "2", "-f", "model.vw");
  expect(command("-d", "train.vw", "-t", "-i", "model.vw", "--binary", "--examples", "2", "-p", "stdout")).toBe(
    "-1\n1\n",
  );
}

const TYPED = `
import { Learner, Pipeline, Table, VowpalWabbitFeaturizer } from "leveret";
import { readExamples } from "leveret/node";
import { plotRoc } from "leveret/plot";

const chances: number[] = new Learner({ oaa: 3, probabilities: true, lossFunction: "logistic" }).predict({ word: "a" });
// @ts-expect-error The option is misspelt.
export const misspelt = () => new Learner({ lossFuncton: "logistic" });
new Pipeline([new VowpalWabbitFeaturizer({ inputCols: ["word"], outputCol: "features" })])
  .fit(Table.fromRows([{ word: "a" }]))
  .then(() => console.log(chances.length, typeof readExamples, typeof plotRoc));
`;

describe("the root's tarball", () => {
  let tarball = "";
  let folder = "";

  let expected = {};
  const evaluate = (code) =>
    JSON.parse(run(folder, process.execPath, "-e", `(${code}).then((result) => console.log(JSON.stringify(result)))`));

  test("installs with no script run, and trains", { timeout: 3 * MINUTES }, () => {
    tarball = pack(".");
    folder = install("tarball", "--ignore-scripts", tarball);
    expectTraining(folder, "leveret", "leveret/node");
    expect(statSync(join(folder, "train.vw")).size).toBeGreaterThan(24 * 2 ** 20);
  });

  test("brings under 20 packages and 15 MB, with its docs and the licences of what it bundles", () => {
    const modules = join(folder, "node_modules");
    const installed = JSON.parse(readFileSync(join(modules, ".package-lock.json"), "utf8")).packages;
    const files = readdirSync(modules, { recursive: true }).map((name) => statSync(join(modules, name)));
    const bytes = files.reduce((sum, file) => sum + (file.isFile() ? file.size : 0), 0);
    expect(Object.keys(installed)).toContain("node_modules/leveret");
    expect(Object.keys(installed).length).toBeLessThan(20);
    expect(bytes).toBeLessThan(15_000_000);
    expect(readdirSync(join(modules, "leveret/docs"))).toEqual(readdirSync("docs"));
    const licences = readFileSync(join(modules, "leveret/dist/THIRD-PARTY-LICENSES.txt"), "utf8");
    for (const name of ["@observablehq/plot", "d3-scale", "linkedom", "hyparquet", "papaparse", "typed-array-utils"]) {
      expect(licences).toContain(`== ${name} `);
      expect(existsSync(join(modules, name))).toBe(name === "typed-array-utils");
    }
  });

  test("reads tables, plots and scores on threads, with nothing else installed", () => {
    cpSync("test/oracle/install", folder, { recursive: true });
    copyFileSync("packages/table/test/fixtures/kinds.parquet", join(folder, "table.parquet"));
    expected = {
      scored: evaluate('require("./reads-and-scores.cjs").readAndScore("train.vw")'),
      plotted: evaluate('require("./tables-and-plots.cjs").tablesAndPlots()'),
    };
    expect(expected).toEqual({
      scored: { examples: 400_000, probability: expect.closeTo(1, 1), warnings: [] },
      plotted: {
        values: [0.9, 0.9],
        parquetRows: expect.toSatisfy((rows) => rows > 0),
        plot: expect.stringMatching(/^<svg.*AUC 0\.750/s),
      },
    });
    writeFileSync(join(folder, "expected.json"), JSON.stringify(expected));
  });

  test("gives `require` and `import` the same classes, bundled or not", async () => {
    const program = 'import("leveret").then(({ Learner }) => console.log(Learner === require("leveret").Learner));';
    writeFileSync(join(folder, "mixed.cjs"), program);
    await build({
      absWorkingDir: folder,
      entryPoints: ["mixed.cjs"],
      bundle: true,
      platform: "node",
      outfile: "mixed-bundle.cjs",
      logLevel: "error",
    });
    for (const file of ["mixed.cjs", "mixed-bundle.cjs"]) expect(run(folder, process.execPath, file)).toBe("true\n");
  });

  test("works under Jest with no configuration", () => {
    copyFileSync(join(folder, "jest-case.cjs"), join(folder, "leveret.test.js"));
    const report = JSON.parse(run(folder, join(hosts, "node_modules/.bin/jest"), "--json", "--no-cache"));
    expect(report).toMatchObject({ success: true, numPassedTests: 5 });
  });

  test("works as one CommonJS file from esbuild, far from the package", async () => {
    const contents = 'module.exports = { ...require("./reads-and-scores.cjs"), ...require("./tables-and-plots.cjs") };';
    const outfile = join(scratch, "deployed", "app.cjs");
    const { warnings } = await build({
      stdin: { contents, resolveDir: folder },
      bundle: true,
      platform: "node",
      outfile,
    });
    expect(warnings).toEqual([]);
    const app = `require(${JSON.stringify(outfile)})`;
    expect(evaluate(`${app}.tablesAndPlots()`)).toEqual(expected.plotted);
    expect(evaluate(`${app}.readAndScore("train.vw")`)).toEqual({
      ...expected.scored,
      warnings: [expect.stringContaining("not beside the running code")],
    });
  });

  test("works in a route of a Next.js build", { timeout: 4 * MINUTES }, async () => {
    const site = join(scratch, "site");
    mkdirSync(join(site, "app"), { recursive: true });
    // Next.js follows no link out of its project. Hard links are quick, but need one file system.
    const copy = 'cp -Rl "$0" . 2>/dev/null || { rm -rf node_modules; cp -R "$0" .; }';
    run(site, "sh", "-c", copy, realpathSync(join(hosts, "node_modules")));
    for (const name of ["node_modules", "train.vw"]) {
      cpSync(join(folder, name), join(site, name), { recursive: true, filter: (path) => !/\/\.[^/]+$/.test(path) });
    }
    writeFileSync(join(site, "package.json"), '{ "private": true }');
    copyFileSync(join(folder, "next-route.js"), join(site, "app/route.js"));
    const next = join(site, "node_modules/next/dist/bin/next");
    expect(run(site, "sh", "-c", 'NODE_ENV=production "$0" "$1" build 2>&1', process.execPath, next)).not.toMatch(
      /warning/i,
    );

    const options = { cwd: site, env: { ...env, NODE_ENV: "production" } };
    const server = spawn(process.execPath, [next, "start", "--hostname", "127.0.0.1", "--port", "0"], options);
    const exited = once(server, "exit");
    onTestFinished(() => server.kill() && exited);
    let output = "";
    for (const stream of [server.stdout, server.stderr])
      stream.on("data", (text) => {
        output += text;
      });
    await expect.poll(() => output, { timeout: MINUTES }).toContain("Ready");
    const { examples, probability } = expected.scored;
    const response = await fetch(/http:\/\/127[\d.:]+/.exec(output)[0]);
    expect(await response.text(), output).toBe(JSON.stringify({ examples, probability }));
  });

  test("works in a Cloudflare Worker under Miniflare", async () => {
    // As Wrangler bundles.
    const conditions = ["workerd", "worker", "browser"];
    const scriptPath = join(folder, "worker.mjs");
    await build({
      entryPoints: [join(folder, "cloudflare-worker.js")],
      bundle: true,
      format: "esm",
      conditions,
      outfile: scriptPath,
    });
    const { Miniflare } = createRequire(join(hosts, "package.json"))("miniflare");
    // Without `cf: false`, Miniflare asks Cloudflare about the request's origin.
    const miniflare = new Miniflare({ modules: true, modulesRoot: folder, scriptPath, cf: false, host: "127.0.0.1" });
    onTestFinished(() => miniflare.dispose());
    const inNode = evaluate('import("./worker.mjs").then(async (worker) => (await worker.default.fetch()).json())');
    expect(inNode).toMatchObject({ score: expect.toSatisfy((score) => score > 0), rows: 1 });
    expect(await (await miniflare.dispatchFetch("http://localhost/")).json()).toEqual(inNode);
  });

  test("has types under strict, for modules, CommonJS and values of interfaces, and all run", () => {
    for (const file of ["typed.mts", "typed.cts"]) writeFileSync(join(folder, file), TYPED);
    run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", "--ignore-scripts", "@types/node@20");
    const flags = "--strict --module node16 --target es2022 --types node".split(" ");
    run(folder, tool("tsc"), ...flags, "typed.mts", "typed.cts", "interfaces.ts");
    for (const file of ["typed.mjs", "typed.cjs"]) {
      expect(run(folder, process.execPath, file)).toBe("3 function function\n");
    }
    expect(run(folder, process.execPath, "interfaces.js")).toBe("true\n");
  });

  test("is clean under publint and are-the-types-wrong", () => {
    expect(run(scratch, tool("publint"), "--strict", "--level", "warning", tarball)).toContain("All good");
    expect(run(scratch, tool("attw"), tarball)).toContain("No problems found");
  });
});

test("the git URL installs, and trains", { timeout: 5 * MINUTES }, () => {
  expectTraining(install("git", `git+file://${resolve(".")}`), "leveret", "leveret/node");
});

test("the packages' tarballs install together, and train", { timeout: 3 * MINUTES }, () => {
  const tarballs = packages.map(pack);
  for (const tarball of tarballs) {
    expect(run(scratch, tool("publint"), "--strict", "--level", "warning", tarball)).toContain("All good");
  }
  expectTraining(install("packages", "--ignore-scripts", ...tarballs), "@leveret/learner", "@leveret/learner/node");
});
