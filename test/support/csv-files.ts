// CSV data sets as people save them, for tests of readers that take them in parts.
import fc from "fast-check";

/** Each column draws from one of these. Spark's own reader gives most of them another meaning than Leveret's. */
const KINDS = [
  ["1", "25", "-3", "400", "NA", ""],
  ["0.5", "1.25", "1e3", "7", "NaN"],
  ["10001", "94110", "60601", "30301", "73301", "02134"],
  ["10:30", "11:45", "12D", "2024-03"],
  ["2024-03-04", "2024-03-05 10:30:00", "2024-03-05T10:30:00+02:00"],
  ["true", "FALSE", ""],
  ["5", "6", "7", "1234567890123456789", "1234567890123456790"],
  ["Private", "Self-emp", "?", "naïve 🐇", 'say "hi"', "a,b", "null"],
  ["one line", "two\nlines", "plain", "x\n\ny,z"],
];

export interface CsvDataSet {
  /** Without `label`, which every row also has. */
  readonly names: readonly string[];
  /** The text of each file. They differ in their order of columns, line ends and spacing. */
  readonly files: readonly string[];
  /** All the rows in one file. */
  readonly joined: string;
}

const style = fc.record({
  endings: fc.constantFrom(["\n"], ["\r\n"], ["\n", "\r\n"]),
  space: fc.constantFrom("", " "),
  mark: fc.constantFrom("", "\ufeff"),
  shift: fc.nat(8),
  endsInBreak: fc.boolean(),
});

function written(rows: string[][], { endings = ["\n"], space = "", mark = "", shift = 0, endsInBreak = true }): string {
  const spell = (cell, c) => (/[",\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : (c > 0 ? space : "") + cell);
  const lines = rows.map((row) => row.map((_, c) => spell(row[(c + shift) % row.length], c)).join(","));
  const text = lines.map((line, r) => line + endings[r % endings.length]).join("");
  return mark + (endsInBreak ? text : text.replace(/\r?\n$/, ""));
}

export const csvDataSets: fc.Arbitrary<CsvDataSet> = fc
  .shuffledSubarray(KINDS, { minLength: 5 })
  .chain((kinds) => {
    const row = fc.tuple(fc.constantFrom("0", "1"), ...kinds.map((cells) => fc.constantFrom(...cells)));
    const file = fc.tuple(fc.array(row, { minLength: 12, maxLength: 40 }), style);
    return fc.array(file, { minLength: 1, maxLength: 3 });
  })
  .map((files) => {
    const names = files[0][0][0].slice(1).map((_, c) => `c${c}`);
    const header = ["label", ...names];
    return {
      names,
      files: files.map(([rows, own]) => written([header, ...rows], own)),
      joined: written([header, ...files.flatMap(([rows]) => rows)], {}),
    };
  });
