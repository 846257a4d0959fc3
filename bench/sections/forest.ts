// The search of the airbnb-forest example: on two threads against one, and against PySpark.
import { join } from "node:path";
import { writeJsonLines } from "leveret/node";
import { splitListings } from "../../examples/airbnb-forest.js";
import { median } from "../measure.js";
import { python, shared } from "../programs.js";
import { compiled, inBench, printedBy } from "../scripts.js";
import { type Section, table, times } from "../section.js";

interface Timing {
  readonly first: number;
  /** The median of the later searches, when code has been compiled and threads have started. */
  readonly later: number;
  readonly rmse: number;
}

function timed(...command: (string | number)[]): Timing {
  const { seconds, rmse } = printedBy<{ seconds: number[]; rmse: number }>(command.map(String));
  return { first: seconds[0], later: median(seconds.slice(1)), rmse };
}

/** `--only threads` leaves PySpark out. */
export const forest: Section = async ({ folder, runs, only }) => {
  if (only.length > 0 && !only.includes("threads") && !only.includes("airbnb-forest")) return;
  const data = join(shared, "data");
  const leveret = (parallelism: number): Timing => timed(...compiled("forest/search"), data, 2 + 3 * runs, parallelism);

  const title = "airbnb-forest: 18 forests and the best one again, without starting the program or reading the rows";
  const row = table(title, ["Program", "First s", "Over 2 threads", "Later s", "Over 2 threads", "Test RMSE"]);
  const two = leveret(2);
  const print = (name: string, { first, later, rmse }: Timing): void =>
    row(name, first.toFixed(2), times(first / two.first), later.toFixed(2), times(later / two.later), rmse.toFixed(1));
  print("Leveret, 2 threads", two);
  print("Leveret, 1 thread", leveret(1));
  if (only.length > 0 && !only.includes("airbnb-forest")) return;

  const files = ["train", "test"].map((part) => join(folder, `airbnb-${part}.jsonl`));
  for (const [part, rows] of (await splitListings(data)).entries()) {
    await writeJsonLines(files[part], rows, { overwrite: true });
  }
  print("PySpark, 2 cores", timed(python, inBench("forest/search_spark.py"), ...files, 1 + runs));
};
