import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { asJson, jsonFeatures } from "../../../test/support/json-arbitraries.js";
import { DataError, Learner } from "../dist/index.js";
import { fitted } from "./support/fit-file.js";

const indices = (learner, example) =>
  learner
    .explain(example)[0]
    .contributions.filter(({ feature }) => feature !== "Constant")
    .map(({ index }) => index);

test("hashes as text and objects do", () => {
  expect(indices(new Learner(), "|namespace feature")).toEqual([242309]);
  expect(indices(new Learner(), { namespace: { feature: 1 } })).toEqual([242309]);
  expect(indices(new Learner({ json: true }), '{"namespace":{"feature":1}}')).toEqual([242309]);
});

test("joins a key to its string, or chains them", () => {
  const line = '{"ns":{"loc":"New York"}}';
  expect(indices(new Learner("--json"), line)).toEqual([213749]);
  expect(indices(new Learner("--json --chain_hash"), line)).toEqual([140314]);
  expect(indices(new Learner(), JSON.parse(line))).toEqual([140314]);
});

test("the fast path agrees with the one that keeps names", () => {
  const word = fc.string({ unit: fc.constantFrom(...'abz09-.é| :\\"!~'), maxLength: 11 });
  const flat = fc.dictionary(word, fc.oneof(word, fc.integer({ min: -9, max: 9 })));
  const objects = fc.oneof(jsonFeatures, fc.dictionary(word, flat)).map((object) => ({ ...object, _label: 1 }));
  const flags = fc.subarray(["--chain_hash", "--hash all", "--hash_seed 3"]);
  fc.assert(
    fc.property(objects, fc.nat(2), flags, (object, indent, more) => {
      const line = JSON.stringify(object, null, indent).replaceAll("\n", "");
      const [fast, named] = ["", "--keep_names"].map((names) => {
        const learner = new Learner(`--json -b 10 --quiet ${names} ${more.join(" ")}`);
        learner.learn(line);
        learner.learn(line);
        return Buffer.from(learner.getModel());
      });
      expect(fast.equals(named)).toBe(true);
    }),
    { numRuns: 120 },
  );
});

test("a damaged line gives a result or a DataError", () => {
  const learners = ["--json", "--dsjson"].map((flag) => new Learner(`${flag} -b 8 --quiet`));
  const scrap = fc.constantFrom("", '"', "\\", "{", "}", "[", "]", ",", ":", "\\u12", "-", "1e", '"_multi":[', "\n");
  const outcomes = new Set();
  fc.assert(
    fc.property(
      asJson(jsonFeatures.map((c) => ({ _label: 1, c }))),
      fc.nat(),
      fc.nat(9),
      scrap,
      (line, place, gone, put) => {
        const at = place % line.length;
        for (const learner of learners) {
          try {
            expect(learner.learn(line.slice(0, at) + put + line.slice(at + gone))).toBeTypeOf("number");
            outcomes.add("learned");
          } catch (error) {
            expect(error).toBeInstanceOf(DataError);
            outcomes.add("refused");
          }
        }
      },
    ),
    { numRuns: 500 },
  );
  expect(outcomes).toEqual(new Set(["learned", "refused"]));
});

test.each([
  [`${'{"a":'.repeat(100_000)}1${"}".repeat(100_000)}`, /nested more than 64 deep/],
  ['{"a":1,"b" 2}', /expected a colon at byte 12, got "2}"/],
  ['[{"a":1}]', /JSON array/],
  ['{"_label":{"Lable":1}}', /"Lable" is no part of a label/],
  ['{"_multi":[{"a":1}]}', /_multi needs a learner of actions/],
  ['{"x":NaN}', /"x" is not a finite/],
  ['{"x":[1,null,2]}', /null takes no position/],
])("refuses bad input %#", (line, message) => {
  expect(() => new Learner({ json: true }).learn(line)).toThrow(message);
});

test("names what is wrong with a file", async () => {
  await expect(fitted("--json", '{\n  "_label": 1\n}\n')).rejects.toThrow(
    /line 2: this object is spread over several lines/,
  );
  const { warnings, examples } = await fitted("--json", '{"_label":1,"x":"1.5"}\n{"_label":1,"x":" a"}\n{"_lab');
  expect(examples).toBe(2);
  expect(warnings).toEqual([
    expect.stringMatching(/^line 1: "1.5" under "x" is in quotes/),
    expect.stringMatching(/^line 2: " a" under "x" starts or ends with a space/),
    expect.stringMatching(/^line 3: the example is skipped: the line ends inside/),
  ]);
});

describe.each(["--json", "--json --chain_hash", "--json --keep_names", "--dsjson"])("under %s", (flags) => {
  const warningsOf = async (...rows) => {
    const lines = rows.map((c) => (flags === "--dsjson" ? { _label: 1, c } : { _label: 1, ...c }));
    return (await fitted(flags, lines.map((line) => `${JSON.stringify(line)}\n`).join(""))).warnings;
  };

  test("a key that is a number on some lines and a string on others draws one warning", async () => {
    const [number, missing] = [{ user: { age: 31 } }, { user: { age: "n/a" } }];
    expect(await warningsOf(number, number, missing, number, missing)).toEqual([
      expect.stringMatching(/^line 3: "age" is "n\/a" here and a number on an earlier line; .* write null/),
    ]);
    expect(await warningsOf({ x: "" }, { x: 0 })).toEqual([expect.stringMatching(/^line 2: "x" is a number here/)]);
  });

  test("null, the same key in another namespace, and hexadecimal ids draw none", async () => {
    const rows = [
      { a: { x: 1 } },
      { a: { x: null } },
      { b: { x: "NA" } },
      { b: { x: "12e45678" } },
      { b: { x: true } },
    ];
    expect(await warningsOf(...rows)).toEqual([]);
  });
});

test("a saved learner keeps its syntax, unless it is given another", () => {
  const learner = new Learner({ json: true });
  learner.learn('{"_label":2,"x":1}');
  const expected = learner.predict({ x: 1 });
  expect(Learner.load(learner.save()).predict('{"x":1}')).toBe(expected);
  expect(Learner.load(learner.save(), { csv: true, csvHeader: "x", quiet: true }).predict("1")).toBe(expected);
});
