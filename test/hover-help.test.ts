// What an editor shows over an option, with the declarations that the build ships. The language service is that of
// TypeScript 6, since 7.0's shows no comment through a mapped type.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "@typescript/typescript6";
import { expect, test } from "vitest";
import * as leveret from "../dist/index.js";
import { catalog } from "../packages/bandit/dist/internal.js";
import { tableOf } from "../packages/learner/dist/internal.js";
import { userProject } from "./support/type-checker.js";

/** The comment shown at the `‸` in each line of a program that has the library as `leveret`. */
function hovers(lines: string[]): string[] {
  const project = userProject(["program.mts"]);
  const path = join(project, "program.mts");
  const marked = ['import * as leveret from "leveret";', ...lines].join("\n");
  writeFileSync(path, marked.replaceAll("‸", ""));
  const { options } = ts.parseJsonConfigFileContent(
    JSON.parse(readFileSync(join(project, "tsconfig.json"), "utf8")),
    ts.sys,
    project,
  );
  const service = ts.createLanguageService({
    fileExists: ts.sys.fileExists,
    readFile: ts.sys.readFile,
    getCurrentDirectory: () => project,
    getCompilationSettings: () => options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getProjectVersion: () => "1",
    getScriptFileNames: () => [path],
    getScriptVersion: () => "1",
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(readFileSync(name, "utf8")),
  });
  return [...marked.matchAll(/‸/g)].map(({ index }, marksBefore) => {
    const { documentation, tags = [] } = service.getQuickInfoAtPosition(path, index - marksBefore);
    const tagLines = tags.map(({ name, text }) => `@${name} ${ts.displayPartsToString(text)}`);
    return [ts.displayPartsToString(documentation), ...tagLines].join("\n");
  });
}

test("an option shows its help, its flag and its default wherever it is given", () => {
  const shown = hovers([
    "new leveret.Learner({ ‸learningRate: 1 });",
    "new leveret.Learner({ oaa: 3, ‸learningRate: 1 });",
    "leveret.Learner.load(new Uint8Array(), { ‸learningRate: 1 });",
    "new leveret.LinearLearner({ ‸learningRate: 1 });",
    "new leveret.ActiveLearner({ ‸learningRate: 1 });",
    "new leveret.Bandit({ policy: { ‸learningRate: 1 } });",
    "const options: leveret.LearnerOptions = { ‸learningRate: 1 };",
  ]);
  expect(shown).toEqual(shown.map(() => expect.stringMatching(/Learning rate.*--learning_rate.*default\W+0\.5/s)));
});

test("a parameter shows its help and its default", () => {
  expect(
    hovers([
      "new leveret.RandomForestRegressor({ ‸maxDepth: 3 });",
      "new leveret.RandomForestRegressor().params.‸maxDepth;",
      "new leveret.VowpalWabbitRegressor({ ‸numPasses: 3 });",
      "new leveret.Bandit({ ‸waitMs: 3 });",
    ]),
  ).toEqual([
    expect.stringMatching(/root to a leaf.*default\W+5/s),
    expect.stringMatching(/root to a leaf.*default\W+5/s),
    expect.stringMatching(/passes.*default\W+1/s),
    expect.stringMatching(/waits.*default\W+600000/s),
  ]);
});

test("every option of Learner and every parameter of a stage shows its own help", () => {
  const options = tableOf(catalog).options.map(({ name, help }) => [
    `new leveret.Learner({ ‸${name}: 0 as never });`,
    help,
  ]);
  const params = Object.entries(leveret)
    .filter(([, Class]) => Class?.paramSpecs)
    .flatMap(([stage, { paramSpecs }]) =>
      Object.entries(paramSpecs).map(([name, { help }]) => [`(0 as never as leveret.${stage}).params.‸${name};`, help]),
    );
  const all = [...options, ...params];
  expect(all.length).toBeGreaterThan(500);
  const shown = hovers(all.map(([line]) => line));
  expect(all.filter(([, help], at) => !help || !shown[at].includes(help)).map(([line]) => line)).toEqual([]);
});

test("the packages' own declarations have the help too", () => {
  expect(readFileSync("packages/learner/dist/api/base-catalog.d.ts", "utf8")).toContain(
    "The flag is `--learning_rate`",
  );
});
