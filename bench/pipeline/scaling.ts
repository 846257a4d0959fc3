// JOB ROWS COLUMNS: fits one pipeline on a generated table, and prints the CPU time and the memory that the fit added.
import {
  DecisionTreeRegressor,
  LinearRegression,
  OneHotEncoder,
  Pipeline,
  type PipelineStage,
  RFormula,
  StringIndexer,
  Table,
  VectorAssembler,
} from "leveret";

const [job, numRows, numColumns] = [process.argv[2], Number(process.argv[3]), Number(process.argv[4])];

let state = 1;
const random = (): number => {
  state = (state * 48_271) % 2_147_483_647;
  return state / 2_147_483_647;
};
const numbers = (): Float64Array => new Float64Array(numRows).map(random);
function categories(count: number): string[] {
  const levels = Array.from({ length: count }, (_, level) => `v${level}`);
  return Array.from({ length: numRows }, () => levels[Math.floor(count * random())]);
}
const names = (prefix: string): string[] => Array.from({ length: numColumns }, (_, c) => `${prefix}${c}`);
const columnsOf = (make: (c: number) => ArrayLike<unknown>) =>
  Object.fromEntries(names("c").map((name, c) => [name, make(c)]));
const mixed = () => columnsOf((c) => (c % 2 ? categories(3) : numbers()));
const formula = new RFormula({ formula: "label ~ ." });

const JOBS: Record<string, () => [Record<string, ArrayLike<unknown>>, PipelineStage[]]> = {
  regression: () => [mixed(), [formula, new LinearRegression()]],
  tree: () => [mixed(), [formula, new DecisionTreeRegressor()]],
  "one-hot-tree": () => [{ id: categories(numColumns) }, [formula, new DecisionTreeRegressor()]],
  encoding: () => [
    columnsOf(() => categories(3)),
    [
      new StringIndexer({ inputCols: names("c"), outputCols: names("index") }),
      new OneHotEncoder({ inputCols: names("index"), outputCols: names("oneHot") }),
      new VectorAssembler({ inputCols: names("oneHot"), outputCol: "features" }),
    ],
  ],
};

const [columns, stages] = JOBS[job]();
const table = Table.fromColumns({ ...columns, label: numbers() });
const [cpu, memory] = [process.cpuUsage(), process.memoryUsage.rss()];
const fitted = await new Pipeline(stages).fit(table);
if (job === "encoding") fitted.transform(table);
const { user, system } = process.cpuUsage(cpu);
const megabytes = (1024 * process.resourceUsage().maxRSS - memory) / 1e6;
console.log(JSON.stringify({ seconds: (user + system) / 1e6, megabytes }));
