// The TensorFlow.js kernels against the plain path, through the stages that take them.
import type { DenseKernels, Table } from "leveret";
import { built } from "../built.js";
import { median } from "../measure.js";
import { type Section, table, times } from "../section.js";

const { loadKernels }: typeof import("leveret/tfjs") = await import(
  new URL("../../dist/tfjs.js", import.meta.url).href
);
const { LinearRegression, VowpalWabbitClassifier, VowpalWabbitRegressor } = built;

const ROWS = 20_000;
const SLOTS = 256;
/** The plain path takes too long over five passes of all the rows. */
const BATCH_ROWS = 2000;
const CLASSES = 50;
/** Enough to give a model that is only scored a weight for every term. */
const FEW_ROWS = 500;

/** Does the work that is timed, and gives a function that fetches the numbers to compare. */
type Job = (kernels: DenseKernels | undefined) => Promise<() => Float64Array>;

function denseRows(): Table {
  let state = 1;
  const random = (): number => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647 - 0.5;
  };
  const rows = Array.from({ length: ROWS }, () => {
    const values = Float64Array.from({ length: SLOTS }, random);
    const label = values[0] - values[1] + 4 * values[2] * values[3] + random() / 10;
    return { features: { size: SLOTS, values }, label, kind: Math.floor((values[0] + 0.5) * CLASSES) };
  });
  return built.Table.fromRows(rows);
}

async function jobsOn(data: Table): Promise<Record<string, Job>> {
  const few = data.slice(0, FEW_ROWS);
  const quadratic = await new VowpalWabbitRegressor({ args: "-q :: --quiet" }).fit(few);
  const classes = await new VowpalWabbitClassifier({ labelCol: "kind", args: "--loss_function logistic --quiet" }).fit(
    few,
  );
  return {
    "score -q ::": async (kernels) => {
      const scored = quadratic.copy({ kernels }).transform(data);
      return () => scored.column("prediction", "number").values;
    },
    [`score ${CLASSES} classes`]: async (kernels) => {
      const scored = classes.copy({ kernels }).transform(data);
      return () => scored.column("probability", "vector").values;
    },
    [`L-BFGS, ${BATCH_ROWS} rows`]: async (kernels) => {
      const args = "--bfgs -q :: --l2 10 --passes 5 --holdout_off --quiet";
      const model = await new VowpalWabbitRegressor({ args, kernels }).fit(data.slice(0, BATCH_ROWS));
      return () => model.copy({ kernels: undefined }).transform(few).column("prediction", "number").values;
    },
    LinearRegression: async (kernels) => {
      const model = await new LinearRegression({ kernels }).fit(data);
      return () => model.coefficients;
    },
  };
}

async function timed(job: Job, kernels: DenseKernels | undefined, runs: number) {
  const [seconds, cpuSeconds]: number[][] = [[], []];
  let result = (): Float64Array => new Float64Array(0);
  for (let run = 0; run < runs; run++) {
    const [start, usage] = [performance.now(), process.cpuUsage()];
    result = await job(kernels);
    const { user, system } = process.cpuUsage(usage);
    seconds.push((performance.now() - start) / 1e3);
    cpuSeconds.push((user + system) / 1e6);
  }
  return { seconds: median(seconds), cpuSeconds: median(cpuSeconds), numbers: result() };
}

export const dense: Section = async ({ runs, only }) => {
  if (only.length > 0 && !only.includes("dense")) return;
  const jobs = Object.entries(await jobsOn(denseRows()));
  const plainRuns = [];
  for (const [, job] of jobs) plainRuns.push(await timed(job, undefined, runs));
  // One after the other, since loading a backend makes it the active one.
  for (const backend of ["wasm", "tensorflow"] as const) {
    const kernels = await loadKernels({ backend }).catch((error) => console.log(`\n${error.message}`));
    if (!kernels) continue;
    const title = `${ROWS} × ${SLOTS} dense rows, on TensorFlow.js's ${backend} backend`;
    const row = table(title, ["Job", "Plain s", "Kernels s", "Speed", "By CPU time", "Largest difference"]);
    for (const [index, [name, job]] of jobs.entries()) {
      const [plain, fast] = [plainRuns[index], await timed(job, kernels, runs)];
      const difference = plain.numbers.reduce(
        (most, value, at) => Math.max(most, Math.abs(value - fast.numbers[at])),
        0,
      );
      const speeds = [plain.seconds / fast.seconds, plain.cpuSeconds / fast.cpuSeconds].map(times);
      row(name, plain.seconds.toFixed(2), fast.seconds.toFixed(2), ...speeds, difference.toExponential(1));
    }
  }
};
