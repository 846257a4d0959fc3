import { describe, expect, test } from "vitest";
import { Table, TableStream } from "../../dist/index.js";
import { chooseFeatures } from "../../dist/train/columns/choose-features.js";
import { parseDate } from "../../dist/train/columns/dates.js";
import { Encoder } from "../../dist/train/columns/encoder.js";
import { chooseTask } from "../../dist/train/columns/labels.js";
import { normal, pick, rowsOf } from "./data.js";

function choose(name, make, choices = {}) {
  const warnings = [];
  const table = Table.fromRows(rowsOf(200, (random, row) => ({ [name]: make(random, row), other: random(), y: 1 })));
  const chosen = chooseFeatures(table, { labelCol: "y", columnKinds: {}, ...choices }, (text) => warnings.push(text));
  const encoder = new Encoder(chosen.features);
  const slotsOf = (cell) => [...encoder.encodeRow({ [name]: cell, other: 0 }, encoder.newRow()).values];
  return { ...chosen, warnings, slotsOf };
}

const below = (random, limit) => Math.floor(limit * random());

describe("a column's kind", () => {
  test.each([
    ["number", "weight", (random) => random()],
    ["number", "rooms", (random) => below(random, 4)],
    ["number", "year", (_, row) => 1800 + row],
    ["number", "price", (random) => `$${(1000 + below(random, 9000)).toLocaleString("en")}.50`],
    ["number", "rate", (random) => `${below(random, 100)}%`],
    ["number", "size", (random, row) => (row % 9 ? `${below(random, 99)},5` : "n/a")],
    ["number", "paid", (_, row) => (row % 2 ? 1 : null)],
    ["category", "city", (random) => pick(random, ["New York City", "Oslo", "Rio de Janeiro"])],
    ["category", "ok", (random) => random() < 0.5],
    ["category", "ZipCode", (random) => pick(random, [10001, 94107, 60601])],
    ["category", "area", (random) => pick(random, ["02134", "10001", "00501"])],
    ["category", "store_id", (random) => below(random, 12)],
    ["category", "children", (_, row) => (row % 20 ? String(row % 3) : "3+")],
    ["category", "version", (random) => pick(random, ["1.2.10", "1.3.11", "2.1.12"])],
    ["text", "review", (random) => `it was ${below(random, 1000)} times better`],
    ["text", "title", (random) => `今日は天気が${below(random, 1000)}とても良いです`],
    ["text", "tags", (random) => [pick(random, ["a", "b"]), "c"]],
    ["date", "day", (random) => `2024-03-${10 + below(random, 18)}`],
    ["date", "seen", (random) => new Date(1.7e12 + 1e10 * random())],
    ["date", "created_at", (random) => 1.7e9 + below(random, 1e7)],
    ["ignored", "PassengerId", (_, row) => 7 * row],
    ["ignored", "n", (_, row) => 200 - row],
    ["ignored", "token", (random) => random().toString(36)],
    ["ignored", "card", (_, row) => `4000123412341${1000 + row}`],
    ["ignored", "country", () => "NO"],
    ["ignored", "nothing", () => null],
  ])("is %s for %s", (kind, name, make) => {
    const { columns, warnings } = choose(name, make);
    expect([columns[0].kind, warnings]).toEqual([kind, []]);
  });

  test("can be declared, and a misspelt name is refused", () => {
    for (const kind of ["number", "category", "text", "date", "ignored"]) {
      expect(choose("id", (_, row) => 1.7e9 + row, { columnKinds: { id: kind } }).columns[0].kind).toBe(kind);
    }
    expect(() => choose("zip", () => 1, { columnKinds: { zap: "text" } })).toThrow('did you mean "zip"?');
    expect(() => choose("city", () => "Oslo", { columnKinds: { city: "number" } })).toThrow(/no number in it.*"Oslo"/);
  });

  test("is found for each value inside objects and lists of numbers", () => {
    const { columns, slotsOf } = choose("user", (random) => ({
      age: random(),
      at: { city: pick(random, ["a", "b"]) },
      v: [random(), random()],
    }));
    expect(columns.map(({ name, kind }) => `${name} ${kind}`).slice(0, 4)).toEqual([
      "user.age number",
      "user.at.city category",
      "user.v[0] number",
      "user.v[1] number",
    ]);
    expect(slotsOf({ age: 3, v: [5] }).slice(0, 4)).toEqual([3, Number.NaN, 5, Number.NaN]);
  });
});

describe("a cell", () => {
  test("is the same category however it was saved, and an unseen one is not a missing one", () => {
    const { slotsOf } = choose("zip", (_, row) => (row % 3 ? "02134" : "TRUE"));
    const codes = ["02134", 2134, " 2134.0 ", true, "True", "99999", null].map((cell) => slotsOf(cell)[0]);
    expect(codes).toEqual([0, 0, 0, 1, 1, 2, Number.NaN]);
    expect(choose("city", (_, row) => (row % 3 ? "Zürich" : "Bern")).slotsOf("Zürich".normalize("NFD"))[0]).toBe(0);
  });

  test("that is no number is refused, unless fitting met such cells and warned", () => {
    const clean = choose("price", (random) => random());
    expect(["$1,200", "15%", "NA", Infinity].map((cell) => clean.slotsOf(cell)[0])).toEqual([
      1200,
      0.15,
      Number.NaN,
      Number.NaN,
    ]);
    expect(() => clean.slotsOf("ask")).toThrow('column "price" holds "ask"');
    const mixed = choose("price", (random, row) => (row === 7 ? "unknown" : String(random())));
    expect(mixed.warnings).toEqual([expect.stringMatching(/"price" holds "unknown".*missing/)]);
    expect(mixed.slotsOf("ask")[0]).toBeNaN();
  });
});

describe("a date", () => {
  test.each([
    ["2024-03-04T10:30:00+01:00", "2024-03-04T09:30"],
    ["2024/3/4", "2024-03-04T00:00"],
    ["20240304", "2024-03-04T00:00"],
    ["2024-03", "2024-03-01T00:00"],
    ["3/4/24 1:05 PM", "2024-03-04T13:05"],
    ["3/4/2024 12:05:00 am", "2024-03-04T00:05"],
    ["04.03.2024 9:00", "2024-03-04T09:00"],
    ["4-Mar-99", "1999-03-04T00:00"],
    ["March 4, 2024", "2024-03-04T00:00"],
    ["Mon, 04 Mar 2024 10:00:00 GMT", "2024-03-04T10:00"],
  ])("may be written %s", (text, iso) => {
    expect(parseDate(text, false)).toBe(Date.parse(`${iso}Z`));
  });

  test.each(["2024-02-30", "13/13/2024", "4 Foo 2024", "1.2.10", "10-20-3"])("is not %s", (text) => {
    expect(parseDate(text, false)).toBeNaN();
  });

  test("that could be read in two ways is refused, where fitting met none", () => {
    const { slotsOf } = choose("day", (_, row) => `2024-03-${10 + (row % 9)}`);
    expect(["25/01/2024", "01/25/2024"].map((cell) => slotsOf(cell)[0])).toEqual([
      Date.UTC(2024, 0, 25),
      Date.UTC(2024, 0, 25),
    ]);
    expect(() => slotsOf("01/02/2024")).toThrow("written like 2024-03-31");
  });

  test("has the day first if any cell shows so, with a warning if none does", () => {
    const shown = choose("day", (_, row) => (row === 177 ? "25/01/2024" : `0${1 + (row % 9)}/02/2024`));
    expect([shown.slotsOf("01/02/2024")[0], shown.warnings]).toEqual([Date.UTC(2024, 1, 1), []]);
    const doubtful = (choices?) => choose("day", (_, row) => `0${1 + (row % 9)}/02/2024`, choices);
    expect(doubtful().warnings).toEqual([expect.stringContaining("month first")]);
    expect(doubtful({ dayFirst: true }).slotsOf("01/02/2024")[0]).toBe(Date.UTC(2024, 1, 1));
  });
});

test.each([
  ["classes", "y", (random) => pick(random, ["cat", "dog", "None"])],
  ["classes", "y", (random) => pick(random, [0.5, 2.5])],
  ["classes", "y", (random) => pick(random, [1, 2, 3, 4, 4, 5, 5, 5])],
  ["classes", "y", (random) => pick(random, ["1", "2", "3+"])],
  ["classes", "y", (_, row) => row % 26],
  ["rating", "star_rating", (random) => pick(random, [1, 2, 3, 4, 4, 5, 5, 5])],
  ["classes", "status", (random) => pick(random, [200, 404, 500])],
  ["number", "y", (random) => random()],
  ["number", "y", (random) => pick(random, [1, 1.5, 2, 2.5])],
  ["number", "y", (random) => Math.round(10 + 3 * normal(random))],
  ["number", "y", (random) => Math.floor(-3 * Math.log(random()))],
  ["number", "y", (random, row) => (row % 10 ? `$${below(random, 900)}` : "N/A")],
  ["number", "age", (_, row) => row % 26],
])("the task is %s for the label %s, case %#", async (task, name, make) => {
  const table = Table.fromRows(rowsOf(300, (random, row) => ({ [name]: make(random, row) })));
  expect((await chooseTask(TableStream.from(table), name)).task).toBe(task);
});
