// GBTClassifier and GBTRegressor against LightGBM: 100 rounds, 31 leaves and 255 bins, binning included.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { median } from "../measure.js";
import { python } from "../programs.js";
import { compiled, inBench, printedBy } from "../scripts.js";
import { type Section, table, times } from "../section.js";

const WORKLOADS = [
  { name: "million", rows: 1_000_000, threads: 2, fits: 1 },
  { name: "regression", rows: 200_000, threads: 2, fits: 1 },
  { name: "sparse", rows: 30_000, threads: 2, fits: 1 },
  { name: "classes", rows: 15_000, threads: 1, fits: 1 },
  { name: "small", rows: 500, threads: 1, fits: 10 },
];

interface Figures {
  readonly seconds: number;
  readonly cpu: number;
  readonly loss: number;
  readonly rowMicroseconds: number;
}

export const boosting: Section = ({ folder, scale, seed, runs, only }) => {
  const chosen = WORKLOADS.filter(({ name }) => only.length === 0 || only.includes(name));
  if (chosen.length === 0) return;
  const row = table("Boosted trees: 100 rounds, 31 leaves, 255 bins", [
    ...["Workload", "Rows", "Threads", "Leveret s", "LightGBM s", "Over LightGBM", "By CPU time"],
    ...["Held-out loss", "LightGBM's", "µs to score a row"],
  ]);
  const programs = [compiled("boosting/fit"), [python, inBench("boosting/fit_lightgbm.py")]];
  for (const { name, threads, fits, ...workload } of chosen) {
    const rows = Math.max(100, Math.round(workload.rows * scale));
    const prefix = join(folder, `boosting-${name}-${rows}-${seed}`);
    if (!existsSync(`${prefix}.json`)) {
      execFileSync(python, [inBench("boosting/write_tables.py"), name, String(rows), String(seed), prefix]);
    }
    const results = Array.from({ length: runs }, () =>
      programs.map((program) => printedBy<Figures>([...program, prefix, String(threads), String(fits)])),
    );
    const both = (figure: keyof Figures) => programs.map((_, at) => median(results.map((run) => run[at][figure])));
    const [seconds, cpu] = [both("seconds"), both("cpu")];
    row(
      ...[name, rows, threads, ...seconds.map((value) => value.toFixed(2))],
      ...[times(seconds[0] / seconds[1]), times(cpu[0] / cpu[1])],
      ...[...both("loss").map((value) => value.toFixed(4)), both("rowMicroseconds")[0].toFixed(1)],
    );
  }
};
