// The WebAssembly scanner against the CSV parser, which is its reference.
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { CsvParser } from "../src/parsers/csv/csv-parser.js";
import { NewlineEscaper } from "../src/parsers/csv/newline-escaper.js";
import { NumberScanner } from "../src/text/number-scanner.js";
import { contents, digits, joined, mostly, parse } from "./support/scanning.js";

const { constant, constantFrom, oneof } = fc;
const number = joined(
  constantFrom("", "", "-"),
  oneof(digits(1, 3), digits(1, 14)),
  oneof(constant(""), joined(constant("."), digits(0, 9))),
  mostly(constantFrom("", "", "", "e-02", "E3"), "e", "e+5", "e38", "e-45"),
);
const NEAR_NUMBERS = "- . e E5 e-1 +1 .5 inf -Infinity nan -nan 0x1f 0xg 1,5 1.000,5 _label".split(" ");
const word = oneof(
  { weight: 8, arbitrary: fc.string({ unit: constantFrom(..."abeiz01-é"), minLength: 1, maxLength: 20, size: "max" }) },
  { weight: 4, arbitrary: constantFrom("11th", "2024-03-01", "information", "New York", "?", "'a", "1.2.3", 'a"b') },
  { weight: 1, arbitrary: constantFrom(...NEAR_NUMBERS, "\ta", "a\x01", "\ufeffa") },
);
const inQuotes = joined(
  constant('"'),
  mostly(oneof(word, number), "", " a", "a ", "a;b,c", 'a""b', "a\nb"),
  constant('"'),
);
const padding = oneof({ weight: 6, arbitrary: constant("") }, constantFrom(" ", "  "));
const cell = joined(padding, oneof(number, number, word, word, inQuotes, constant("")), padding);

const cases = fc
  .record({
    syntax: constant("csv"),
    separator: mostly(constantFrom(",", ",", ";", "\t"), " ", "-", "e"),
    header: fc.shuffledSubarray(["_label", "_tag", "x", "y", "a|x", "a|", "ab|", "b|7", ""], {
      minLength: 1,
      maxLength: 5,
    }),
    hasHeaderLine: constant(false),
    scales: constantFrom(undefined, "a:0.5,:3"),
    multiline: fc.boolean(),
  })
  .chain((format) => {
    const { header, separator } = format;
    const cells = fc.array(cell, { minLength: header.length, maxLength: header.length });
    const row = mostly(
      cells.map((all) => all.join(separator)),
      "",
      "",
      " ",
      separator,
      header.join(separator),
    );
    const rows = fc.array(joined(row, constantFrom("\n", "\n", "\r\n")), { minLength: 8, maxLength: 16 });
    return fc.tuple(
      constant(format),
      rows.map((all) => all.join("")),
    );
  });
const flags = fc.subarray(["--hash all", "--hash_seed 9", "--noconstant", "--ignore b", "-q ab", "--ngram a2"]);

/** Checks that both ways agree, and returns how many lines the scanner took. */
function linesTaken(words, rows, format) {
  const text = `${Buffer.from(new NewlineEscaper(format.separator).escape(Buffer.from(rows.slice(0, -1))))}\n`;
  const expected = contents(parse(words, text, false, format));
  const fallback = vi.spyOn(CsvParser.prototype, "parseLine");
  const scanned = parse(words, text, true, format);
  const left = fallback.mock.calls.length;
  fallback.mockRestore();
  expect(contents(scanned)).toEqual(expected);
  for (const [index, [label, , , , , marks]] of expected.examples.entries()) {
    if (marks !== 0 || Number.isNaN(scanned.numbers[index])) continue;
    const reference = new NumberScanner();
    expect(reference.scanUsual(Buffer.from(`${label} `), 0)).toBe(label.length);
    expect(scanned.numbers[index]).toBe(reference.value);
  }
  return Math.max(scanned.lines - left, 0);
}

test("gives the parser's features, labels and warnings", () => {
  const numRuns = Number(process.env.RUNS ?? 300);
  let taken = 0;
  fc.assert(
    fc.property(flags, cases, (words, [format, text]) => {
      taken += linesTaken(words.join(" "), text, format);
    }),
    { numRuns },
  );
  expect(taken).toBeGreaterThan(2 * numRuns);
});

const formatOf = (header) => ({ syntax: "csv", separator: ",", header, hasHeaderLine: false, multiline: false });

test("takes every row of an ordinary export after the first", () => {
  const row = '1, 1700000000123,"02134",2024-03-01,7th-8th,"Smith, J",,-0.25\r\n';
  expect(linesTaken("", row.repeat(5), formatOf(["_label", ..."abcdefg"]))).toBe(4);
});

test.each([
  ["rows", "", 1, 140_000],
  ["features", "--ngram 4", 2000, 100],
  ["columns", "", 70_000, 3],
])("input with more %s than the scanner has room for comes out the same", (_, words, columns, rows) => {
  const header = Array.from({ length: columns }, (_, column) => `c${column}`);
  linesTaken(words, `${Array(columns).fill(1).join()}\n`.repeat(rows), formatOf(header));
});
