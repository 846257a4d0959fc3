// The WebAssembly scanner against the JSON parsers, which are its reference.
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { DsjsonParser } from "../src/parsers/json/dsjson-parser.js";
import { JsonParser } from "../src/parsers/json/json-parser.js";
import { contents, digits, joined, parse } from "./support/scanning.js";

const { constant, constantFrom, oneof } = fc;
// An event has many parts, and one odd part is enough to make it unusual.
const mostly = (usual, ...others) =>
  oneof({ weight: 80, arbitrary: usual }, { weight: 1, arbitrary: constantFrom(...others) });
const quoted = (text) => text.map((inside) => `"${inside}"`);
const list = (open, entries, close) =>
  fc
    .tuple(entries, constantFrom(",", ",", ", ", " ,\t"), mostly(constantFrom("", "", " "), ",", "x"))
    .map(([all, comma, last]) => `${open}${all.join(comma)}${last}${close}`);
const member = (key, value) => joined(quoted(key), mostly(constantFrom(":", ":", " : "), ""), value);
const keyed = (keys, value) => member(constantFrom(...keys), value);
const few = (entry) => fc.array(entry, { maxLength: 3 });

const number = joined(
  constantFrom("", "", "-"),
  mostly(oneof(digits(1, 3), digits(1, 20)), "", "NaN", "2147483648"),
  oneof(constantFrom("", ".0"), joined(constant("."), digits(1, 9))),
  mostly(constantFrom("", "", "", "e-02", "E+3"), "e", "e38", "e-45", "e400"),
);
const piece = mostly(
  constantFrom(..."aabuz01_é", "abcdefgh", "a b", ":", "|", "\\\\", '\\"', "\\/", "\\u00e9", "\\u20AC", "\\u003a"),
  ...[" ", "\t", "\\n", "\\u0020", "\\ud83d\\ude00", "\\u12", "\\x", '"'],
);
const word = mostly(
  oneof({ weight: 4, arbitrary: fc.string({ unit: piece, minLength: 1, maxLength: 5 }) }, digits(1, 10)),
  ...["", "0.5", "-1e-2", "2.0", "1e99", "12e345ab"],
);
const scalar = oneof(quoted(word), quoted(word), number, mostly(constantFrom("true", "false", "null"), "tru", '""'));
const unused = constantFrom('[{"v":1.0,"EventId":"a]\\n"}]', '{"m":"N/A"}', "[0.25,0.5,0.125,0.125]", '"1"', "-1");
const count = mostly(constantFrom("0", "0", "1", "1.0"), "-1", "0.5", "7", "3e9", "null", '"1"');
const outcome = [
  keyed(["_label_cost", "_label_Cost"], mostly(number, "null", "1e39")),
  keyed(["_label_probability"], mostly(constantFrom("0.25", "1", "1.00", "8.166667E-01"), "0", "1.5", "null")),
  keyed(["_label_Action", "_label_action"], count),
];

const { members } = fc.letrec((tie) => ({
  members: few(
    oneof(
      { maxDepth: 3, depthIdentifier: "members" },
      member(word, scalar),
      member(word, scalar),
      keyed(["User", "a", "b", "bb", "42"], oneof(tie("object"), tie("array"))),
      mostly(
        oneof(
          keyed(["_text", "_tag", "_TAG"], quoted(word)),
          keyed(["_other", "_p"], unused),
          keyed(["_label"], oneof(number, constant('"0:1:0.5"'))),
        ),
        ...[
          '"_slots":[{}]',
          '"_multi":[]',
          '"_multi":null',
          '"_tag":1',
          '"_label":{"Label":1}',
          '"_labels":1',
          '"_label_cost":1',
        ],
      ),
    ),
  ),
  object: list("{", tie("members"), "}"),
  array: list("[", few(oneof(mostly(number, "null", "[1]", "true"), quoted(word), tie("object"))), "]"),
}));

const actions = keyed(["_multi"], list("[", fc.array(list("{", members, "}"), { minLength: 2, maxLength: 3 }), "]"));
const label = fc.option(fc.tuple(...outcome, keyed(["_labelIndex"], count)), { nil: [] });
const object = (...groups) =>
  list(
    "{",
    fc.tuple(...groups).map((all) => all.flat()),
    "}",
  );
const context = (multiline) => [members, multiline ? actions : mostly(constant([]), '"_multi":[{}]'), members];
const extras = few(
  mostly(
    oneof(
      keyed(["o", "VWState", "EventId", "_outcomes"], unused),
      constantFrom('"pdrop":0.3', '"_skipLearn":false', '"c":null'),
    ),
    ...['"pdrop":1', '"_skipLearn":true', '"_label_cost":1', '"a":[]', '"o":[', '"_labelIndex":1'],
  ),
);

/** Now and then cut short, or short of one character. */
const damaged = (line) =>
  fc.tuple(line, fc.nat(9), fc.nat()).map(([json, form, place]) => {
    const at = place % json.length;
    return [json.slice(0, at), json.slice(0, at) + json.slice(at + 1)][form - 4] ?? json;
  });

const cases = fc
  .record({
    syntax: constantFrom("dsjson", "dsjson", "json"),
    multiline: constantFrom(true, true, false),
    chainHash: fc.boolean(),
  })
  .chain((format) => {
    const line =
      format.syntax === "json"
        ? object(label, ...context(format.multiline))
        : object(
            label,
            extras,
            mostly(constant('"a":[1,2]'), []),
            keyed(["c"], object(...context(format.multiline))),
            extras,
          );
    const ended = joined(mostly(damaged(line), "", "{", "[1]", '{"a":[1]}', "{}{}"), constantFrom("\n", "\n", "\r\n"));
    return fc.tuple(
      constant(format),
      fc.array(ended, { minLength: 1, maxLength: 4 }).map((all) => all.join("")),
    );
  });
const flags = fc.subarray(["--hash all", "--hash_seed 9", "--noconstant", "--ignore b", "-q Ub", "--ngram a2"]);

/** Checks that both ways agree, and returns how many lines the scanner took. */
function linesTaken(words, text, format) {
  const expected = contents(parse(words, text, false, format));
  const fallback = vi.spyOn((format.syntax === "json" ? JsonParser : DsjsonParser).prototype, "parseLine");
  const scanned = contents(parse(words, text, true, format));
  const left = fallback.mock.calls.length;
  fallback.mockRestore();
  expect(scanned).toEqual(expected);
  return Math.max(scanned.lines - left, 0);
}

test("gives the parsers' features, labels and warnings", () => {
  const numRuns = Number(process.env.RUNS ?? 300);
  let taken = 0;
  fc.assert(
    fc.property(flags, cases, (words, [format, text]) => {
      taken += linesTaken(words.join(" "), text, format);
    }),
    { numRuns },
  );
  expect(taken).toBeGreaterThan(numRuns / 4);
});

const DECISIONS = { syntax: "dsjson", multiline: true, chainHash: false };
const event = (context) => `${JSON.stringify({ a: [1], c: context })}\n`;

test("takes an event as Personalizer logs it", () => {
  const logged = {
    ...{ _label_cost: -1, _label_probability: 0.816666663, _label_Action: 2, _labelIndex: 1 },
    o: [{ v: 1, EventId: "7f3e", ActionTaken: false }],
    ...{ Timestamp: "2024-03-01T10:00:00.1230000Z", Version: "1", EventId: "7f3e", DeferredAction: false, a: [2, 1] },
    c: {
      FromUrl: [{ place: "São Paulo" }, { device: { mobile: true, agent: "Mozilla/5.0 (X11; Linux)" } }],
      _multi: ["tea", "iced coffee"].map((id) => ({ _tag: id, i: { constant: 1, id }, j: [{ size: [0.5, 2] }] })),
      hour: 10,
    },
    ...{ p: [0.816666663, 0.183333337], VWState: { m: "N/A" }, pdrop: 0.5, _original_label_cost: -1 },
  };
  expect(linesTaken("", `${JSON.stringify(logged)}\n`, DECISIONS)).toBe(1);
});

test.each([
  ["actions", "", event({ _multi: Array(5000).fill({ x: 1 }) })],
  ["namespaces", "", event({ _multi: [{}], a: Array(40_000).fill({ x: 1 }) })],
  ["nesting", "", event({ _multi: [JSON.parse(`${'{"a":'.repeat(70)}1${"}".repeat(70)}`)] })],
  ["rows", "", event({ _multi: Array(1000).fill({}) }).repeat(140)],
  ["features", "--ngram 4", event({ _multi: [{ a: Array(2000).fill(1) }] }).repeat(100)],
])("input with more %s than the scanner has room for comes out the same", (_, words, lines) => {
  linesTaken(words, `${event({ _multi: [{ first: 1 }] })}${lines}${event({ _multi: [{ last: 1 }] })}`, DECISIONS);
});

test("takes lines with numbers in quotes, keys of mixed kinds and hexadecimal ids once their warnings are given", () => {
  const lines = [31, "n/a"].map((age) => event({ _multi: [{ price: "1.5", age, id: "12e45678" }] })).join("");
  expect(linesTaken("", lines.repeat(5), DECISIONS)).toBe(8);
});
