import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { DataError, Learner, OptionError } from "../dist/index.js";
import { readExamples } from "../dist/node.js";
import { asJson, jsonFeatures } from "./support/json-arbitraries.js";
import { scratchFolder } from "./support/scratch.js";

const folder = scratchFolder(afterAll);
let files = 0;

/** The model that a file gives, and the warnings on the way. */
async function fitted(flags, content) {
  const path = join(folder, `data${files++}`);
  writeFileSync(path, content);
  const warnings = [];
  const learner = new Learner(flags, { onWarning: (message) => warnings.push(message.replace(`${path}, `, "")) });
  const { examples } = await learner.fit(readExamples(path));
  return { model: Buffer.from(learner.getModel()), warnings, examples, path };
}

const indices = (learner, example) =>
  learner
    .explain(example)[0]
    .contributions.filter(({ feature }) => feature !== "Constant")
    .map(({ index }) => index);

describe("JSON", () => {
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
            } catch (error) {
              expect(error).toBeInstanceOf(DataError);
            }
          }
        },
      ),
      { numRuns: 500 },
    );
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

  test("a saved learner keeps its syntax, unless it is given another", () => {
    const learner = new Learner({ json: true });
    learner.learn('{"_label":2,"x":1}');
    const expected = learner.predict({ x: 1 });
    expect(Learner.load(learner.save()).predict('{"x":1}')).toBe(expected);
    expect(Learner.load(learner.save(), { csv: true, csvHeader: "x", quiet: true }).predict("1")).toBe(expected);
  });
});

describe("Decision Service JSON", () => {
  const flags = "--dsjson --cb_explore_adf -q ui";
  const event = (id, p = "0.5", more = "") =>
    `{"_label_cost":-1,"_label_probability":${p},"_labelIndex":1,"EventId":"${id}",${more}"a":[2,1],` +
    `"c":{"u":{"k":"x"},"_multi":[{"i":{"id":"a"}},{"i":{"id":"b"}}]}}`;
  const good = [event("a"), event("b")];

  test("names the line and the event of a bad probability, and counts by reason", async () => {
    const bad = ["NaN", '"NaN"', "0", "1.5"].map((p, at) => event(`bad${at}`, p));
    const others = [
      event("later", "0.5", '"_skipLearn":true,'),
      "checkpoint",
      '{"EventId":"r","v":1}',
      event("gone", "0.5", '"pdrop":1,'),
    ];
    const { model, warnings } = await fitted(flags, [good[0], ...bad, ...others, "", good[1]].join("\n"));
    expect(model.equals((await fitted(flags, good.join("\n"))).model)).toBe(true);
    expect(warnings).toEqual(
      [
        /^line 2: event "bad0" is skipped: the probability is nan/i,
        /^line 6: event "later" is skipped: it is marked _skipLearn/,
        /^line 7: the line is skipped/,
        /^line 8: event "r" is skipped: it has no context/,
        /^line 9: event "gone" is skipped: pdrop is 1/,
        /^3 more like this: line 2/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
    await expect(fitted(`${flags} --strict_parse`, bad[2])).rejects.toThrow(/line 1: event "bad2" is skipped/);
  });

  test("a last line cut anywhere loses nothing else, even in a strict run", async () => {
    const last = event("c\\u00e9", "5e-1", '"_skipLearn":false,"o":null,');
    for (let length = 1; length < last.length; length++) {
      const learner = new Learner(`${flags} -b 4 --quiet`);
      expect((await learner.fit([...good, last.slice(0, length)])).examples).toBe(2);
    }
  });

  test("an event that is skipped when given alone says why", () => {
    expect(() => new Learner(flags).learn(event("e", "0"))).toThrow(/event "e" is skipped: the probability is 0/);
  });
});

describe("CSV", () => {
  const clean = "_label,u|age,u|city,note\n1,31.5,Zürich,a b\n-1,22,Köln,\n1,,Köln,c\n";

  test("gives the features of the same text", async () => {
    const text = "1 |u age:31.5 city:Zürich | note:x\n-1 |u age:22\n";
    const [fromCsv, fromText] = [
      await fitted("--csv", "_label,u|age,u|city,note\n1,31.5,Zürich,x\n-1,22,,\n"),
      await fitted("", text),
    ];
    expect(fromCsv.model.equals(fromText.model)).toBe(true);
  });

  test.each([
    ["semicolons", clean.replaceAll(",", ";")],
    ["tabs", clean.replaceAll(",", "\t")],
    ["a sep= line", `sep=;\n${clean.replaceAll(",", ";")}`],
    ["a byte-order mark and CRLF", `\ufeff${clean.replace("_label", '"_label"').replaceAll("\n", "\r\n")}`],
    ["CR", clean.replaceAll("\n", "\r")],
    ["UTF-16", Buffer.from(`\ufeff${clean}`, "utf16le")],
    ["spaces around cells", clean.replaceAll(",", " , ")],
    ["blank rows", `\n${clean.replaceAll("\n", "\n\n,,,\n")}`],
    ["a repeated header", clean.replace("-1,", `${clean.split("\n")[0]}\n-1,`)],
    ["no last newline", clean.trimEnd()],
  ])("%s give the clean file's model", async (_, content) => {
    const { model, warnings } = await fitted("--csv", content);
    expect(warnings).toEqual([]);
    expect(model.equals((await fitted("--csv", clean)).model)).toBe(true);
  });

  test.each([
    [
      "",
      `Sales report\n${clean}`,
      /line 2: this line looks like the header; remove the title above it, "Sales report"/,
    ],
    ["", "_label,x\n1,2,5\n", /line 2: the row has 3 cells.*decimal comma/],
    ["", '_label,x\n1,"a\nb"\n1,"open\n1,c\n', /line 4: the quote that opens cell 2 is never closed/],
    ["--csv_separator ,", "_label;x\n1;2\n", /line 1: .*give --csv_separator ';'/],
    ["--strict_parse", "_label;x\n1;2,5\n", /line 2: "2,5" in the column "x" has a decimal comma/],
    ["--csv_header _label,x", "a,b,c\n", /line 1: the header has 3 cells, but --csv_header names 2/],
  ])("names the cause %#", async (flags, content, message) => {
    await expect(fitted(`--csv ${flags}`, content)).rejects.toThrow(message);
  });

  test("says when nothing can be learnt, and when a column is mixed", async () => {
    const { warnings } = await fitted("--csv", "label,x\n1,2\n1,NA\n");
    expect(warnings).toEqual([
      expect.stringMatching(/is named _label/),
      expect.stringMatching(/"x" holds numbers and also "NA"/),
    ]);
  });

  test("threads, caches and rows agree on a large file with line breaks in its cells", async () => {
    const rows = Array.from(
      { length: 9000 },
      (_, row) => `${row % 3},"${"long ".repeat(200)}\r\n""${row % 50}""",${row % 7}`,
    );
    const header = '_label,"the\ntext",n';
    const { model, examples, warnings, path } = await fitted(
      "--csv -c",
      `${[header, ...rows, "1,x,inf"].join("\n")}\n`,
    );
    expect(examples).toBe(9001);
    expect(warnings).toEqual([expect.stringMatching(/^line 18003: "inf"/)]);
    const cache = readFileSync(`${path}.leveret-cache`);
    for (const data of [readExamples(path), [header, ...rows, "1,x,inf"]]) {
      const learner = new Learner("--csv -c", { onWarning() {} });
      await learner.fit(data);
      expect(model.equals(learner.getModel())).toBe(true);
    }
    expect(cache.equals(readFileSync(`${path}.leveret-cache`))).toBe(true);
  });

  test("a row given alone needs named columns", () => {
    expect(() => new Learner({ csv: true }).learn("1,2")).toThrow(/csvHeader/);
  });
});

test.each([
  ["--csv --json", /--csv cannot be used with --json/],
  ["--csv_header a,b", /--csv_header needs --csv/],
  ["--csv --csv_no_file_header", /needs --csv_header/],
  ["--csv --csv_separator :", /one ASCII character/],
  ["--json --affix -2", /--affix cannot be used with --json/],
])("%s fails at construction", (flags, message) => {
  expect(() => new Learner(flags)).toThrow(OptionError);
  expect(() => new Learner(flags)).toThrow(message);
});
