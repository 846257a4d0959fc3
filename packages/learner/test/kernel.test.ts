// The SIMD kernel against the plain path, which is its reference, over every rule, loss and kind of interaction.
import fc from "fast-check";
import { expect, test } from "vitest";
import { allOf, bits, decimal, lines, maybe, oneOf, signs, weighted } from "../../../test/support/arbitraries.js";
import { withoutWebAssembly } from "../../../test/support/shared-checks.js";
import { Learner } from "../dist/index.js";

const lenient = { onWarning() {} };
const numRuns = Number(process.env.RUNS ?? 150);

const rules = oneOf(
  "",
  "",
  "--sgd",
  "--sgd -l 0.1 --invariant",
  "--adaptive",
  "--normalized",
  "--adaptive --adax --invariant",
  "--normalized --invariant",
  "--l1 0.01",
  "--l2 0.05",
  "--sgd --l1 0.01 --l2 0.01",
  "--sparse_l2 0.01",
  "--initial_t 2",
  "--ftrl",
  "--ftrl --l1 0.1 --l2 0.5",
  "--coin",
  "--pistol",
);
const interactions = maybe(
  "-q ab",
  "-q ::",
  "-q aa --permutations",
  "-q a: -q bb",
  "--cubic aab",
  "--cubic ::b",
  "--interactions abbc",
  "--experimental_full_name_interactions ad|user",
  "--experimental_full_name_interactions :|a",
  "-q ab --ignore_linear a",
);
const classes = fc.constantFrom("1", "2", "3", "4", "5");

const scalarCases = [
  ["", decimal(-2, 4)],
  ["--loss_function classic", decimal(-2, 4)],
  ["--loss_function quantile --quantile_tau 0.3", decimal(-2, 4)],
  ["--loss_function expectile --expectile_q 0.2", decimal(-2, 4)],
  ["--loss_function poisson --link poisson", fc.constantFrom("0", "1", "4")],
  ["--loss_function hinge --binary", signs],
  ["--loss_function logistic --link logistic", signs],
  ["--loss_function logistic --logistic_min 0", fc.constantFrom("0", "1", "0", "1", "0.5")],
  ["--min_prediction -1 --max_prediction 1", decimal(-2, 4)],
].map(([flags, label]) => [flags, weighted(label)]);

const submodelCases = [
  ["--oaa 5", classes],
  ["--oaa 9 --loss_function logistic --probabilities", classes],
  ["--oaa 70", classes],
  ["--csoaa 5", fc.constantFrom("1:1 2:0 3:2 4:1 5:0.5", "2:1 3:0", "5:1 1:0 2:3", "3:1 3:2")],
  ["--multilabel_oaa 5", fc.constantFrom("0", "1,3", "0,2,4")],
  ["--bootstrap 6", weighted(decimal(-2, 4))],
  ["--nn 3", decimal(-2, 4)],
  ["--nn 14 --inpass", decimal(-2, 4)],
  ["--nn 5 --dropout", decimal(-2, 4)],
  ["--nn 3 --lrq ab2", decimal(-2, 4)],
  ["--oaa 5 --nn 2", classes],
  ["--oaa 5 --nn 3 --multitask", classes],
  ["--ect 5", classes],
  ["--ect 5 --error 1", classes],
];

const derivingCases = [
  ["--lrq ab3", decimal(-2, 4)],
  ["--lrq aa2 --lrq ub1 --lrqdropout", decimal(-2, 4)],
  ["--oaa 5 --lrq ab2", classes],
  ["--lrqfa abc2", decimal(-2, 4)],
  ["--stage_poly --batch_sz 5", decimal(-2, 4)],
  ["--log_multi 5", classes],
  ["--recall_tree 5 --max_candidates 2", classes],
];

const runsOf = (cases, rule = rules, crosses = interactions) =>
  fc.noBias(fc.constantFrom(...cases)).chain(([flags, label]) =>
    fc.record({
      flags: allOf(oneOf(flags), rule, bits, crosses, maybe("--noconstant", "--ngram 2")).map((words) =>
        words.join(" "),
      ),
      rows: fc.array(lines(label), { minLength: 25, maxLength: 40 }),
    }),
  );

async function trained(flags, rows, oneByOne = false) {
  const learner = new Learner(flags, lenient);
  if (oneByOne) for (const row of rows) learner.learn(row);
  else await learner.fit(rows);
  const predictions = [];
  if (oneByOne) predictions.push(...rows.map((row) => learner.predict(row)));
  else await learner.test(rows, { onPrediction: (prediction) => predictions.push(prediction) });
  return {
    path: learner.execution.path,
    predictions,
    statistics: learner.statistics,
    model: Buffer.from(learner.save()),
  };
}

async function expectSameAsPlain({ flags, rows }) {
  const fast = await trained(flags, rows);
  const plain = await withoutWebAssembly(() => trained(flags, rows));
  expect([fast.path === "plain", plain.path]).toEqual([false, "plain"]);
  expect(fast.predictions).toEqual(plain.predictions);
  expect(fast.statistics).toEqual(plain.statistics);
  expect(fast.model.equals(plain.model)).toBe(true);
  return fast;
}

test("blocks and single examples give the plain path's model, bit for bit", () =>
  fc.assert(
    fc.asyncProperty(runsOf(scalarCases), async (run) => {
      const { predictions, statistics } = await expectSameAsPlain(run);
      expect(await trained(run.flags, run.rows, true)).toMatchObject({ predictions, statistics });
    }),
    { numRuns },
  ));

test("submodels in lanes give the plain path's model, bit for bit", () =>
  fc.assert(
    fc.asyncProperty(runsOf(submodelCases), async (run) => {
      await expectSameAsPlain(run);
    }),
    { numRuns },
  ));

test("features that the kernel derives, and routers of trees, give the plain path's model, bit for bit", () =>
  fc.assert(
    fc.asyncProperty(
      runsOf(derivingCases, oneOf("", "--sgd -l 0.01", "--adaptive", "--l2 0.05"), maybe("-q ab", "-q uc")),
      async (run) => {
        await expectSameAsPlain(run);
      },
    ),
    { numRuns },
  ));

test("the passes of L-BFGS give the plain path's model, bit for bit", () => {
  const optimizers = allOf(oneOf("--bfgs", "--bfgs --hessian_on", "--conjugate_gradient"), oneOf("--passes 6 --l2 1"));
  return fc.assert(
    fc.asyncProperty(runsOf([...scalarCases.slice(0, 1), ...submodelCases.slice(0, 2)], optimizers), async (run) => {
      await expectSameAsPlain(run);
    }),
    { numRuns: 30 },
  );
});

test("at other values of power_t, the vector power stays close to the plain one", () => {
  const powers = allOf(
    oneOf("-l 0.1", "--adaptive -l 0.1", "--normalized -l 0.01"),
    oneOf(...[0, 0.3, 0.7, 1].map((power) => `--power_t ${power}`)),
  );
  return fc.assert(
    fc.asyncProperty(runsOf([["--loss_function logistic --link logistic", signs]], powers), async ({ flags, rows }) => {
      const fast = await trained(flags, rows);
      const plain = await withoutWebAssembly(() => trained(flags, rows));
      expect(fast.predictions).toEqual(plain.predictions.map((prediction) => expect.closeTo(prediction, 4)));
    }),
    { numRuns: 40 },
  );
});

const words = (count) => Array.from({ length: count }, (_, at) => `w${at}`).join(" ");

test.each(
  ["", "--sgd", "--ftrl", "--coin", "--oaa 3", "--power_t 0.5 --l2 1e-3"].flatMap((flags) => [
    [flags, "more features than the kernel's window", `1 |a ${words(400)}`],
    [flags, "more features than a stretch of the batch", `1 |b ${words(9000)}`],
    [flags, "values that overflow", "1 |a x:3e38 y:1e-30 z:2e19"],
    [flags, "tiny values", "1 |a x:1e-12 y:1e-25"],
    [flags, "no features", "1 |"],
  ]),
)("under '%s', an example with %s gives the plain path's model", async (flags, _, unusual) => {
  const ordinary = Array.from({ length: 20 }, (_, at) => `${1 + (at % 3)} |a p${at % 4} q:${at} r`);
  await expectSameAsPlain({ flags: `${flags} -q aa -b 12`, rows: [...ordinary, unusual, ...ordinary] });
});

test.each(
  ["--lrq ab4", "--lrqfa ab4", "--recall_tree 3 --max_candidates 1", "--stage_poly --batch_sz 5"].flatMap((flags) => [
    [flags, "products", `1 |a ${words(60)} |b ${words(60)}`],
    [flags, "features", `1 |a ${words(9000)} |b x`],
    [flags, "namespaces", `1 ${"|a x |b y ".repeat(150)}`],
  ]),
)("under '%s', more %s than the kernel has room to derive give the plain path's model", async (flags, _, large) => {
  const ordinary = Array.from({ length: 20 }, (_, at) => `${1 + (at % 3)} |a p${at % 4} |b q:${at} r`);
  await expectSameAsPlain({ flags: `${flags} -b 12`, rows: [...ordinary, large, ...ordinary] });
});

test("regularization that grows large inside a block is applied where the plain path applies it", async () => {
  const rows = Array.from({ length: 300 }, (_, at) => `${at % 5} |a p${at % 4} q:${1 + (at % 3)}`);
  await expectSameAsPlain({ flags: "--sgd -l 0.1 --power_t 0 --l2 4 -b 8", rows });
});
