// Installs the PySpark package as a user would, runs its tests and the notebooks, and takes one model out of Spark.
import { execFile, execFileSync } from "node:child_process";
import { cpSync, mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { chromium } from "playwright-core";
import { build, preview } from "vite";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { linkPackages } from "../../bench/vite-project.js";
import { scratchFolder } from "../support/scratch.js";
import { python, shared } from "./python.js";
import { linkSparkHome, QUICK_JAVA } from "./spark-files.js";

const run = promisify(execFile);
const folder = scratchFolder(afterAll);
const [site, page] = [join(folder, "site"), join(folder, "page")];
const output = join(page, "public");

test("the stages and the four notebooks run on two executors, which lack the package", async () => {
  const install = ["install", "--quiet", "--no-deps", "--no-build-isolation", "--target", site];
  await run(python, ["-m", "pip", ...install, resolve("packages/spark/python")]);
  mkdirSync(output, { recursive: true });
  const env = {
    ...process.env,
    DATA_DIR: resolve(shared, "data"),
    OUTPUT_DIR: output,
    JAVA_TOOL_OPTIONS: QUICK_JAVA,
    PYSPARK_PYTHON: python,
    SPARK_HOME: linkSparkHome(join(folder, "home")),
    SPARK_LOCAL_IP: "127.0.0.1",
  };
  // Through sys.path and not PYTHONPATH, which the executors would inherit.
  const main =
    "import sys, unittest; sys.path[:0] = sys.argv[1:]; unittest.main('test_stages', argv=['', '-v'], warnings='ignore')";
  const { stderr } = await run(python, ["-c", main, site, resolve("packages/spark/python/tests")], {
    cwd: folder,
    env,
  });
  expect(stderr).toMatch(/^Ran \d\d tests.*\n\nOK$/m);
}, 900_000);

test("the Adult notebook's model gives Spark's scores in Node", async () => {
  const { stdout } = await run(process.execPath, ["examples/pyspark/score.mjs", output]);
  const people = stdout
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(people).toHaveLength(20);
  for (const { onSpark, inNode } of people) expect(inNode).toBeCloseTo(onSpark, 6);
});

test("and in a browser", async () => {
  linkPackages(folder);
  cpSync("examples/pyspark/browser", page, { recursive: true });
  await build({ root: page, logLevel: "error" });
  const server = await preview({ root: page, preview: { host: "127.0.0.1", port: 0 } });
  onTestFinished(() => server.close());
  const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath });
  onTestFinished(() => browser.close());
  const tab = await browser.newPage();
  await tab.goto(server.resolvedUrls.local[0]);
  await tab.waitForSelector("tbody tr:nth-child(20)");
  const column = async (at: number) => (await tab.locator(`td:nth-child(${at})`).allTextContents()).map(Number);
  expect(await column(3)).toEqual((await column(2)).map((onSpark) => expect.closeTo(onSpark, 5)));
});
