// A cache that is read under other options, against its data parsed under those options.
import fc from "fast-check";
import { expect, test } from "vitest";
import { scratchFiles } from "../../../test/support/scratch.js";
import { Learner } from "../dist/index.js";
import { readCachedExamples } from "../dist/internal-node.js";
import { readExamples } from "../dist/node.js";

const file = scratchFiles();
const words = fc
  .array(fc.constantFrom("red", "shoes", "x:0.5", "7", "Oslo"), { maxLength: 4 })
  .map((all) => all.join(" "));
const namespaces = fc.array(fc.tuple(fc.constantFrom("", "a", "ad", "b", "c"), words), { minLength: 1, maxLength: 4 });
const line = fc.oneof(
  { weight: 1, arbitrary: fc.constant("\n") },
  {
    weight: 9,
    arbitrary: fc
      .tuple(fc.constantFrom("1", "-1 2", "0.5 'tag"), namespaces)
      .map(([label, all]) => `${label} ${all.map(([name, features]) => `|${name} ${features}`).join(" ")}\n`),
  },
);
const atParsing = fc.subarray(["--hash_seed 3", "--affix -2a", "--spelling b", "--redefine b:=c"]);
const afterParsing = fc.tuple(
  fc.subarray(["--noconstant", "--feature_limit 2"]),
  fc.constantFrom("", "--ignore a", "--keep a --keep b"),
  fc.constantFrom("", "--ngram 2", "--ngram a3 --skips 1", "--sort_features"),
);

test("gives the model that the data gives", () =>
  fc.assert(
    fc.asyncProperty(fc.array(line), atParsing, afterParsing, afterParsing, async (lines, common, written, read) => {
      const [data, cacheFile] = [file("data", lines), file("cache")];
      const modelOf = async (flags, source) => {
        const learner = new Learner(`-b 8 -q ab -k ${[common, flags].flat(2).join(" ")}`, { onWarning() {} });
        await learner.fit(source);
        return Buffer.from(learner.getModel()).toString("base64");
      };
      expect(await modelOf(written, readExamples(data, { cacheFile }))).toBe(
        await modelOf(written, readExamples(data)),
      );
      expect(await modelOf(read, readCachedExamples([cacheFile]))).toBe(await modelOf(read, readExamples(data)));
    }),
    { numRuns: Number(process.env.RUNS ?? 60) },
  ));
