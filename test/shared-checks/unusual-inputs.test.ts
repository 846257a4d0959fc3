// The shared checks on input that the kernel must split, or leave to the plain path.
import fc from "fast-check";
import { describe, test } from "vitest";
import { allOf, bits, decimal, lines, maybe, oneOf, signs, weighted } from "../support/arbitraries.js";
import { CHECKS } from "../support/shared-checks.js";
import { expectFitEqualsLearn, learnerSubject } from "./learner-subject.js";

async function expectFastEqualsPlain(spec, flags, first, second) {
  const drawn = { flags, training: [], first, second };
  await CHECKS["fast equals plain"](learnerSubject(spec, drawn));
  await expectFitEqualsLearn(spec, drawn);
}

const longRuns = fc
  .constantFrom(
    ["", decimal(-2, 4)],
    ["--loss_function quantile --quantile_tau 0.3", decimal(-2, 4)],
    ["--loss_function hinge --binary", signs],
    ["--loss_function logistic --link logistic", signs],
    ["--loss_function logistic --logistic_min 0", fc.constantFrom("0", "1", "0", "1", "0.5")],
  )
  .chain(([loss, label]) =>
    fc.record({
      flags: allOf(
        oneOf(loss),
        bits,
        maybe("-q ab", "-q ::", "-q aa --permutations", "-q a: -q bb"),
        maybe("--ngram 2", "--noconstant", "-l 10", "--min_prediction -1 --max_prediction 1", "--initial_t 2"),
      ),
      rows: fc.array(lines(weighted(label)), { minLength: 30, maxLength: 60 }),
    }),
  );

const events = fc
  .tuple(
    fc.option(lines(fc.constant("shared")), { nil: [] }),
    lines(fc.constantFrom("0:1:0.5", "0:-1:0.2")),
    fc.array(lines(fc.constant("")), { minLength: 1, maxLength: 6 }),
  )
  .map((parts) => parts.flat().join("\n"));

const banditFlags = allOf(
  oneOf(
    "--cb_adf",
    "--cb_adf --cb_type dr",
    "--cb_explore_adf --bag 3",
    "--cb_explore_adf --cover 2",
    "--cb_adf --cb_type ips --csoaa_ldf mc --loss_function logistic",
    "--cb_explore_adf --softmax",
  ),
  bits,
  maybe("-q ab", "-q ::", "-q aa --permutations", "-q a: -q bb", "--cubic abb"),
  maybe("--ngram 2", "--noconstant", "--l2 0.01", "--l1 0.01", "--sgd"),
);

const manyWords = (count) => Array.from({ length: count }, (_, at) => `w${at}`).join(" ");

describe("fast equals plain", () => {
  test("over long runs of examples", () =>
    fc.assert(
      fc.asyncProperty(longRuns, ({ flags, rows }) => expectFastEqualsPlain({}, flags, rows, rows.slice(-8))),
      { numRuns: Number(process.env.RUNS ?? 100) },
    ));

  test("over events whose lines cross and repeat namespaces", () =>
    fc.assert(
      fc.asyncProperty(banditFlags, fc.array(events, { minLength: 5, maxLength: 12 }), (flags, texts) =>
        expectFastEqualsPlain({ multiline: true }, flags, texts, texts.slice(-3)),
      ),
      { numRuns: Number(process.env.RUNS ?? 60) },
    ));

  describe.each(["", "--sgd -l 0.01", "--ftrl", "--oaa 3"])("under %j", (flags) => {
    test.each([
      ["more features than the kernel's window", `1 |a ${manyWords(200)}`],
      ["values that overflow", "1 |a x:3e38 y:1e-30 z:2e19"],
      ["a huge importance", "3 1e30 |a x"],
      ...(flags === "--oaa 3" ? [] : [["a huge label", "3e38 1e30 |a x"]]),
    ])("for an example with %s, among ordinary ones", (_, unusual) => {
      const ordinary = Array.from({ length: 20 }, (_, at) => `${1 + (at % 3)} |a p${at % 4} q:${at} r`);
      return expectFastEqualsPlain({}, [flags, "-q aa -b 12"], [...ordinary, unusual, ...ordinary], ordinary);
    });
  });

  test.each([
    ["more lines than a block", Array.from({ length: 1200 }, (_, at) => `|a p${at % 7} q:${at}`).join("\n")],
    ["lines that fill the window", Array.from({ length: 5 }, (_, at) => `|b p${at} ${manyWords(5000)}`).join("\n")],
    ["a line too large for the window", `|a p1\n|a ${manyWords(200)}\n|a p2`],
    ["values that overflow", "|a p1\n|a x:3e38 y:3e38\n|a p2"],
  ])("for an event with %s", (_, actions) => {
    const event = [`shared |s u v:2\n0:-1:0.5 |a p1 q x\n${actions}`];
    return expectFastEqualsPlain({ multiline: true }, ["--cb_adf -q aa -q sa -b 12"], event, event);
  });
});
