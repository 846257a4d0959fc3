// Blocks and SIMD kernels against the plain TypeScript path, which is their reference.
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { Learner } from "../dist/index.js";
import { allOf, bits, decimal, lines, maybe, oneOf, signs, weighted } from "./support/arbitraries.js";
import { expectClose } from "./support/differential.js";

const lenient = { onWarning() {} };

const cases = fc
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
      ).map((words) => words.join(" ")),
      rows: fc.array(lines(weighted(label)), { minLength: 30, maxLength: 60 }),
    }),
  );

function refuse() {
  throw new RangeError("refused");
}

/** Built while WebAssembly refuses, as under a content security policy. */
function plainLearner(flags) {
  const refusal = vi.spyOn(WebAssembly, "Memory").mockImplementation(refuse);
  const learner = new Learner(flags, lenient);
  expect(refusal).toHaveBeenCalled();
  refusal.mockRestore();
  return learner;
}

async function threeWays(flags, rows) {
  const [inBlocks, oneByOne, plain] = [new Learner(flags, lenient), new Learner(flags, lenient), plainLearner(flags)];
  await inBlocks.fit(rows);
  for (const row of rows) oneByOne.learn(row);
  await plain.fit(rows);
  const predictions = [];
  await inBlocks.test(rows, { onPrediction: (prediction) => predictions.push(prediction) });
  expect(predictions).toEqual(rows.map((row) => oneByOne.predict(row)));
  expect(inBlocks.statistics).toEqual(oneByOne.statistics);
  return { inBlocks, plain, predictions };
}

test("blocks, single examples and the plain kernel give the same model, bit for bit", () =>
  fc.assert(
    fc.asyncProperty(cases, async ({ flags, rows }) => {
      const { inBlocks, plain } = await threeWays(flags, rows);
      expect(Buffer.compare(inBlocks.save(), plain.save())).toBe(0);
    }),
    { numRuns: Number(process.env.RUNS ?? 100) },
  ));

test("at other values of power_t, the vector power stays close to the plain one", () =>
  fc.assert(
    fc.asyncProperty(cases, fc.constantFrom(0, 0.3, 0.7, 1), async ({ flags, rows }, power) => {
      const { plain, predictions } = await threeWays(`${flags} --power_t ${power}`, rows);
      expectClose(predictions.join(), rows.map((row) => plain.predict(row)).join(), "predictions");
    }),
    { numRuns: 40 },
  ));

test.each([
  ["more features than the kernel's window", `1 |a ${Array.from({ length: 200 }, (_, at) => `f${at}`).join(" ")}`],
  ["values that overflow", "1 |a x:3e38 y:1e-30 z:2e19"],
  ["a huge label", "3e38 1e30 |a x"],
])("an example with %s, among ordinary ones, gives the plain kernel's model", async (_, unusual) => {
  const ordinary = Array.from({ length: 20 }, (_, at) => `${at % 3} |a p${at % 4} q:${at} r`);
  const { inBlocks, plain } = await threeWays("-q aa -b 12", [...ordinary, unusual, ...ordinary]);
  expect(ordinary.map((row) => inBlocks.predict(row))).toEqual(ordinary.map((row) => plain.predict(row)));
});

const actionLines = (label) => fc.array(lines(label), { minLength: 1, maxLength: 6 });
const events = fc
  .tuple(
    fc.option(lines(fc.constant("shared")), { nil: [] }),
    lines(fc.constantFrom("0:1:0.5", "0:-1:0.2")),
    actionLines(fc.constant("")),
  )
  .map((parts) => parts.flat().join("\n"));

function expectSameRankings(flags, texts) {
  const [together, plain] = [new Learner(flags, lenient), plainLearner(flags)];
  for (const text of texts) {
    expect(together.predict(text)).toEqual(plain.predict(text));
    for (const learner of [together, plain]) learner.learn(text);
  }
  expect(together.statistics).toEqual(plain.statistics);
  expect(Buffer.compare(together.save(), plain.save())).toBe(0);
}

test("lines scored together give the plain kernel's rankings and model, bit for bit", () =>
  fc.assert(
    fc.property(
      allOf(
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
      ),
      fc.array(events, { minLength: 5, maxLength: 12 }),
      (words, texts) => expectSameRankings(words.join(" "), texts),
    ),
    { numRuns: Number(process.env.RUNS ?? 60) },
  ));

const manyWords = (count) => Array.from({ length: count }, (_, at) => `w${at}`).join(" ");

test.each([
  ["more lines than a block", Array.from({ length: 1200 }, (_, at) => `|a p${at % 7} q:${at}`).join("\n")],
  ["lines that fill the window", Array.from({ length: 5 }, (_, at) => `|b p${at} ${manyWords(5000)}`).join("\n")],
  ["a line too large for the window", `|a p1\n|a ${manyWords(200)}\n|a p2`],
  ["values that overflow", "|a p1\n|a x:3e38 y:3e38\n|a p2"],
])("an event with %s gives the plain kernel's ranking", (_, actions) =>
  expectSameRankings("--cb_adf -q aa -q sa -b 12", Array(2).fill(`shared |s u v:2\n0:-1:0.5 |a p1 q x\n${actions}`)),
);
