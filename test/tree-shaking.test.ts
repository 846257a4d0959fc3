import { statSync } from "node:fs";
import { resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { DataError, Learner, LinearLearner, ModelError } from "leveret";
import { expect, test } from "vitest";

async function bundled(name: string): Promise<string> {
  const stdin = { contents: `export { ${name} } from "leveret";`, resolveDir: process.cwd() };
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    tsconfigRaw: {},
  });
  return outputFiles[0].text;
}

test("a browser bundle holds only the stages that it imports, and no reader's library", async () => {
  const [learner, tokenizer] = [await bundled("Learner"), await bundled("RegexTokenizer")];
  expect(tokenizer).toContain('"RegexTokenizer"');
  expect(learner).not.toContain("stageName");
  expect(learner.match(/automatic policy|interceptVariances|precisionGained/g)).toBeNull();
  for (const code of [learner, tokenizer]) expect(code.match(/"LinearRegression"|flechette|papaparse/g)).toBeNull();
});

test("a page pays only for what it imports, and under 90 KB for LinearLearner", async () => {
  expect(gzipSync(await bundled("murmur3")).length).toBeLessThan(2000);
  expect(gzipSync(await bundled("LinearLearner")).length).toBeLessThan(90_000);
});

test("LinearLearner has Learner's numbers and models, and names what it lacks", () => {
  const flags = "--loss_function logistic --binary -q ua";
  const [linear, full] = [new LinearLearner(flags), new Learner(flags)];
  for (const line of ["1 |u a |a b:2", "-1 |u c |a b", "1 |u a |a d"])
    expect(linear.learn(line)).toBe(full.learn(line));
  expect(linear.save()).toEqual(full.save());

  const fromJson = new Learner("--json");
  fromJson.learn('{"_label":1,"x":2}');
  const loaded = LinearLearner.load(fromJson.save());
  expect(loaded.predict({ x: 1 })).toBe(fromJson.predict({ x: 1 }));
  expect(() => loaded.predict('{"x":1}')).toThrow(DataError);
  expect(() => LinearLearner.load(new Learner("--oaa 3").save())).toThrow(ModelError);
  expect(() => new LinearLearner("--ftrl")).toThrow("--ftrl");
});

test.each(["ExportedOnlineModel", "ExportedLearner"])("%s is under 20 KB", async (name) => {
  expect(gzipSync(await bundled(name)).length).toBeLessThan(20_000);
});

test.each(["execution/simd/kernel", "parsers/common/scanner"])(
  "a page's %s is shorter, and has the same bytes",
  async (name) => {
    const path = `dist/browser/packages/learner/src/${name}.generated.js`;
    const [hex] = Object.values(await import(resolve(`packages/learner/src/${name}.generated.ts`)));
    expect(Object.values(await import(resolve(path)))).toEqual([hex]);
    expect(statSync(path).size).toBeLessThan(0.65 * hex.length);
  },
);
