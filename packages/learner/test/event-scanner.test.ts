// The WebAssembly scanner of events against the dsjson parser, which is its reference.
import fc from "fast-check";
import { expect, test } from "vitest";
import { catalog } from "../src/catalog.js";
import { tableOf } from "../src/engine.js";
import { LABEL_END, LINE, MARKS, ROW_WIDTH, RUNS_END, TAG_END } from "../src/examples/batch.js";
import { BatchBuilder } from "../src/examples/batch-builder.js";
import { featureRules } from "../src/examples/feature-rules.js";
import { settingsFrom } from "../src/options/flags.js";
import { DsjsonParser } from "../src/parsers/json/dsjson-parser.js";
import { parseLines } from "../src/parsers/line-parser.js";
import { SimdScanner } from "../src/parsers/simd-scanner.js";

/** The batch, and how many lines were left to the reference. */
function parse(flags, text, withScanner) {
  const rules = featureRules(settingsFrom(tableOf(catalog), flags), false);
  const builder = new BatchBuilder(rules);
  const scanner = withScanner ? SimdScanner.for(builder) : undefined;
  const bytes = scanner?.input ?? new Uint8Array(3 * text.length + 64);
  const { written } = new TextEncoder().encodeInto(text, bytes);
  scanner?.lend();
  const format = { syntax: "dsjson", rules, chainHash: flags.includes("--chain_hash"), multiline: true };
  const parser = new DsjsonParser(builder, format, scanner);
  let left = 0;
  const parseLine = (...args) => ++left && parser.parseLine(...args);
  parseLines({ parseLine, parseUsualLines: (...args) => parser.parseUsualLines(...args) }, builder, bytes, written);
  return { batch: contents(builder), left };
}

/** Each example's features by letter, as the learner groups them. */
function contents({ size, lines, rows, text, features, importances, problems }) {
  const words = (start, end) => Buffer.from(text.subarray(start, end)).toString();
  const examples = Array.from({ length: size }, (_, index) => {
    const [before, row] = [index * ROW_WIDTH, (index + 1) * ROW_WIDTH];
    const letters = new Map();
    for (let run = rows[before + RUNS_END]; run < rows[row + RUNS_END]; run++) {
      const list = letters.get(features.runLetters[run]) ?? [];
      for (let at = features.runBounds[run]; at < features.runBounds[run + 1]; at++) {
        list.push(`${features.runNamespaces[run]}^${features.hashes[at]}:${features.values[at]}`);
      }
      letters.set(features.runLetters[run], list);
    }
    const label = words(rows[before + TAG_END], rows[row + LABEL_END]).trim();
    const tag = words(rows[row + LABEL_END], rows[row + TAG_END]);
    const marks = rows[row + MARKS];
    return [label, tag, label && importances[index], rows[row + LINE], marks, [...letters].join(" ")];
  });
  return { lines, examples, problems };
}

const mostly = (usual, ...others) =>
  fc.noBias(fc.oneof({ weight: 60, arbitrary: usual }, { weight: 1, arbitrary: fc.constantFrom(...others) }));
const text = (units) => fc.string({ unit: fc.constantFrom(...units), minLength: 1, maxLength: 20, size: "max" });
const key = mostly(fc.oneof(text("abuz01é"), text("0123456789")), "", " a", "a b", "a ", "_id", "_text", "_Tag", '"');
const word = mostly(
  fc.oneof(text("abz0:|é"), text("0123"), fc.constant("New York")),
  "",
  " a",
  "a ",
  "1.5",
  "1.5e-3",
  "\n",
);
const number = mostly(
  fc.integer({ min: -999, max: 999 }).map((n) => n / 7),
  0,
  1e-7,
  1e21,
  1e40,
  12345678901234567000,
);
const some = (keys, values, maxKeys) => fc.dictionary(keys, values, { maxKeys });
const fields = some(key, fc.oneof(word, number, fc.constantFrom(true, false, null)), 3);
const inner = fc.oneof(fields, fields, fc.array(number, { maxLength: 3 }), fc.array(fields, { maxLength: 2 }));
const row = fc
  .tuple(
    fc.constantFrom({}, { _tag: "t 1" }, { _note: [{ a: "]" }] }),
    some(fc.constantFrom("a", "b", "user"), inner, 2),
    some(text("abuz"), word, 1),
  )
  .map((parts) => Object.assign({}, ...parts));
const event = fc
  .tuple(
    mostly(
      fc.record({
        _label_cost: fc.constantFrom(-1, 0, 0.25),
        _label_probability: fc.constantFrom(0.1, 1),
        _label_Action: fc.nat(3),
        _labelIndex: fc.nat(1),
      }),
      {},
      { _label_cost: 1 },
      { _labelIndex: 9 },
      { _label_probability: 0, _label_cost: 1, _labelIndex: 0 },
    ),
    row,
    fc.array(row, { minLength: 2, maxLength: 3 }),
    mostly(fc.constant({}), { x: 1 }),
    mostly(
      fc.constantFrom({}, { pdrop: 0.3, EventId: "e", _skipLearn: false }),
      { pdrop: 1 },
      { a: [] },
      { _skipLearn: true },
      { _label_cost: 2 },
    ),
  )
  .map(([label, shared, _multi, later, more]) =>
    JSON.stringify({ ...label, a: [2, 1], c: { ...shared, _multi, ...later }, p: [0.5, 0.5], ...more }),
  );
const line = fc.tuple(event, fc.nat(12), fc.nat()).map(([json, form, place]) => {
  const at = place % json.length;
  const forms = [
    json.slice(0, at),
    json.slice(0, at) + json.slice(at + 1),
    `${json}\r`,
    json.replaceAll('":', '": ').replaceAll(",", ", "),
  ];
  return forms[form] ?? json;
});

test("the scanner takes many events, and gives the parser's batch", () => {
  const flags = fc.subarray([
    "--chain_hash",
    "--hash all",
    "--hash_seed 7",
    "--ignore b",
    "--noconstant",
    "-q ua",
    "--ngram 2",
  ]);
  let [all, left] = [0, 0];
  fc.assert(
    fc.property(flags, fc.array(line, { minLength: 1, maxLength: 6 }), (words, lines) => {
      const [fast, plain] = [true, false].map((withScanner) =>
        parse(words.join(" "), `${lines.join("\n")}\n`, withScanner),
      );
      expect(fast.batch).toEqual(plain.batch);
      all += lines.length;
      left += fast.left;
    }),
    { numRuns: Number(process.env.RUNS ?? 150) },
  );
  expect(left / all).toBeLessThan(0.8);
});
