import { seededRandom } from "@leveret/table/internal";
import { expect, test } from "vitest";
import {
  DecisionTreeClassifier,
  DecisionTreeRegressor,
  OneHotEncoder,
  Pipeline,
  RandomForestClassifier,
  StringIndexer,
  sparseVector,
  Table,
  VectorAssembler,
} from "../dist/index.js";

/** Slot 0 is dense, and each of the others is rare, with values on both sides of 0. */
function rareFeatures(numRows, size) {
  const random = seededRandom(1);
  const rows = Array.from({ length: numRows }, () => {
    const [x, slot, value] = [random(), 1 + Math.floor((size - 1) * random()), Math.floor(5 * random()) - 2];
    const label = Number(x > 0.8 || (slot % 7 === 0 && value > 0) || (slot % 11 === 0 && value < 0));
    return { features: sparseVector(size, [0, slot], [x, value]), label };
  });
  return Table.fromRows(rows);
}

test.each([DecisionTreeClassifier, DecisionTreeRegressor])("sparse bins give the tree of dense ones", async (Tree) => {
  // Three copies of the rows have the same best splits, and pass the size at which bins are stored sparsely.
  const small = rareFeatures(3000, 300);
  const tree = new Tree({ maxDepth: 20 });
  const [dense, sparse] = [await tree.fit(small), await tree.fit(Table.concat([small, small, small]))];
  expect(dense.depth).toBe(20);
  expect(sparse.toDebugString()).toBe(dense.toDebugString());
});

test("a forest on sparse bins does not depend on its threads", async () => {
  const table = rareFeatures(9000, 300);
  const fit = (parallelism) => new RandomForestClassifier({ numTrees: 200, parallelism }).fit(table);
  expect((await fit(2)).toDebugString()).toBe((await fit(1)).toDebugString());
});

test("the advice for 70,000 categories can be followed", async () => {
  const ids = Array.from({ length: 71_000 }, (_, row) => (row < 70_000 ? row : 7));
  const table = Table.fromColumns({ id: ids.map((id) => `u${id}`), label: ids.map((id) => Number(id === 7)) });
  const indexer = new StringIndexer({ inputCol: "id", outputCol: "index" });
  const tree = new DecisionTreeClassifier();
  const assembler = new VectorAssembler({ inputCols: ["index"], outputCol: "features" });
  await expect(new Pipeline([indexer, assembler, tree]).fit(table)).rejects.toThrow(/at most 65536; .*OneHotEncoder/);
  const encoder = new OneHotEncoder({ inputCol: "index", outputCol: "features" });
  const fitted = await new Pipeline([indexer, encoder, tree]).fit(table);
  expect(["u7", "u8"].map((id) => fitted.transformRow({ id }).prediction)).toEqual([1, 0]);
});
