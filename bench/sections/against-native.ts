// Whole processes of the command beside whole processes of native VW, on the same files and flags.
import { type Measurement, measure, measureInTurn } from "../measure.js";
import { leveret, nativeModes, wheel } from "../programs.js";
import { inScratch } from "../scratch.js";
import { type Run, type Section, table, times } from "../section.js";
import { everydayWorkloads, headlineWorkloads, type Workload } from "../workloads.js";

const COLUMNS = [
  "Workload",
  "Native s",
  "Leveret s",
  "Ratio",
  "Native CPU s",
  "Leveret CPU s",
  "Native MB",
  "Leveret MB",
  "Wheel's loss",
  "Leveret loss",
];
const LOSS_TOLERANCE = 1e-4;

interface Comparison {
  readonly title: string;
  readonly workloads: readonly Workload[];
  /** Gives the flags to time, and first writes any file that they need into the working folder. */
  readonly flagsOf?: (workload: Workload, cwd: string) => readonly string[];
  /** Put before each command. */
  readonly launcher?: readonly string[];
}

function timeWorkload({ runs }: Run, comparison: Comparison, workload: Workload, cwd: string) {
  const { flagsOf = () => workload.flags, launcher = [] } = comparison;
  const { data, isPiped } = workload;
  const flags = flagsOf(workload, cwd);
  const commands = [leveret, ...nativeModes].map((program) => {
    const input = isPiped && program !== wheel ? [] : ["-d", data];
    return [...launcher, ...program, ...input, ...flags];
  });
  const [ours, ...modes] = measureInTurn(commands, runs, { cwd, piped: isPiped ? data : undefined });
  const [native] = modes.sort((a, b) => a.seconds - b.seconds);
  // The executable's approximate square root can change a bandit's draws.
  const exact = nativeModes.includes(wheel) ? native : measure([...wheel, "-d", data, ...flags], { cwd });
  return { ours, native: { ...native, averageLoss: exact.averageLoss } };
}

export function compare(run: Run, comparison: Comparison): void {
  const { title, workloads } = comparison;
  if (workloads.length === 0) return;
  const row = table(title, COLUMNS);
  const ratios = workloads.map((workload) => {
    const { ours, native } = inScratch(run, (cwd) => timeWorkload(run, comparison, workload, cwd));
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
    const { lossTolerance = LOSS_TOLERANCE } = workload;
    if (!(Math.abs(ours.averageLoss - native.averageLoss) <= lossTolerance)) {
      console.error(`${workload.name}: the losses differ by more than ${lossTolerance}`);
      process.exitCode = 1;
    }
    return ratio;
  });
  const lowest = Math.min(...ratios);
  row("geometric mean", "", "", times(ratios.reduce((product, ratio) => product * ratio, 1) ** (1 / ratios.length)));
  console.log(`\nThe slowest is ${workloads[ratios.indexOf(lowest)].name}, at ${times(lowest)}.`);
}

export const training: Section = (run) => compare(run, { title: "Training", workloads: headlineWorkloads(run) });

export const everyday: Section = (run) => compare(run, { title: "Everyday jobs", workloads: everydayWorkloads(run) });

export const oneCore: Section = (run) =>
  compare(run, { title: "Training on one core", workloads: headlineWorkloads(run), launcher: ["taskset", "-c", "0"] });

export const prediction: Section = (run) => {
  const flagsOf = ({ data, flags }: Workload, cwd: string): string[] => {
    measure([...nativeModes[nativeModes.length - 1], "-d", data, ...flags, "-f", "model"], { cwd });
    // VW's model files hold neither the loss nor the input's format.
    const repeated = flags.filter(
      (flag, at) => flag === "--dsjson" || [flag, flags[at - 1]].includes("--loss_function"),
    );
    return [...repeated, "-t", "-i", "model", "-p", "predictions"];
  };
  compare(run, { title: "Prediction (-t -i -p), with native's model", workloads: headlineWorkloads(run), flagsOf });
};
