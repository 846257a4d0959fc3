// fit.ts PREFIX THREADS FITS: times fits of boosted trees, binning included, on a table from write_tables.py.
import { readFileSync } from "node:fs";
import { GBTClassifier, GBTRegressor, Table, type VectorColumn } from "leveret";

const [prefix, threads, fits] = process.argv.slice(2);
const about: { rows: number; classes: number; levels: number[]; isSparse: boolean } = JSON.parse(
  readFileSync(`${prefix}.json`, "utf8"),
);
const read = (part: string): ArrayBuffer => new Uint8Array(readFileSync(`${prefix}.${part}`)).buffer;
const labels = new Float64Array(read("labels"));
const size = about.levels.length;
const features: VectorColumn = {
  type: "vector",
  size,
  values: new Float64Array(read("values")),
  ...(about.isSparse
    ? { offsets: new Uint32Array(read("offsets")), indices: new Uint32Array(read("indices")) }
    : { offsets: new Uint32Array(labels.length + 1).map((_, row) => row * size) }),
  slots: about.levels.map((count, slot) => ({
    column: `x${slot}`,
    size: 1,
    ...(count > 0 && { levels: Array.from({ length: count }, (_, level) => String(level)) }),
  })),
};
const table = Table.fromColumns({ label: labels }).withColumn("features", features);
const [train, test] = [table.slice(0, about.rows), table.slice(about.rows, labels.length)];
// LightGBM's defaults.
const estimator = new (about.classes > 0 ? GBTClassifier : GBTRegressor)({
  ...{ maxIter: 100, numLeaves: 31, maxDepth: 30, maxBins: 255, firstStepSize: 0.1, minInstancesPerNode: 20 },
  // As in Spark, a regressor's later trees fit twice the residual.
  stepSize: about.classes > 0 ? 0.1 : 0.05,
  parallelism: Number(threads),
});

const [start, cpuBefore] = [performance.now(), process.cpuUsage()];
let model = await estimator.fit(train);
for (let fit = 1; fit < Number(fits); fit++) model = await estimator.fit(train);
const seconds = (performance.now() - start) / 1000;
const { user, system } = process.cpuUsage(cpuBefore);

const rows = test.limit(10_000).toRows();
const scoreRows = (): number => {
  const begin = performance.now();
  for (const row of rows) model.transformRow(row);
  return (1000 * (performance.now() - begin)) / rows.length;
};
const rowMicroseconds = Math.min(scoreRows(), scoreRows());
const loss = model.evaluateEachIteration(test).at(-1);
console.log(JSON.stringify({ seconds, cpu: (user + system) / 1e6, loss, rowMicroseconds }));
