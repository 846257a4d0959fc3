// Each tree is checked against the definitions, by brute force on the raw values. Ties between splits may go either way.
import fc from "fast-check";
import { expect, test } from "vitest";
import { GBTClassifier, GBTRegressor } from "../dist/index.js";
import { binTable } from "../dist/trees/boosting/bin-table.js";
import { numberBinner } from "../dist/trees/boosting/binners.js";
import { Booster } from "../dist/trees/boosting/booster.js";
import { boostingSettings } from "../dist/trees/boosting/boosting-params.js";
import { averageEnsembles } from "../dist/trees/boosting/ensemble.js";
import { MIXED_LEVELS, mixedRows, tableOf } from "./boosting-tables.js";

const sum = (rows, key) => rows.reduce((total, row) => total + row[key], 0);

function goesLeft({ slots, values, flags, categories }, node, x) {
  const [value, missingGoesLeft] = [x[slots[node]], flags[node] % 2 === 1];
  if (flags[node] < 2) return Number.isNaN(value) ? missingGoesLeft : value <= values[node];
  const listed = categories.slice(values[node] + 1, values[node] + 1 + categories[values[node]]);
  return listed.includes(value) !== missingGoesLeft;
}

function derivatives(scores, label, numClasses, output) {
  if (numClasses === 0) return [scores[0] - label, 1];
  const odds = (numClasses === 2 ? [0, scores[0]] : scores).map(Math.exp);
  const own = numClasses === 2 ? 1 : output;
  const p = odds[own] / odds.reduce((a, b) => a + b);
  return [p - Number(label === own), p * (1 - p) * (numClasses === 2 ? 1 : numClasses / (numClasses - 1))];
}

/** Every test of a row that a split could make. Sorting finds the best set of categories only where nothing limits it. */
function* possibleTests(rows, { lambdaL2, minInstancesPerNode }) {
  for (const slot of [0, 1, 2, 3]) {
    for (const value of new Set(rows.map(({ x }) => x[slot]))) {
      yield (x) => x[slot] <= value;
      yield (x) => !(x[slot] > value);
    }
  }
  for (let set = 1; set < 64; set++) {
    const isSingle = (set & (set - 1)) === 0;
    if (isSingle || (lambdaL2 === 0 && minInstancesPerNode === 1))
      yield (x) => set & (1 << (Number.isNaN(x[4]) ? 5 : x[4]));
  }
}

function gainOf(rows, isLeft, params) {
  const sides = [rows.filter(({ x }) => isLeft(x)), rows.filter(({ x }) => !isLeft(x))];
  if (sides.some((side) => side.length < params.minInstancesPerNode)) return -1;
  const score = (side) => sum(side, "g") ** 2 / (sum(side, "h") + params.lambdaL2);
  return score(sides[0]) + score(sides[1]) - score(rows);
}

/** Replays the tree's growth, best leaf first, and adds the tree to the rows' scores. */
function checkTree(ensemble, tree, allRows, output, params, leafFactor) {
  const entry = (node, rows, depth) => {
    const gains =
      depth < params.maxDepth ? [...possibleTests(rows, params)].map((one) => gainOf(rows, one, params)) : [];
    const isLeft = (x) => goesLeft(ensemble, node, x);
    const own = ensemble.slots[node] < 0 ? -1 : gainOf(rows, isLeft, params);
    return { node, rows, depth, isLeft, own, best: Math.max(0, ...gains) };
  };
  const open = [entry(ensemble.roots[tree], allRows, 0)];
  while (open.some(({ node }) => ensemble.slots[node] >= 0)) {
    const best = Math.max(...open.map((leaf) => leaf.best));
    const { node, rows, depth, isLeft, own } = open.sort((a, b) => a.own - b.own).pop();
    expect(depth).toBeLessThan(params.maxDepth);
    expect(own).toBeGreaterThan(best - 1e-4);
    expect(ensemble.gains[node]).toBeCloseTo(own, 3);
    open.push(
      entry(
        node + 1,
        rows.filter(({ x }) => isLeft(x)),
        depth + 1,
      ),
    );
    open.push(
      entry(
        node + ensemble.links[node],
        rows.filter(({ x }) => !isLeft(x)),
        depth + 1,
      ),
    );
  }
  expect(open.length).toBeLessThanOrEqual(params.numLeaves ?? Infinity);
  for (const { node, rows, best } of open) {
    if (open.length !== params.numLeaves) expect(best).toBeLessThan(1e-4);
    expect(ensemble.values[node]).toBeCloseTo((-leafFactor * sum(rows, "g")) / (sum(rows, "h") + params.lambdaL2), 4);
    for (const row of rows) row.next[output] += ensemble.treeWeights[tree] * ensemble.values[node];
  }
}

const problems = fc.record({
  seed: fc.nat(),
  numClasses: fc.constantFrom(0, 2, 3),
  isSparse: fc.boolean(),
  params: fc.record({
    maxDepth: fc.integer({ min: 0, max: 4 }),
    numLeaves: fc.constantFrom(undefined, 2, 5),
    lambdaL2: fc.constantFrom(0, 2),
    minInstancesPerNode: fc.constantFrom(1, 4),
    maxMemoryInMB: fc.constantFrom(0, 256),
  }),
});

test("every split is the best one, every leaf a Newton step, and the scores their sum", async () => {
  const property = fc.asyncProperty(problems, async ({ seed, numClasses, isSparse, params }) => {
    const rows = mixedRows(60, seed, numClasses);
    const table = tableOf(rows, MIXED_LEVELS, isSparse);
    const fixed = { maxIter: 2, maxBins: 64, firstStepSize: 0.3, maxDeltaStep: 100, catSmooth: 0, weightCol: "weight" };
    const model = await new (numClasses ? GBTClassifier : GBTRegressor)({ ...fixed, ...params }).fit(table);
    fc.pre(numClasses === 0 || model.numClasses === numClasses);
    const { ensemble } = model.state;
    const meanWeight = sum(rows, "weight") / rows.length;
    for (const row of rows) row.next = [...ensemble.baseScores];
    for (let tree = 0; tree < model.numTrees; tree++) {
      const output = tree % ensemble.baseScores.length;
      for (const row of rows) {
        if (output === 0) row.scores = [...row.next];
        [row.g, row.h] = derivatives(row.scores, row.label, numClasses, output).map(
          (d) => (d * row.weight) / meanWeight,
        );
      }
      if (tree === output) expect(sum(rows, "g")).toBeCloseTo(0, 6);
      checkTree(ensemble, tree, rows, output, params, numClasses === 0 && tree > 0 ? 2 : 1);
    }
    for (const [at, { prediction, probability }] of model.transform(table).toRows().entries()) {
      const output = numClasses === 2 ? 1 : 0;
      const expected = derivatives(rows[at].next, numClasses ? -1 : 0, numClasses, output)[0];
      expect(numClasses ? probability.values[output] : prediction).toBeCloseTo(expected, 10);
    }
  });
  await fc.assert(property, { numRuns: 40 });
});

test("a value's bin is the first whose threshold is not below it", () => {
  const values = fc.array(fc.oneof(fc.double(), fc.integer({ min: -3, max: 3 }), fc.float({ min: 0, max: 1 })), {
    size: "medium",
  });
  fc.assert(
    fc.property(values, values, fc.integer({ min: 2, max: 40 }), (sample, others, maxBins) => {
      const binner = numberBinner(Float64Array.from(sample), 0, maxBins);
      const { thresholds } = binner.bins;
      expect(thresholds.length).toBeLessThanOrEqual(maxBins);
      for (const value of [...sample, ...others, ...thresholds]) {
        expect(binner.binOf(value)).toBe(1 + thresholds.findIndex((threshold) => value <= threshold));
      }
    }),
  );
});

test("a frequent value takes one bin, and the others share the rest evenly", () => {
  const sample = Float64Array.from({ length: 1000 }, (_, k) => k + 1);
  const { thresholds } = numberBinner(sample, 99_000, 11).bins;
  expect([...thresholds]).toEqual([0.5, 100.5, 200.5, 300.5, 400.5, 500.5, 600.5, 700.5, 800.5, 900.5, Infinity]);
});

async function boosterOf(table, numClasses, options, problem = {}) {
  const column = table.column("features");
  const settings = boostingSettings(options);
  const binned = await binTable(column, column.slots, settings, async () => {});
  const [labels, weights] = ["label", "weight"].map((name) => table.column(name).values);
  return new Booster(binned, { labels, weights, numClasses, ...problem }, settings);
}

test("the SIMD kernel gives the plain kernel's model, to the bit", async () => {
  const extras = fc.record({
    maxBins: fc.constantFrom(4, 255, 1000),
    subsamplingRate: fc.constantFrom(0.6, 1),
    extraTrees: fc.boolean(),
    featureFraction: fc.constantFrom(0.5, 0.8, 1),
    minWeightFractionPerNode: fc.constantFrom(0, 0.1),
  });
  const property = fc.asyncProperty(problems, extras, async ({ seed, numClasses, isSparse, params }, extra) => {
    // Over eight dense features, and more rows than are gathered at once.
    const rows = mixedRows(1200, seed, numClasses).map((row, at, all) => ({
      ...row,
      x: [...row.x, ...all[at ^ 1].x, at % 7],
    }));
    const table = tableOf(rows, [...MIXED_LEVELS, ...MIXED_LEVELS, 7], isSparse);
    const [fast, plain] = await Promise.all(
      [true, false].map((usesSimd) => boosterOf(table, numClasses, { ...params, ...extra, maxIter: 3 }, { usesSimd })),
    );
    for (const booster of [fast, plain]) await booster.train();
    expect([fast.usesSimd, plain.usesSimd]).toEqual([true, false]);
    expect(fast.ensemble()).toEqual(plain.ensemble());
  });
  await fc.assert(property, { numRuns: 25 });
});

test("a booster goes on where it stopped, is cut to any round, and is averaged with others", async () => {
  const table = tableOf(mixedRows(300, 1), MIXED_LEVELS);
  const all = Uint32Array.from({ length: 300 }, (_, row) => row);
  const fold = (k) => ({
    training: all.filter((row) => row % 3 !== k),
    validation: all.filter((row) => row % 3 === k),
  });
  const options = { subsamplingRate: 0.7, earlyStoppingRound: 100 };
  const [first, again, second] = await Promise.all([0, 0, 1].map((k) => boosterOf(table, 0, options, fold(k))));
  await first.train({ maxIter: 4 });
  const early = first.ensemble(4);
  for (const booster of [first, again, second]) await booster.train({ maxIter: 9 });
  expect(first.ensemble(9)).toEqual(again.ensemble(9));
  expect(first.ensemble(4)).toEqual(early);

  const fitted = await new GBTRegressor({ maxIter: 0 }).fit(table);
  const predict = (ensemble) =>
    new fitted.constructor({}, { ...fitted.state, ensemble }).transform(table).column("prediction").values;
  expect(predict(first.ensemble()).filter((_, row) => row % 3 === 0)).toEqual(first.bestValidationScores);
  const [a, b] = [first.ensemble(9), second.ensemble(5)];
  const [fromA, fromB] = [predict(a), predict(b)];
  for (const [row, mean] of predict(averageEnsembles([a, b])).entries()) {
    expect(mean).toBeCloseTo((fromA[row] + fromB[row]) / 2, 10);
  }
});
