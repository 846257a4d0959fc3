// Builds with Vite as a user would, and runs the result in Chromium. SCREENSHOT=FILE keeps a picture of the example.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { Pipeline, Table, VowpalWabbitClassifier, VowpalWabbitFeaturizer } from "leveret";
import { plotRoc } from "leveret/plot";
import { type Browser, chromium } from "playwright-core";
import { preview } from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { linkPackages } from "../../bench/vite-project.js";
import { customers } from "../../packages/pipeline/test/train/data.js";
import { expectClose } from "../support/expect-close.js";
import { scratchFolder } from "../support/scratch.js";
import { scoredRow, scores } from "./browser/scores.js";

const folder = scratchFolder(afterAll);
const builds = {};
let browser: Browser;

beforeAll(async () => {
  linkPackages(folder);
  cpSync("examples/browser", join(folder, "example"), { recursive: true });
  cpSync("test/oracle/browser", join(folder, "library"), { recursive: true });
  const page = `<link rel="icon" href="data:,">
    <script type="module">import { scoredRow, scores } from "./scores.js"; Object.assign(window, { scoredRow, scores });</script>`;
  writeFileSync(join(folder, "library", "index.html"), page);
  for (const name of ["example", "library"]) {
    const options = { cwd: join(folder, name), encoding: "utf8", env: { PATH: process.env.PATH } };
    builds[name] = spawnSync(process.execPath, [resolve("node_modules/vite/bin/vite.js"), "build"], options);
  }
  const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
  browser = await chromium.launch({ executablePath });
});

afterAll(async () => {
  await browser?.close();
});

/** Opens a built page under a content security policy, and counts the kernels that it manages to start. */
async function open(name, scriptSources) {
  const headers = { "Content-Security-Policy": `default-src 'self'; img-src data:; script-src ${scriptSources}` };
  const server = await preview({ root: join(folder, name), preview: { host: "127.0.0.1", port: 0, headers } });
  const page = await browser.newPage({ viewport: { width: 1160, height: 900 } });
  const errors = [];
  onTestFinished(async () => {
    await page.close();
    await server.close();
  });
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => errors.push(message.text()));
  await page.addInitScript(() => {
    window.kernels = 0;
    WebAssembly.Instance = class extends WebAssembly.Instance {
      number = ++window.kernels;
    };
  });
  await page.goto(server.resolvedUrls.local[0]);
  return { page, errors, hasKernels: () => page.evaluate(() => window.kernels > 0) };
}

test.each(["example", "library"])("Vite builds the %s with no configuration and no warning", (name) => {
  const { status, stdout, stderr } = builds[name];
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).not.toMatch(/warn|externalized/i);
});

test("a page draws the plot that Node draws", async () => {
  const columns = { label: [0, 1, 0, 1], rawPrediction: [0.1, 0.9, 0.6, 0.4] };
  const contents = `import { Table } from "leveret"; import { plotRoc } from "leveret/plot";
    window.plot = plotRoc(Table.fromColumns(${JSON.stringify(columns)}));`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: folder },
    bundle: true,
    format: "esm",
    write: false,
  });
  // On a screen with one pixel to the point, Plot shifts its lines by half a pixel.
  const page = await browser.newPage({ deviceScaleFactor: 2 });
  onTestFinished(() => page.close());
  await page.addScriptTag({ content: outputFiles[0].text, type: "module" });
  await expect
    .poll(() => page.evaluate(() => window.plot), { timeout: 30_000 })
    .toBe(plotRoc(Table.fromColumns(columns)));
});

describe.each([
  ["allowed", "'self' 'wasm-unsafe-eval'"],
  ["forbidden", "'self'"],
])("where WebAssembly is %s", (rule, scriptSources) => {
  test("the learners, the bandit and a fitted pipeline give Node's numbers", async () => {
    const reviews = Table.fromRows([
      { text: "good fun", stars: 5, label: 1 },
      { text: "dull and long", stars: 1, label: 0 },
    ]);
    const fitted = await new Pipeline([
      new VowpalWabbitFeaturizer({ inputCols: ["stars"], stringSplitInputCols: ["text"] }),
      new VowpalWabbitClassifier(),
    ]).fit(reviews);
    const saved = [...fitted.save()];
    const { page, errors, hasKernels } = await open("library", scriptSources);
    expect(await page.evaluate((bytes) => window.scores(bytes), saved)).toEqual(await scores(saved));
    expect(await hasKernels()).toBe(rule === "allowed");
    expect(errors).toEqual([]);
  });

  test("stored models from TrainClassifier and TrainRegressor give Node's numbers", async () => {
    const saved = [...readFileSync("packages/pipeline/test/fixtures/trained-v1.leveret")];
    const [row] = customers(1, 9);
    const { page, errors } = await open("library", scriptSources);
    expectClose(
      await page.evaluate((args) => window.scoredRow(...args), [saved, row]),
      await scoredRow(saved, row),
      1e-9,
    );
    expect(errors).toEqual([]);
  });

  test("the example's bandit learns from clicks, and a headline stays text", async () => {
    const { page, errors, hasKernels } = await open("example", scriptSources);
    const number = async (selector) => Number((await page.textContent(selector)).replace(/\D/g, ""));
    const picture = () => page.evaluate(() => document.querySelector("#chart canvas").toDataURL());
    await page.waitForSelector("#chart canvas");
    const before = await picture();
    await expect.poll(() => number("#visits"), { timeout: 60_000 }).toBeGreaterThan(1500);
    await page.click("#simulate");
    // A random pick earns 22%, and the policy at best 60%.
    expect(await number("#rate")).toBeGreaterThan(45);
    expect(await picture()).not.toBe(before);
    if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT, fullPage: true });

    const headline = '<img src="x"> & <b>bold</b> | a:b';
    await page.fill("#headline", headline);
    await page.press("#headline", "Enter");
    const timesShown = await page.evaluate((liked) => {
      const visit = () => {
        const isLiked = document.querySelector("#story").textContent === liked;
        document.querySelector(isLiked ? "#read" : "#skip").click();
        return isLiked;
      };
      return Array.from({ length: 300 }, visit).slice(-100).filter(Boolean).length;
    }, headline);
    expect(timesShown).toBeGreaterThan(65);
    expect(await page.locator("#chances th").allTextContents()).toContain(headline);
    expect(await page.locator("img, b").count()).toBe(0);
    expect(await hasKernels()).toBe(rule === "allowed");
    expect(errors).toEqual([]);
  });
});
