// Training that succeeds, but gives a poor model.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, describe, expect, test } from "vitest";
import { scratchFolder } from "../../../test/support/scratch.js";
import { Learner } from "../dist/index.js";
import { readExamples } from "../dist/node.js";

const folder = scratchFolder(afterAll);
const times = (length, make) => Array.from({ length }, (_, at) => make(at));
/** Evenly spread from 0 to 1, in no order. */
const noise = (at) => Math.abs(Math.sin(at * 12.9898) * 43758.5453) % 1;

async function fitted(data, options = {}) {
  const warnings = [];
  await new Learner(options, { onWarning: (message) => warnings.push(message) }).fit(data);
  return warnings;
}

function learnt(rows, options = {}) {
  const warnings = [];
  const model = new Learner(options, { onWarning: (message) => warnings.push(message) });
  for (const row of rows) typeof row === "string" ? model.learn(row) : model.learn(row.features, row.label);
  return warnings;
}

function fileOf(name, lines) {
  const text = `${lines.join("\n")}\n`;
  writeFileSync(join(folder, name), name.endsWith(".gz") ? gzipSync(text) : text);
  return readExamples(join(folder, name));
}

const one = (pattern) => [expect.stringMatching(pattern)];

describe("an empty interaction", () => {
  const rowsOf = (features) => times(120, (at) => ({ features, label: at % 2 }));
  const cross = { interactions: [["user", "ad"]] };

  test.each([
    [
      { user: { tags: ["x"] }, ad: { id: "a" } },
      cross,
      /"user\|ad" is empty.*namespace "user".*seen are: "tags", "ad". With fields/,
    ],
    [{ user: "u", ad: "a" }, cross, /seen are: the default one. With fields/],
    [{ usr: "u", ad: "a" }, { ...cross, fields: "auto" }, /seen are: "usr", "ad"$/],
    [{ user: { a: 1 } }, { cubic: "u:z" }, /a namespace that starts with z/],
  ])("of %o", async (features, options, warning) => {
    expect(learnt(rowsOf(features), options)).toEqual(one(warning));
    expect(await fitted(rowsOf(features).slice(0, 4), options)).toEqual(one(warning));
  });

  test.each(["plain.vw", "packed.gz"])("in %s lists the file's namespaces", async (name) => {
    expect(await fitted(fileOf(name, ["1 |user a |item b", "0 |user c"]), "-q ua")).toEqual(
      one(/seen are: "user", "item"$/),
    );
  });

  test("is not one whose namespace comes late, or a wildcard", async () => {
    expect(await fitted([...times(9000, (at) => `${at % 2} |user a`), "1 |user a |ad b"], "-q ua -q ::")).toEqual([]);
  });
});

test("lines of VW's JSON are checked as objects are, apart from their reserved keys", async () => {
  const trip = { from: { at: { city: "Oslo" } }, to: { at: { city: "Rome" } }, _text: "a b", _id: 77 };
  const lines = times(8, (at) => JSON.stringify({ _label: at % 2, userId: 50 + at, ...trip }));
  const expected = [/"userId" looks like an id.*--fields/, /share their weights/].flatMap(one);
  expect(learnt(lines, "--json")).toEqual(expected);
  expect(await fitted(lines, "--json")).toEqual(expected);
  expect(await fitted(fileOf("trips.json", lines), "--json")).toEqual(expected);
});

describe("sorted labels", () => {
  test.each([
    ["two classes", times(30_000, (at) => `${at < 22_000 ? -1 : 1} | a`), "--loss_function logistic"],
    ["a rare class last", times(1000, (at) => ({ features: { a: 1 }, label: at >= 980 })), {}],
    ["named classes", times(150, (at) => `${"cab"[Math.floor(at / 50)]} | a`), "--oaa 3 --named_labels a,b,c"],
    ["many small classes", times(1000, (at) => `${1 + (at >> 2)} | a`), "--oaa 250 -b 20"],
    ["falling numbers", times(500, (at) => `${1 - at / 500} | a`), "--passes 2 --holdout_off"],
  ])("%s", async (_name, rows, options) =>
    expect(await fitted(rows, options)).toEqual(one(/sorted by label.*shuffle/)),
  );

  test("through learn", () => expect(learnt(times(600, (at) => `${Number(at < 300)} | a`))).toEqual(one(/shuffle/)));

  test.each([
    ["shuffled", times(5000, (at) => `${Number(noise(at) < 0.5)} | a`), {}],
    ["rare", times(5000, (at) => `${Number(at === 4999)} | a`), {}],
    ["in short runs, as in a time series", times(5000, (at) => `${(at >> 3) % 2} | a`), {}],
    ["only tested", times(600, (at) => `${Number(at < 300)} | a`), "-t"],
    ["under L-BFGS", times(600, (at) => `${Number(at < 300)} | a`), "--bfgs --passes 3 --holdout_off"],
  ])("are not %s", async (_name, rows, options) => expect(await fitted(rows, options)).toEqual([]));
});

describe("a regressor that is worse than a constant", () => {
  const prices = (count, scale) =>
    times(count, (at) => ({ features: { rooms: 1 + (at % 5) }, label: scale * (1 + (at % 5) + noise(at)) }));

  test.each([{}, { lossFunction: "quantile" }, { passes: 3, holdoutOff: true }])("under %o", async (options) => {
    expect(await fitted(prices(200, 10_000), options)).toEqual(
      one(/worse than that of the best constant.*scaled down/),
    );
  });

  test("through learn", () => expect(learnt(prices(600, 10_000))).toEqual(one(/best constant/)));

  test("with skewed labels, whose variance is above their mean's square", async () => {
    const rows = times(3000, (at) => ({ features: { a: 1 }, label: 1000 * Math.exp(6 * noise(at)) }));
    expect(await fitted(rows)).toEqual(one(/best constant/));
  });

  test("is not one that has caught up, nor one that takes the advice, nor one on noise", async () => {
    expect(await fitted(prices(5000, 3))).toEqual([]);
    expect(learnt(prices(5000, 3))).toEqual([]);
    expect(await fitted(prices(200, 10_000), { learningRate: 35_000 })).toEqual([]);
    expect(await fitted(times(2000, (at) => `${5 * noise(at)} | a`))).toEqual([]);
  });
});

describe("an outlier", () => {
  const valueAt = (at) => (at === 700 ? 1000 : noise(at) < 0.5 ? -1 : 1);
  const labelAt = (at) => (at === 700 ? -1 : valueAt(at));
  const lines = times(900, (at) => `${labelAt(at)} |sensor x:${valueAt(at)} y:0.5`);
  const objects = times(900, (at) => ({ features: { sensor: { x: valueAt(at), y: 0.5 } }, label: labelAt(at) }));
  const WARNING = /the feature "x" in namespace "sensor" is 1000, where it has been within ±1;/;

  test("is named, whichever way it comes", async () => {
    for (const rows of [lines, objects]) expect(learnt(rows)).toEqual(one(WARNING));
    for (const data of [lines, objects, fileOf("outlier.vw", lines), fileOf("outlier.gz", lines)]) {
      const warnings = await fitted(data);
      expect(warnings).toEqual(one(WARNING));
      expect(warnings[0]).toContain("line 701: ");
    }
    expect(learnt(objects, { fields: "auto" })).toEqual(one(/"sensor.x" is 1000/));
  });

  test.each(["-q ss", "--loss_function logistic", "--l2 1e-6", "--power_t 0.4", "--bootstrap 8"])(
    "under %s",
    async (flags) => {
      expect(await fitted(lines, flags)).toEqual(one(WARNING));
    },
  );

  test("is not the second value of a rare feature", async () => {
    const rows = times(900, (at) => `${at % 2} | a ${at === 3 ? "rare:0.001" : at === 700 ? "rare:5" : ""}`);
    expect([...learnt(rows), ...(await fitted(rows))]).toEqual([]);
  });
});
