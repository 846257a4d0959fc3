// Run by Jest with no configuration.
const { Bandit, DataError, Learner, RandomForestRegressor, Table, VectorAssembler } = require("leveret");
const { readAndScore } = require("./reads-and-scores.cjs");
const { tablesAndPlots } = require("./tables-and-plots.cjs");

test("every entry loads", () => {
  for (const entry of ["ftrl", "node", "plot", "reductions", "server", "spark", "tfjs"]) {
    expect(Object.keys(require(`leveret/${entry}`))).not.toEqual([]);
  }
});

test("a learner and a bandit learn, and errors have their classes", () => {
  const learner = new Learner();
  learner.learn({ x: new Float32Array([1, 2]) }, 1);
  expect(Learner.load(learner.save()).predict({ x: [1, 2] })).toBeGreaterThan(0);
  const bandit = new Bandit({ policy: "auto" });
  expect(bandit.reward(bandit.rank({ hour: 3 }, [{ id: "a" }, { id: "b" }]).eventId, 1)).toBe(true);
  expect(() => learner.learn({ x: Infinity }, 1)).toThrow(DataError);
});

test("a large file is read, and a pool scores on threads", async () => {
  expect(await readAndScore("train.vw")).toEqual(require("./expected.json").scored);
}, 60_000);

test("a forest grows on threads as it does on one", async () => {
  const x = Array.from({ length: 40 }, (_, row) => row % 7);
  const table = new VectorAssembler({ inputCols: ["x"], outputCol: "features" }).transform(
    Table.fromColumns({ x, label: x }),
  );
  const fitted = async (threads) => (await new RandomForestRegressor({ numTrees: 4 }).fit(table, { threads })).save();
  expect(await fitted(2)).toEqual(await fitted(1));
}, 60_000);

test("tables are written, read and plotted", async () => {
  expect(await tablesAndPlots()).toEqual(require("./expected.json").plotted);
}, 60_000);
