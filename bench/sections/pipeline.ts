// The pipeline API beside PySpark and scikit-learn, and the time of one row through a fitted pipeline.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { median } from "../measure.js";
import { python, shared } from "../programs.js";
import { type Run, type Section, table, times } from "../section.js";

const inBench = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** A script as plain JavaScript that imports the built package, so that no compiling is timed. */
function compiled(name: string): string[] {
  const outfile = inBench(`dist/${name}.js`);
  const entryPoints = [inBench(`pipeline/${name}.ts`)];
  buildSync({ entryPoints, outfile, bundle: true, format: "esm", packages: "external", tsconfigRaw: {} });
  return [process.execPath, outfile];
}

/** Runs a script on the data folder, and gives the figures that it prints last, with its whole time. */
function figures([program, ...args]: readonly string[]): Record<string, number> {
  const start = performance.now();
  const env = { ...process.env, PYSPARK_PYTHON: python };
  const output = execFileSync(program, [...args, join(shared, "data")], { encoding: "utf8", stdio: "pipe", env });
  return { ...JSON.parse(output.trimEnd().split("\n").at(-1) as string), seconds: (performance.now() - start) / 1000 };
}

function tweets({ runs }: Run): void {
  const programs = {
    Leveret: compiled("tweets"),
    "scikit-learn": [python, inBench("pipeline/tweets_sklearn.py")],
    PySpark: [python, inBench("pipeline/tweets_spark.py")],
  };
  const rounds = Array.from({ length: runs }, () => Object.values(programs).map(figures));
  const middle = (program: number, key: string): number => median(rounds.map((round) => round[program][key]));
  const title = "tweets, from file to score; the job leaves out starting the program and its libraries";
  const row = table(title, ["Program", "Job s", "Over Leveret's", "Process s", "Over Leveret's", "AUC"]);
  for (const [program, name] of Object.keys(programs).entries()) {
    const timed = (key: string): string[] => [
      middle(program, key).toFixed(2),
      times(middle(program, key) / middle(0, key)),
    ];
    row(name, ...timed("jobSeconds"), ...timed("seconds"), middle(program, "auc").toFixed(3));
  }
}

function adult({ runs }: Run): void {
  const command = compiled("adult-row");
  const microseconds = median(Array.from({ length: runs }, () => figures(command).microseconds));
  table("One row through a fitted pipeline", ["Pipeline", "µs"])("adult", microseconds.toFixed(2));
}

export const pipeline: Section = (run) => {
  for (const [name, part] of Object.entries({ tweets, adult })) {
    if (run.only.length === 0 || run.only.includes(name)) part(run);
  }
};
