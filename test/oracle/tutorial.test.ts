// Follows the pages that use real data: writes each ```file=NAME block, runs each ```console block, and opens the built page.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { chromium } from "playwright-core";
import { preview } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { linkPackages } from "../../bench/vite-project.js";
import { blocksOf, commandsOf, expectShown, pages } from "../support/doc-blocks.js";
import { scratchFolder } from "../support/scratch.js";
import { shared } from "./python.js";

const TUTORIAL = "docs/tutorial.md";

/** Gives the folder in which the page was followed. */
function follow(page) {
  const folder = scratchFolder();
  linkPackages(folder);
  mkdirSync(join(folder, "node_modules/.bin"));
  symlinkSync(resolve("bin/leveret.js"), join(folder, "node_modules/.bin/leveret"));
  symlinkSync(resolve("node_modules/vite/bin/vite.js"), join(folder, "node_modules/.bin/vite"));
  for (const name of ["concrete.csv", "heart-disease.csv"]) {
    symlinkSync(resolve(shared, "data", name), join(folder, name));
  }
  for (const block of blocksOf(page)) {
    const [, file] = block.kind.split(" file=");
    if (file) writeFileSync(join(folder, file), block.code);
    for (const { command, output } of block.kind === "console" ? commandsOf(block) : []) {
      const options = { cwd: folder, encoding: "utf8", env: { PATH: process.env.PATH } };
      const { status, stdout } = spawnSync("bash", ["-euo", "pipefail", "-c", `exec 2>&1\n${command}`], options);
      expect(status, stdout).toBe(0);
      expectShown(stdout, output);
    }
  }
  return folder;
}

const others = pages.filter((page) => page !== TUTORIAL && blocksOf(page).some(({ kind }) => kind === "console"));

test.each(others)("the commands of %s print what it shows", (page) => {
  follow(page);
});

test("the tutorial leads to a page that shows what it says", async () => {
  const server = await preview({ root: follow(TUTORIAL), preview: { host: "127.0.0.1", port: 0 } });
  onTestFinished(() => server.close());
  const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath });
  onTestFinished(() => browser.close());

  const page = await browser.newPage();
  await page.goto(server.resolvedUrls.local[0]);
  const output = page.locator("output", { hasText: "MPa" });
  const shown = [await output.textContent()];
  await page.fill("[name=age]", "7");
  shown.push(await output.textContent());
  expect(shown).toEqual(readFileSync(TUTORIAL, "utf8").match(/(?<=\*\*)[\d.]+ MPa/g));
});
