// The WebAssembly scanner against the grammar, which is its reference.
import fc from "fast-check";
import { expect, test } from "vitest";
import { NumberScanner } from "../src/text/number-scanner.js";
import { contents, digits, joined, mostly, parse } from "./support/scanning.js";

const number = joined(
  fc.constantFrom("", "", "-"),
  mostly(fc.oneof(digits(1, 4), digits(1, 4), digits(6, 24)), "", "123456789012", "9999999", "16777217"),
  fc.oneof(fc.constant(""), joined(fc.constant("."), mostly(digits(0, 12), "1".repeat(40)))),
  mostly(fc.constantFrom("", "", "", "e-02", "E3", "e-7"), "e", "e+5", "e38", "e-45", "e100", ",5", "x"),
);
const name = mostly(
  fc.oneof(
    digits(1, 12),
    fc.string({ unit: fc.constantFrom(..."abuz01_é"), minLength: 1, maxLength: 24, size: "max" }),
  ),
  ...["", "a\x01b", "a\rb", "0.5", "-1", "a|b", "123456789x"],
);
const feature = fc.oneof(name, joined(name, fc.constant(":"), mostly(number, "", "yes", "nan", " 1")));
const features = fc
  .array(joined(mostly(fc.constant(" "), "  ", "\t"), feature), { maxLength: 6 })
  .map((all) => all.join(""));
const namespace = joined(
  mostly(fc.constantFrom("|", "|a", "|b", "|user", "|url", "|42"), "|a:2", "|:"),
  features,
  mostly(fc.constant(" "), ""),
);
const head = mostly(
  fc.oneof(joined(number, fc.constant(" ")), fc.constantFrom("", " ", "1 2 ", "1 tag", "1:2 3:4 ")),
  "1",
  "1 'a ",
  "1\t2 ",
  "\uFEFF1 ",
);
const line = mostly(joined(head, namespace, fc.option(namespace, { nil: "", freq: 2 })), "", " ", "no bar");
const text = fc
  .array(joined(line, fc.constantFrom("\n", "\n", "\r\n")), { minLength: 1, maxLength: 6 })
  .map((all) => all.join(""));
const flags = fc.subarray([
  "--hash all",
  "--hash_seed 9",
  "--noconstant",
  "--ignore b",
  "--redefine a:=u",
  "-q ua",
  "--ngram 3",
  "--ngram a2",
]);

test("gives the grammar's features, labels and warnings", () => {
  let numbersGiven = 0;
  fc.assert(
    fc.property(flags, text, (words, lines) => {
      const scanned = parse(words.join(" "), lines, true);
      const { examples } = contents(scanned);
      expect(contents(scanned)).toEqual(contents(parse(words.join(" "), lines, false)));
      for (const [index, [label, , , , , marks]] of examples.entries()) {
        if (marks !== 0 || Number.isNaN(scanned.numbers[index])) continue;
        const reference = new NumberScanner();
        expect(reference.scanUsual(Buffer.from(`${label} `), 0)).toBe(label.length);
        expect(scanned.numbers[index]).toBe(reference.value);
        numbersGiven++;
      }
    }),
    { numRuns: Number(process.env.RUNS ?? 600) },
  );
  // Only the scanner gives these, so it did take lines.
  expect(numbersGiven).toBeGreaterThan(100);
});

test.each([
  ["rows", "", "\n".repeat(140_000)],
  ["runs", "", `1 ${"| b ".repeat(300)}\n`.repeat(870)],
  ["features", "--ngram 4", `1 |${" a".repeat(2000)}\n`.repeat(100)],
])("a batch with more %s than the scanner has room for comes out whole", (_, words, lines) => {
  const whole = `${lines}1 |last x:2\n`;
  expect(contents(parse(words, whole, true))).toEqual(contents(parse(words, whole, false)));
});
