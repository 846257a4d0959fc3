// node --expose-gc endurance.js ROWS: a classifier on a stream that never repeats, with its memory at each tenth.
import { hashInteraction, murmur3, OnlineClassifier } from "leveret";

const total = Number(process.argv[2]);
const uniform = (row: number, draw: number): number => murmur3("u", hashInteraction(murmur3("r", row), draw)) / 2 ** 32;

let drifts = 0;
const model = new OnlineClassifier({ onDrift: () => drifts++ });
const started = performance.now();
const tenths = [];
for (let row = 1; row <= total; row++) {
  const [user, x] = [Math.floor(1e6 ** uniform(row, 0)), 4 * uniform(row, 1) - 2];
  const features = {
    request: `r${row}`,
    user: `u${user}`,
    x: row % 100_000 === 0 ? 1e30 : x,
    amount: 1 / uniform(row, 2),
    [`field${row >> 10}`]: uniform(row, 3),
  };
  // The world changes once, halfway.
  const logOdds = (row <= total / 2 ? x : -x) + (user % 3) - 2;
  model.learn(features, uniform(row, 4) < 1 / (1 + Math.exp(-logOdds)));
  if (row % (total / 10) !== 0) continue;
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  const seconds = (performance.now() - started) / 1000;
  tenths.push({
    rows: row,
    megabytes: (heapUsed + arrayBuffers) / 1e6,
    logLoss: model.metrics.logLoss,
    drifts,
    seconds,
  });
}

const { experts, stacker } = model.ensemble;
const states = [
  experts.main.weights.data,
  experts.crossed.weights.data,
  stacker.filter.state,
  ...experts.linear.map(({ state }) => state),
];
console.log(JSON.stringify({ tenths, isFinite: states.every((state) => state.every(Number.isFinite)) }));
