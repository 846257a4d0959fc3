import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Learner, OptionError } from "../dist/index.js";
import { readExamples } from "../dist/node.js";
import { fitted } from "./support/fit-file.js";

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
  ["", `Sales report\n${clean}`, /line 2: this line looks like the header; remove the title above it, "Sales report"/],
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
  const { model, examples, warnings, path } = await fitted("--csv -c", `${[header, ...rows, "1,x,inf"].join("\n")}\n`);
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
