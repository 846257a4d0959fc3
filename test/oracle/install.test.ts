// Each way to install, with plain npm, in an empty folder outside the checkout.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, describe, expect, test } from "vitest";

const MINUTES = 60_000;
const scratch = mkdtempSync(join(tmpdir(), "leveret-install-"));
afterAll(() => rmSync(scratch, { recursive: true }));

// What npm tells its scripts about this project must not reach another.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
);
const packages = readdirSync("packages").map((name) => resolve("packages", name));

function run(cwd, command, ...args) {
  try {
    return execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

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

const chances: number[] = new Learner({ oaa: 3, probabilities: true, lossFunction: "logistic" }).predict({ word: "a" });
// @ts-expect-error The option is misspelt.
export const misspelt = () => new Learner({ lossFuncton: "logistic" });
new Pipeline([new VowpalWabbitFeaturizer({ inputCols: ["word"], outputCol: "features" })])
  .fit(Table.fromRows([{ word: "a" }]))
  .then(() => console.log(chances.length, typeof readExamples));
`;

describe("the root's tarball", () => {
  let tarball = "";
  let folder = "";

  test("installs with no script run, and trains", { timeout: 3 * MINUTES }, () => {
    tarball = pack(".");
    folder = install("tarball", "--ignore-scripts", tarball, "@types/node@20");
    expectTraining(folder, "leveret", "leveret/node");
  });

  test("has types under strict, for modules and for CommonJS, and both run", () => {
    for (const file of ["typed.mts", "typed.cts"]) writeFileSync(join(folder, file), TYPED);
    run(folder, tool("tsc"), ..."--strict --module node16 --target es2022 --types node typed.mts typed.cts".split(" "));
    for (const file of ["typed.mjs", "typed.cjs"]) expect(run(folder, process.execPath, file)).toBe("3 function\n");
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
