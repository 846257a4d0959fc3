// The pipeline API beside PySpark and scikit-learn, and the time of one row through a fitted pipeline.
import { join } from "node:path";
import { median } from "../measure.js";
import { python, shared } from "../programs.js";
import { compiled, inBench, printedBy } from "../scripts.js";
import { type Run, type Section, table, times } from "../section.js";

/** Runs a script on the data folder, and gives the figures that it prints last, with its whole time. */
function figures(command: readonly string[]): Record<string, number> {
  const start = performance.now();
  const printed = printedBy<Record<string, number>>([...command, join(shared, "data")]);
  return { ...printed, seconds: (performance.now() - start) / 1000 };
}

function tweets({ runs }: Run): void {
  const programs = {
    Leveret: compiled("pipeline/tweets"),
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
  const command = compiled("pipeline/adult-row");
  const microseconds = median(Array.from({ length: runs }, () => figures(command).microseconds));
  table("One row through a fitted pipeline", ["Pipeline", "µs"])("adult", microseconds.toFixed(2));
}

export const pipeline: Section = (run) => {
  for (const [name, part] of Object.entries({ tweets, adult })) {
    if (run.only.length === 0 || run.only.includes(name)) part(run);
  }
};
