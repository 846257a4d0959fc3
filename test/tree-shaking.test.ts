import { build } from "esbuild";
import { expect, test } from "vitest";

async function bundled(name: string): Promise<string> {
  const stdin = { contents: `export { ${name} } from "leveret";`, resolveDir: process.cwd() };
  const { outputFiles } = await build({ stdin, bundle: true, format: "esm", write: false, tsconfigRaw: {} });
  return outputFiles[0].text;
}

test("a browser bundle holds only the stages that it imports, and no reader's library", async () => {
  const [learner, tokenizer] = [await bundled("Learner"), await bundled("RegexTokenizer")];
  expect(tokenizer).toContain('"RegexTokenizer"');
  expect(learner).not.toContain("stageName");
  for (const code of [learner, tokenizer]) expect(code.match(/"LinearRegression"|flechette|papaparse/g)).toBeNull();
});
