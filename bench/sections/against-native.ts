// Whole processes of the command beside whole processes of native VW, on the same files and flags.
import { join } from "node:path";
import { type Measurement, measure, measureInTurn } from "../measure.js";
import { leveret, nativeModes } from "../programs.js";
import { type Run, type Section, table, times } from "../section.js";
import { familyWorkloads, headlineWorkloads, type Workload } from "../workloads.js";

const COLUMNS = [
  "Workload",
  "Native s",
  "Leveret s",
  "Ratio",
  "Native CPU s",
  "Leveret CPU s",
  "Native MB",
  "Leveret MB",
  "Native loss",
  "Leveret loss",
];
const LOSS_TOLERANCE = 1e-4;

interface Comparison {
  readonly title: string;
  readonly workloads: readonly Workload[];
  readonly argsOf?: (workload: Workload) => string[];
  /** Put before each command. */
  readonly launcher?: readonly string[];
}

const trainingArgs = ({ data, flags }: Workload): string[] => ["-d", data, ...flags];

function compare({ runs }: Run, { title, workloads, argsOf = trainingArgs, launcher = [] }: Comparison): void {
  const row = table(title, COLUMNS);
  const ratios = workloads.map((workload) => {
    const args = argsOf(workload);
    const commands = [leveret, ...nativeModes].map((program) => [...launcher, ...program, ...args]);
    const [ours, ...modes] = measureInTurn(commands, runs);
    const [native] = modes.sort((a, b) => a.seconds - b.seconds);
    const both = (key: keyof Measurement, digits: number): string[] =>
      [native, ours].map((one) => one[key].toFixed(digits));
    const ratio = native.seconds / ours.seconds;
    row(
      workload.name,
      ...both("seconds", 2),
      times(ratio),
      ...both("cpuSeconds", 2),
      ...both("megabytes", 0),
      ...both("averageLoss", 6),
    );
    if (!(Math.abs(ours.averageLoss - native.averageLoss) <= LOSS_TOLERANCE)) {
      console.error(`${workload.name}: the losses differ by more than ${LOSS_TOLERANCE}`);
      process.exitCode = 1;
    }
    return ratio;
  });
  row("geometric mean", "", "", times(ratios.reduce((product, ratio) => product * ratio, 1) ** (1 / ratios.length)));
}

export const training: Section = (run) => compare(run, { title: "Training", workloads: headlineWorkloads(run) });

export const families: Section = (run) => compare(run, { title: "Other learners", workloads: familyWorkloads(run) });

export const oneCore: Section = (run) =>
  compare(run, { title: "Training on one core", workloads: headlineWorkloads(run), launcher: ["taskset", "-c", "0"] });

export const prediction: Section = (run) => {
  const [model, predictions] = ["model", "predictions"].map((name) => join(run.folder, name));
  const argsOf = (workload: Workload): string[] => {
    measure([...nativeModes[nativeModes.length - 1], ...trainingArgs(workload), "-f", model]);
    // VW's model files hold neither the loss nor the input's format.
    const repeated = workload.flags.filter(
      (flag, at, flags) => flag === "--dsjson" || [flag, flags[at - 1]].includes("--loss_function"),
    );
    return ["-d", workload.data, ...repeated, "-t", "-i", model, "-p", predictions];
  };
  compare(run, { title: "Prediction (-t -i -p), with native's model", workloads: headlineWorkloads(run), argsOf });
};
