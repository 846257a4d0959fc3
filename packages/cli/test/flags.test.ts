import { Learner } from "@leveret/bandit";
import { catalog } from "@leveret/bandit/internal";
import { OptionError } from "@leveret/learner";
import { describe, expect, test } from "vitest";
import { sameBytes, sampleLines, workspace } from "../../../test/support/workspace.js";
import { splitWords } from "../../learner/src/options/flags.js";

function saved(options) {
  const learner = new Learner(options);
  for (const line of sampleLines(5)) learner.learn(line);
  return learner.save();
}

test.each([
  ["-b 10", { bits: 10 }],
  ["-b10 -b 10", { bits: 10 }],
  ["--bit_precision=10", { bits: 10 }],
  ["  --min_prediction -0.5\n\t--noconstant ", { minPrediction: -0.5, noConstant: true }],
  ["-q ab aa", { quadratic: ["ab", "aa"] }],
  ["-qab --quadratic aa", { quadratic: ["ab", "aa"] }],
  ["-q ' a'", { quadratic: " a" }],
  ["--experimental_full_name_interactions a|b", { interactions: [["a", "b"]] }],
  ["", { bits: undefined, sgd: false }],
])("%j is %j", (flags, options) => {
  expect(sameBytes(saved(flags), saved(options))).toBe(true);
  expect(sameBytes(saved(flags), saved({}))).toBe(flags === "");
});

test.each([
  [`a "b c" 'd "e"' f"g h"i`, ["a", "b c", 'd "e"', "fg hi"]],
  ["'' \\x20a", ["", "\\x20a"]],
  ["$HOME `id` ; *", ["$HOME", "`id`", ";", "*"]],
])("%s splits into %j", (line, words) => {
  expect(splitWords(line)).toEqual(words);
});

test.each([
  ["-b", /-b needs a value/],
  ["-b --sgd", /-b needs a value/],
  ["-b 1.5", /-b: expected a whole number from 1 up to 32, got "1.5"/],
  ["-b 10 -b 11", /-b is given twice, as "10" and as "11"/],
  ["-l 0,5", /-l: expected a number/],
  ["-l 1e39", /-l: expected a number/],
  ["--passes 99999999999999999999", /--passes: expected a whole number/],
  ["--id a\0b", /--id: expected/],
  ["--sgd=1", /--sgd takes no value/],
  ["--loss_function log", /expected one of squared, classic, logistic/],
  ["--id 'a", /a ' is never closed/],
  ["train.vw", /"train.vw" follows no flag/],
  ["-f model", /"?-f"? .*(unknown|command)|unknown flag "-f"/],
  ["--zzzzzzzz", /unknown flag "--zzzzzzzz"$/],
  ["--oaa 3 --ect 3", /--ect cannot be used with --oaa/],
  [{ bits: "10" }, /bits: expected a whole number .*, got "10"/],
  [{ oaa: 2, classWeight: { 1: Object.create(null) } }, /classWeight: expected/],
  [{ sgd: 1 }, /sgd: expected true or false, got 1/],
  [{ learningRate: Number.NaN }, /learningRate: expected a number/],
  [{ loss_function: "logistic" }, /did you mean lossFunction\?/],
  [JSON.parse('{"__proto__":{"bits":3}}'), /unknown option "__proto__"/],
  [new Map([["bits", 3]]), /options must be an object or a string/],
  [null, /options must be an object or a string/],
])("%j is refused", (options, message) => {
  expect(() => new Learner(options)).toThrow(OptionError);
  expect(() => new Learner(options)).toThrow(message);
});

test("a value that looks like a flag survives saving", () => {
  const bytes = saved({ id: "--sgd", quadratic: "--" });
  expect(sameBytes(Learner.load(bytes).save(), bytes)).toBe(true);
});

test("an option that a model depends on cannot be changed", () => {
  expect(() => Learner.load(saved("-b 10"), "-b 12")).toThrow(/is 12, but the model was trained with 10/);
});

describe("the command", () => {
  test("--help lists every flag, in groups and within its width", () => {
    const { status, stdout } = workspace().leveret("--help");
    expect(status).toBe(0);
    for (const { flag, group } of catalog.options.flatMap((options) => Object.values(options))) {
      expect(stdout).toMatch(new RegExp(` --${flag}\\s`));
      expect(stdout).toContain(`\n${group}:\n`);
    }
    expect(stdout.split("\n").filter((line) => line.length > 110)).toEqual([]);
  });

  test("--version names both programs", () => {
    expect(workspace().leveret("--version").stdout).toMatch(/^leveret \d+\.\d+\.\d+, for VW 9\.11\.2\n$/);
  });

  test("a file needs no -d, and a missing one is named", () => {
    const { leveret } = workspace({ "my data.vw": "1 | a\n" });
    expect(leveret(["my data.vw"]).stderr).toContain("number of examples = 1\n");
    expect(leveret("-d absent.vw")).toMatchObject({
      status: 1,
      error: "cannot read absent.vw: no such file or directory",
    });
  });
});
