// Examples that trip VW's users. The command gives VW's numbers and a warning; the library throws and changes nothing.
// How JSON, text and objects hash is in input-formats.test.ts; labels of stages are in the pipeline's vw-estimators.test.ts.
import { describe, expect, test } from "vitest";
import { DataError, Learner, OptionError } from "../../dist/index.js";
import { sameBytes, workspace } from "../support/workspace.js";

const GOOD = "1 | x y";

function expectRefusal(learner, learn: () => unknown, cause: RegExp) {
  const before = learner.save();
  expect(learn).toThrow(DataError);
  expect(learn).toThrow(cause);
  expect(sameBytes(learner.save(), before)).toBe(true);
}

function modelOf(flags: string, lines: string[]) {
  const learner = new Learner(flags, { onWarning() {} });
  for (const line of lines) learner.learn(line);
  return learner.getModel();
}

describe.each([
  // The line, what it is read as, and the cause that must be named.
  ["abc | x", "0 | x", /"abc"/],
  ["1 | x:1,5 y", "1 | x:1", /"x:1,5" has a decimal comma/],
  ["1 | x: y", "1 | x:y", /"x: y" .* category/],
  ["1 | x:undefined", "1 |x undefined", /"x:undefined" .* category/],
  ["1 | x:null", "1 |x null", /"x:null" .* category/],
  ["1 | x:Infinity", "1 |", /"x:Infinity" is not a finite/],
  ["1|f a", "|f a", /a space is missing/],
  ["1 | 0.5 -1.2", "1 | 0.5:1 -1.2:1", /"0.5 -1.2" are read as names/],
])("%j", (line, readAs, cause) => {
  test(`the command reads it as ${readAs}, names it once, and counts repeats`, () => {
    const { leveret, read } = workspace({ data: [GOOD, line, line, line].join("\n") });
    const { status, warnings } = leveret("-d data -f model");
    expect(status).toBe(0);
    expect(warnings).toEqual([expect.stringMatching(/^data, line 2: /), expect.stringMatching(/^2 more like this/)]);
    expect(warnings[0]).toMatch(cause);
    const [ours, meant] = [read("model"), modelOf("", [GOOD, readAs, readAs, readAs])].map((model) =>
      Learner.load(model, {}, { onWarning() {} }),
    );
    for (const probe of [GOOD, line, "| x", "|f a"]) expect(ours.predict(probe)).toBe(meant.predict(probe));
  });

  test("--strict_parse stops at it, and writes no model", () => {
    const { leveret, list } = workspace({ data: `${GOOD}\n${line}\n` });
    const { status, error } = leveret("-d data -f model --strict_parse");
    expect([status, list()]).toEqual([1, ["data"]]);
    expect(error).toMatch(/^data, line 2: /);
    expect(error).toMatch(cause);
  });

  test("the library refuses it", async () => {
    const learner = new Learner();
    learner.learn(GOOD);
    expectRefusal(learner, () => learner.learn(line), cause);
    await expect(learner.fit([GOOD, line])).rejects.toMatchObject({ name: "DataError", line: 2 });
  });
});

test.each([Number.NaN, Infinity, 1e39])("an object's value of %d is refused by name", (price) => {
  const learner = new Learner();
  expectRefusal(learner, () => learner.learn({ item: { id: "a", price } }, 1), /price/);
});

test("a string with spaces is one feature", () => {
  const example = { f: { loc: "POINT (-87.6 41.9)" } };
  const learner = new Learner({ noConstant: true });
  learner.learn(example, 1);
  expect(learner.statistics.features).toBe(1);
  const { stderr } = workspace().leveret("--json --noconstant", JSON.stringify({ _label: 1, ...example }));
  expect(stderr).toContain("total feature number = 1\n");
});

test.each([
  ["", "|namespace feature", 242309],
  ["--json", '{"namespace":{"feature":1}}', 242309],
  ["--json", '{"ns":{"loc":"New York"}}', 213749],
  ["--json --chain_hash", '{"ns":{"loc":"New York"}}', 140314],
])("the command's audit under %j puts %s at %i", (flags, line, index) => {
  expect(workspace().leveret(`${flags} --audit --noconstant`, line).stdout).toContain(`:${index}:1:`);
});

describe("two namespaces with one first letter", () => {
  const line = "1 |user u |url x |ad y";
  const crossed = (learner) =>
    learner
      .explain(line)[0]
      .contributions.map(({ namespace }) => namespace.split("*").sort().join("*"))
      .filter((namespace) => namespace.includes("*"))
      .sort();

  test("-q ua crosses both, with a warning", () => {
    const { stderr, warnings } = workspace().leveret("-q ua", line);
    expect(warnings).toEqual([expect.stringMatching(/line 1: .*user.*url/)]);
    expect(stderr).toContain("total feature number = 6\n");
    const told = [];
    expect(crossed(new Learner("-q ua", { onWarning: (text) => told.push(text) }))).toEqual(["ad*url", "ad*user"]);
    expect(told).toEqual([expect.stringMatching(/user.*url/)]);
  });

  test("full names cross one", () => {
    expect(crossed(new Learner({ interactions: [["user", "ad"]] }))).toEqual(["ad*user"]);
  });
});

describe("labels 0 and 1 under logistic loss", () => {
  const FLAGS = "--loss_function logistic --link logistic";
  const data = `${"1 | good\n0 | bad\n".repeat(100)}| bad\n`;
  const chanceOfBad = (stdout: string) => Number(stdout.trimEnd().split("\n").at(-1));

  test("the command gives VW's 0.502 and names the flag that mends it", () => {
    const { leveret } = workspace({ data });
    const { stdout, warnings } = leveret(`-d data ${FLAGS} -p stdout`);
    expect(chanceOfBad(stdout)).toBeCloseTo(0.502, 3);
    expect(warnings[0]).toMatch(/line 2: .*--logistic_min 0/);
    const mended = leveret(`-d data ${FLAGS} --logistic_min 0 -p stdout`);
    expect(mended.warnings).toEqual([]);
    expect(chanceOfBad(mended.stdout)).toBeCloseTo(0.0377, 4);
  });

  test("the library refuses the text", () => {
    const learner = new Learner(FLAGS);
    expectRefusal(learner, () => learner.learn("0 | bad"), /logistic_min 0/);
  });
});

test("a regressor learns targets 0, 6.2 and -3 as they are", async () => {
  const targets = [0, 6.2, -3];
  const close = targets.map((target) => expect.closeTo(target, 1));
  const lines = targets.map((target, at) => `${target} | id${at}\n`).join("");
  const { stdout } = workspace().leveret("-p stdout", lines.repeat(300));
  expect(stdout.trimEnd().split("\n").slice(-3).map(Number)).toEqual(close);
  const learner = new Learner({ passes: 300, holdoutOff: true });
  await learner.fit(targets.map((label, id) => ({ features: { id: String(id) }, label })));
  expect(targets.map((_, id) => learner.predict({ id: String(id) }))).toEqual(close);
});

test.each([
  ["--los_function logistic", /unknown flag "--los_function"; did you mean --loss_function\?/],
  ["--svrg", /--svrg is a VW flag that is not supported/],
])("%s fails, in the command and the library", (flags, message) => {
  expect(workspace().leveret(flags, GOOD)).toMatchObject({ status: 1, error: expect.stringMatching(message) });
  expect(() => new Learner(flags)).toThrow(OptionError);
  expect(() => new Learner(flags)).toThrow(message);
});

test("a misspelt option fails with the nearest name", () => {
  expect(() => new Learner({ learningrate: 1 })).toThrow(/unknown option "learningrate"; did you mean learningRate\?/);
});
