import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { measure, measureInTurn } from "../measure.js";
import { leveret } from "../programs.js";
import { type Section, table, times } from "../section.js";
import { headlineWorkloads } from "../workloads.js";

const MODES = [[], ["--threads", "2"], ["--threads", "2", "--syncs_per_pass", "3"]];
const TRAINING_SHARE = 0.9;

/** Times are for the whole file. Losses are on its last tenth, after training on the rest. */
export const threads: Section = (run) => {
  const [{ name, data, flags }] = headlineWorkloads({ ...run, only: ["clicks-quadratic"] });
  const [training, test, model] = ["training", "test", "model"].map((part) => join(run.folder, `threads-${part}`));
  const bytes = readFileSync(data);
  const cut = bytes.indexOf("\n", Math.floor(TRAINING_SHARE * bytes.length)) + 1;
  writeFileSync(training, bytes.subarray(0, cut));
  writeFileSync(test, bytes.subarray(cut));
  const losses = MODES.map((mode) => {
    measure([...leveret, "-d", training, ...flags, ...mode, "--save", model]);
    return measure([...leveret, "-d", test, "-t", "-i", model]).averageLoss;
  });
  for (const path of [training, test, model]) rmSync(path);

  const commands = MODES.map((mode) => [
    "taskset",
    "-c",
    mode.length > 0 ? "0,1" : "0",
    ...leveret,
    "-d",
    data,
    ...flags,
    ...mode,
  ]);
  const timings = measureInTurn(commands, run.runs);
  const row = table(`Threads, on ${name}`, [
    "Mode".padEnd(30),
    "Seconds",
    "Speed-up",
    "CPU s",
    "MB",
    "Test loss",
    "Change",
  ]);
  for (const [at, { seconds, cpuSeconds, megabytes }] of timings.entries()) {
    const change = `${(100 * (losses[at] / losses[0] - 1)).toFixed(2)}%`;
    const cost = [seconds.toFixed(2), times(timings[0].seconds / seconds), cpuSeconds.toFixed(2), megabytes.toFixed(0)];
    row(MODES[at].join(" ") || "one core", ...cost, losses[at].toFixed(6), change);
  }
};
