// Memory and time at ten times the input, and the floor that reading a file sets.
import { closeSync, openSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { measure, measureInTurn } from "../measure.js";
import { leveret } from "../programs.js";
import { type Section, table, times } from "../section.js";
import { headlineWorkloads, type Workload } from "../workloads.js";

/** Of a weight in training: its value and three floats of state. */
const BYTES_A_WEIGHT = 16;

function weightMegabytes({ flags }: Workload): number {
  const bits = flags.includes("-b") ? Number(flags[flags.indexOf("-b") + 1]) : 18;
  return (BYTES_A_WEIGHT * 2 ** bits) / 2 ** 20;
}

function writeTenfold(source: string, target: string): void {
  const bytes = readFileSync(source);
  const descriptor = openSync(target, "w");
  for (let copy = 0; copy < 10; copy++) writeFileSync(descriptor, bytes);
  closeSync(descriptor);
}

export const memory: Section = (run) => {
  const row = table("Ten times the input", ["Workload", "Weights MB", "Peak MB", "Peak MB at 10×", "Time at 10×"]);
  const tenfold = join(run.folder, "tenfold");
  for (const workload of headlineWorkloads(run)) {
    writeTenfold(workload.data, tenfold);
    const [once, tenTimes] = [workload.data, tenfold].map((data) =>
      measure([...leveret, "-d", data, ...workload.flags]),
    );
    for (const path of [tenfold, `${tenfold}.leveret-cache`]) rmSync(path, { force: true });
    row(
      workload.name,
      weightMegabytes(workload),
      once.megabytes.toFixed(0),
      tenTimes.megabytes.toFixed(0),
      times(tenTimes.seconds / once.seconds),
    );
  }
  predictionOnly(run.folder);
};

/** First values make every weight of the model one that takes memory. */
function predictionOnly(folder: string): void {
  const row = table("A model loaded for prediction", ["Weights", "Peak MB", "Bytes a weight"]);
  const [data, model] = [join(folder, "one-line"), join(folder, "full-model")];
  writeFileSync(data, "1 | a b\n");
  const [small, large] = [20, 24].map((bits) => {
    measure([...leveret, "-d", data, "-b", String(bits), "--initial_weight", "0.1", "-f", model]);
    return measure([...leveret, "-d", data, "-t", "-i", model]).megabytes;
  });
  rmSync(model);
  row("2^20", small.toFixed(0));
  row("2^24", large.toFixed(0), (((large - small) * 2 ** 20) / (2 ** 24 - 2 ** 20)).toFixed(1));
}

const READ_ONLY = `const fs = require("fs"), file = fs.openSync(process.argv[1]), bytes = Buffer.alloc(2 ** 19);
while (fs.readSync(file, bytes));`;

export const floor: Section = (run) => {
  const row = table("Beside a Node process that only reads the file", [
    "Workload",
    "MB",
    "Reading s",
    "Training s",
    "Ratio",
  ]);
  for (const { name, data, flags } of headlineWorkloads(run)) {
    const [reading, training] = measureInTurn(
      [
        [process.execPath, "-e", READ_ONLY, data],
        [...leveret, "-d", data, ...flags],
      ],
      run.runs,
    );
    const megabytes = statSync(data).size / 2 ** 20;
    row(
      name,
      megabytes.toFixed(0),
      reading.seconds.toFixed(2),
      training.seconds.toFixed(2),
      times(training.seconds / reading.seconds),
    );
  }
};
