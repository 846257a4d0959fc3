// How the time and memory of Spark ML's stages grow with ten times the rows or the columns.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { median } from "../measure.js";
import { shared } from "../programs.js";
import { compiled, printedBy } from "../scripts.js";
import { type Run, type Section, table, times } from "../section.js";

type Size = readonly [rows: number, columns: number];

/** Each job, with a size and a larger one. The columns of "one-hot-tree" are the categories of its one column. */
const JOBS: readonly (readonly [job: string, small: Size, large: Size])[] = [
  ["regression", [100_000, 20], [1_000_000, 20]],
  ["regression", [10_000, 100], [10_000, 1000]],
  ["tree", [100_000, 20], [1_000_000, 20]],
  ["tree", [10_000, 100], [10_000, 1000]],
  ["one-hot-tree", [100_000, 1000], [1_000_000, 10_000]],
  ["encoding", [1000, 200], [1000, 2000]],
];

function generated({ runs, scale, only }: Run): void {
  const command = compiled("pipeline/scaling");
  const measure = (job: string, [rows, columns]: Size): number[] => {
    const args = [...command, job, String(Math.round(rows * scale)), String(columns)];
    const all = Array.from({ length: runs }, () => printedBy<Record<string, number>>(args));
    return ["seconds", "megabytes"].map((key) => median(all.map((figures) => figures[key])));
  };
  const columns = [
    "Job",
    "Rows × columns",
    "Larger rows × columns",
    "CPU s",
    "Larger",
    "Ratio",
    "Added MB",
    "Larger",
    "Ratio",
  ];
  const row = table("Fitting at ten times the size", columns);
  for (const [job, ...sizes] of JOBS) {
    if (only.length > 0 && !only.includes(job)) continue;
    const [small, large] = sizes.map((size) => measure(job, size));
    const compare = (k: number, digits: number) => [
      small[k].toFixed(digits),
      large[k].toFixed(digits),
      times(large[k] / small[k]),
    ];
    row(
      job,
      ...sizes.map(([rows, width]) => `${Math.round(rows * scale)} × ${width}`),
      ...compare(0, 2),
      ...compare(1, 0),
    );
  }
}

function adult({ folder, scale }: Run): void {
  const copies = Math.ceil(100 * scale);
  const file = join(folder, "adult-copies.csv");
  writeFileSync(file, Buffer.concat(new Array(copies).fill(readFileSync(join(shared, "data", "adult-train.csv")))));
  const { seconds, megabytes, columns } = printedBy<Record<string, number>>([
    ...compiled("pipeline/adult-formula"),
    file,
  ]);
  const row = table("From a CSV file through RFormula and LinearRegression", [
    "Data",
    "CPU s",
    "Peak MB",
    "Columns MB",
    "Ratio",
  ]);
  row(`Adult × ${copies}`, seconds.toFixed(1), megabytes.toFixed(0), columns.toFixed(0), times(megabytes / columns));
}

export const scaling: Section = (run) => {
  generated(run);
  if (run.only.length === 0 || run.only.includes("adult")) adult(run);
};
