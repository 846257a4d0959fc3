// A page pays for an optional reduction only if it imports it. Node has every one.
import { build } from "esbuild";
import { Learner, LinearLearner, ModelError, OptionError } from "leveret";
import { ftrl } from "leveret/ftrl";
import * as optional from "leveret/reductions";
import { expect, test } from "vitest";
import { catalog } from "../packages/bandit/dist/internal.js";
import { OPTIONAL_FLAGS } from "../packages/learner/dist/api/optional-reductions.js";

/** Bundles a page, and runs it. */
async function page(contents: string, resolveDir = process.cwd()) {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir },
    bundle: true,
    platform: "browser",
    format: "iife",
    globalName: "page",
    write: false,
    metafile: true,
    logLevel: "error",
    tsconfigRaw: {},
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  return { modules: Object.keys(inputs).join("\n"), ...new Function(`${outputFiles[0].text}; return page`)() };
}

const trained = new Learner({ ftrl: true, l1: 0.01 });
for (const line of ["1 | a b", "0 | b c", "1 | a"]) trained.learn(line);
const IMPORT = 'import { ftrl } from "leveret/ftrl"';

test("a page without the import lacks the code, and a flag, option or model names the import", async () => {
  const { modules, LinearLearner } = await page('export { LinearLearner } from "leveret";');
  expect(modules).toContain("optimizers/gd/");
  expect(modules).not.toContain("optimizers/ftrl/");
  expect(() => new LinearLearner("--coin")).toThrow(IMPORT);
  expect(() => new LinearLearner({ ftrlAlpha: 1 })).toThrow(IMPORT);
  for (const model of [trained.save(), trained.getModel()]) expect(() => LinearLearner.load(model)).toThrow(IMPORT);
});

test("a page that passes the import in trains and scores as Node does", async () => {
  const { modules, LinearLearner, ftrl } = await page(
    'export { LinearLearner } from "leveret"; export { ftrl } from "leveret/ftrl";',
  );
  expect(modules).toContain("optimizers/ftrl/");
  const model = new LinearLearner({ ftrl: true, l1: 0.01 }, { reductions: [ftrl] });
  for (const line of ["1 | a b", "0 | b c", "1 | a"]) model.learn(line);
  expect(model.save()).toEqual(trained.save());
  expect(LinearLearner.load(trained.save(), {}, { reductions: [ftrl] }).predict("| a")).toBe(trained.predict("| a"));
});

test("a page holds the optional reductions that it imports, and no others", async () => {
  const {
    modules,
    Learner: PageLearner,
    lda,
  } = await page('export { Learner } from "leveret"; export { lda } from "leveret/reductions";');
  expect(modules).not.toContain("label-trees/");
  expect(() => new PageLearner("--plt 3")).toThrow('import { labelTrees } from "leveret/reductions"');
  const [inPage, inNode] = [new PageLearner("--lda 6 -b 6", { reductions: [lda] }), new Learner("--lda 6 -b 6")];
  for (const model of [inPage, inNode]) model.learn("| a b:2");
  expect(inPage.save()).toEqual(inNode.save());
  expect(() => PageLearner.load(inNode.getModel())).toThrow('import { lda } from "leveret/reductions"');
});

test.each([
  ["leveret", "."],
  ["@leveret/learner", "packages/learner"],
])("a page's Learner from %s does not bring in what Node preloads", async (name, folder) => {
  const { modules } = await page(`export { Learner } from "${name}";`, `${process.cwd()}/${folder}`);
  expect(modules).toContain("api/catalog.js");
  expect(modules).not.toMatch(/api\/optional-(?!reductions)/);
});

test("Node preloads every optional reduction, and each has its export and the flags that are listed for it", () => {
  const flags = catalog.optional.map(({ name, options }) => [
    name,
    options.flatMap((group) => Object.values(group).map(({ flag }) => flag)).join(" "),
  ]);
  expect(Object.fromEntries(flags)).toEqual(OPTIONAL_FLAGS);
  expect(Object.keys(optional).sort()).toEqual(Object.keys(OPTIONAL_FLAGS).sort());
  for (const [name, item] of Object.entries(optional)) expect(item.name).toBe(name);
});

test("an import that is there already changes nothing, and anything else is refused", () => {
  expect(new Learner("--ftrl", { reductions: [ftrl, ftrl] }).save()).toEqual(new Learner("--ftrl").save());
  expect(() => new LinearLearner({}, { reductions: ["ftrl"] })).toThrow(OptionError);
  expect(() => LinearLearner.load(trained.save())).toThrow(ModelError);
});
