import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { PipelineModel, Table, tableToArrow } from "leveret";
import { readCsv, readStage } from "leveret/node";
import { describe, expect, test } from "vitest";
import { workspace } from "../../../test/support/workspace.js";

/** Whether a shop stays open depends on its zip code and its rent. The fixtures named shops hold these rows, and their model. */
const shops = Array.from({ length: 80 }, (_, row) => {
  const [zip, rent] = [["02134", "10001", "K1A"][row % 3], 1000 + ((row * 377) % 2000) + 0.5];
  return {
    id: `s${row}`,
    zip,
    rent,
    opened: `${13 + (row % 15)}/0${1 + (row % 9)}/2020`,
    open: rent < (row % 3 ? 1600 : 2600) ? "1.0" : "-1.0",
  };
});
const csvOf = (rows, separator = ",") =>
  `${[Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => cells.join(separator)).join("\n")}\n`;
const SHOPS = csvOf(shops);
const linesOf = (text) => String(text).trimEnd().split("\n");

describe("leveret train", () => {
  test("tells what it found, and saves a pipeline that scores as leveret predict does", async () => {
    const { leveret, path, list } = workspace({ "shops.csv": SHOPS });
    const { stdout, stderr } = leveret("train shops.csv --label open --save m");
    expect(stderr).toBe("");
    expect(stdout).toMatch(/^Learned from 80 rows to predict "open", one of 2 classes \(-1\.0, 1\.0\)\./);
    expect(stdout).toMatch(
      /number +rent\n +category +zip \(3 values\)\n +date +opened \(day first\)\n +ignored +id \(an id\)/,
    );
    expect(stdout).toMatch(/Accuracy +(9\d|100)\.\d% +5\d\.\d%/);
    expect(stdout).toMatch(/matter most\n +rent +\d+% +█+\n +zip/);

    expect(leveret("predict shops.csv --model m --output scored.csv").stdout).toMatch(
      /^Wrote 80 predictions.*80 labelled rows.*AUC +(1\.000|0\.99)/s,
    );
    const scored = await readCsv(path("scored.csv"));
    expect(scored.schema.names).toEqual(["prediction", "probability_-1.0", "probability_1.0"]);
    const model = await readStage(path("m"), PipelineModel);
    expect([...scored.column("probability_1.0").values]).toEqual(
      shops.map((row) => model.transformRow(row).probability.values[1]),
    );
    expect(list()).toEqual(["m", "scored.csv", "shops.csv"]);
  });

  test("gives the same result from each format, whatever the file is called", async () => {
    const european = shops.map((row) => ({
      ...row,
      rent: `${row.rent.toLocaleString("de", { minimumFractionDigits: 2 })} €`,
    }));
    const { leveret, shell } = workspace({
      csv: SHOPS,
      tsv: gzipSync(csvOf(shops, "\t")),
      excel: `\ufeffShops;;;;\r\n${csvOf(european, ";").replaceAll("\n", "\r\n")}`,
      json: shops.map((row) => JSON.stringify(row)).join("\n"),
      parquet: readFileSync("packages/cli/test/fixtures/shops.parquet"),
      arrow: await tableToArrow(Table.fromRows(shops)),
    });
    const expected = leveret("train csv --label open --json").stdout;
    expect(JSON.parse(expected).rows).toBe(80);
    for (const name of ["tsv", "excel", "json", "parquet", "arrow"])
      expect(leveret(`train ${name} --label open --json`).stdout, name).toBe(expected);
    expect(shell("cat json | leveret train - --label open --json").stdout).toBe(expected);
  });

  test("has a flag for each decision", () => {
    const rated = csvOf(
      shops.map((row, at) => ({ ...row, "stars, of 5": 1 + (at % 5) })),
      "\t",
    );
    const { leveret } = workspace({ rated });
    const train = (...flags) => leveret(["train", "rated", "--label", "stars, of 5", ...flags]).stdout;
    expect(train()).toMatch(/one of 5 classes.*\n.*average rating.*RMSE/s);
    const summary = JSON.parse(
      train(..."--task number --category rent --text id --ignore zip,open --time opened --online --json".split(" ")),
    );
    expect(summary.columns.map(({ kind }) => kind)).toEqual(["text", "ignored", "category", "date", "ignored"]);
    expect([summary.classes, summary.validation.method, summary.candidates.length]).toEqual([undefined, "latest", 2]);
  });

  test("stores the cells that stand for a missing value", async () => {
    const rows = shops.map((row, at) => JSON.stringify({ ...row, rent: at % 4 ? row.rent : -999 }));
    const { leveret, path } = workspace({
      rows: rows.join("\n"),
      fresh: "zip,rent,opened\nK1A,-999.0,\nK1A,,\nK1A,tbd,\n",
    });
    expect(leveret("train rows --label open --missing -999 tbd --save m").stdout).toContain("rent (25% missing)");
    expect(new Set(linesOf(leveret("predict fresh --model m").stdout).slice(1)).size).toBe(1);
    const model = await readStage(path("m"), PipelineModel);
    const [coded, empty] = [-999, null].map((rent) => model.transformRow({ ...shops[0], rent }).probability);
    expect(coded).toEqual(empty);
  });

  test("streams a file that is over --max_memory, and leaves nothing behind", () => {
    const { leveret, list } = workspace({ shops: SHOPS });
    expect(leveret("train shops --label open --max_memory 0 --save m").stdout).toContain(
      "streamed through the online model",
    );
    expect(linesOf(leveret("predict shops --model m").stdout)).toHaveLength(81);
    expect(list()).toEqual(["m", "shops"]);
  });

  test("takes a data file that is named train", () => {
    expect(workspace({ train: SHOPS }).leveret("train train --label open").stdout).toContain("Learned from 80 rows");
  });

  test("keeps users' text as text, on the terminal and in the report", () => {
    const [name, label] = ["<img src=x>\x1b[2J", "</title><script>"];
    const rows = shops.map(({ rent, open }) => ({
      [name]: rent,
      prediction: rent % 7,
      [label]: open === "1.0" ? "</svg><b>" : "=1+1",
    }));
    const { leveret, read } = workspace({ data: csvOf(rows) });
    const { stdout, error } = leveret(["train", "data", "--label", label, "--report", "r", "--save", "m"]);
    expect(error).toBeUndefined();
    expect(stdout).toContain("<img src=x>\\x1b[2J");
    expect(String(read("r"))).toContain("&#60;img src=x&#62;");
    expect(String(read("r"))).not.toMatch(/<img|<script|<\/svg><b>/);
    const scored = leveret("predict data --model m --keep prediction").stdout;
    expect(scored).toMatch(/^input_prediction,prediction,probability_<\/svg><b>,probability_=1\+1\n/);
    expect(scored).toContain(`,"'=1+1",`);
    expect(scored).not.toContain(",=");
  });

  test.each([
    [SHOPS, "--label Open", 'no column "Open" for --label; did you mean "open"?'],
    [SHOPS, "--label open --ignore rnet", 'did you mean "rent"?'],
    [SHOPS, "--label open --time opend", 'did you mean "opened"?'],
    [SHOPS, "--label open --number zip --text zip", 'both --number and --text name "zip"'],
    [SHOPS, "--label open --report data", "which is also the data file"],
    [SHOPS, "--label open --report no/folder", "no/folder"],
    [csvOf(shops.slice(0, 4)), "--label open", "too few rows"],
    [SHOPS.replaceAll("-1.0", "1"), "--label open", "in every row"],
    ["1.5,2,0\n2.5,3,1\n", "--label y", "if the first row is data and not a header, give --names"],
    ['a,y\n"1,5",0\n', "--label y", "give --decimal point or --decimal comma, or name the column after --category"],
    ['a,y\n"1,0\n', "--label y", "give --no_quotes"],
    [Buffer.from("a,y\né,0\n", "latin1"), "--label y", "--encoding latin1"],
    ["PK\x03\x04", "--label y", "save or unpack the table as CSV"],
  ])("names the cause of bad input, and keeps the earlier model: case %#", (data, flags, message) => {
    const { leveret, list, read } = workspace({ data, m: "earlier" });
    const { status, error } = leveret(`train data --save m ${flags}`);
    expect([status, error]).toEqual([1, expect.stringContaining(message)]);
    expect([list(), String(read("m"))]).toEqual([["data", "m"], "earlier"]);
  });
});

describe("leveret predict", () => {
  const m = readFileSync("packages/cli/test/fixtures/shops-v1.leveret");
  const predict = (data, flags = "") => {
    const { leveret, ...rest } = workspace({ m, data });
    return { ...leveret(`predict data --model m ${flags}`), ...rest };
  };

  test("types the columns as the model did, in any order and beside any others", () => {
    const [, expected] = linesOf(predict(csvOf([{ zip: "02134", rent: 2000.5, opened: "2020-02-01" }])).stdout);
    expect(expected).toMatch(/^1\.0,/);
    for (const data of [
      "opened;other;rent;zip\n01/02/2020;1.234;2.000,50;2134\n",
      '{"zip":2134,"rent":"$2,000.50","opened":"1 Feb 2020"}',
    ]) {
      expect(linesOf(predict(data).stdout)[1]).toBe(expected);
    }
  });

  test("writes a row for each row, with the input's cells as they were spelt", () => {
    const rows = ['=cmd(),02134,"$1,200.50",2020-01-20', ",,,", "-5,unseen,NA,"];
    const { stdout } = predict(`id,zip,rent,opened\n${rows.join("\n")}\n,,,\n`, "--keep_all");
    expect(
      linesOf(stdout)
        .slice(1)
        .map((line) => line.replace(/,-?1\.0,[^,]+,[^,]+$/, "")),
    ).toEqual([rows[0].replace("=cmd()", `"'=cmd()"`), ...rows.slice(1)]);
    expect(predict("id,zip,rent,opened\n").stdout).toBe("prediction,probability_-1.0,probability_1.0\n");
  });

  test("warns of a column that is spelt another way than in training", () => {
    const { warnings } = predict(csvOf(shops.map((row) => ({ ...row, zip: `US-${row.zip}` }))));
    expect(warnings).toEqual([expect.stringMatching(/^column "zip" mostly holds .* "US-02134"; .* like "2134"/)]);
  });

  test("writes JSON lines, and scores the rows whose label it knows", () => {
    const { stdout, warnings, read } = predict(
      SHOPS.replace(/-1\.0\n/, "sold\n").replace(/-1\.0\n/, "\n"),
      "-o out.jsonl --keep id --json",
    );
    expect(JSON.parse(stdout)).toMatchObject({ rows: 80, labelled: { rows: 78 } });
    expect(warnings).toEqual([expect.stringMatching(/leave out 1 row .* such as "sold"/)]);
    expect(linesOf(read("out.jsonl")).map((line) => JSON.parse(line).id)).toEqual(shops.map(({ id }) => id));
  });

  test.each([
    [SHOPS.replace("rent", "Rent"), "", 'no column "rent", which the model needs; did you mean "Rent"?'],
    [`${SHOPS}s,K1A,ask,,\n`, "", 'line 82: column "rent" holds "ask"'],
    [`${SHOPS}s,K1A,1,soon,\n`, "", 'column "opened" holds "soon"; the model takes it for a date'],
    [SHOPS, "--keep idd", 'did you mean "id"?'],
  ])("names the cause of bad input, and writes nothing: case %#", (data, flags, message) => {
    const { status, error, list } = predict(data, `--output scored.csv ${flags}`);
    expect([status, error, list()]).toEqual([1, expect.stringContaining(message), ["data", "m"]]);
  });

  test("refuses another kind of model", () => {
    const { leveret } = workspace({ data: SHOPS, vw: "1 | a\n" });
    leveret("vw -f m");
    expect(leveret("predict data --model m").error).toContain("no model from leveret train");
  });
});
