import { join } from "node:path";
import {
  CrossValidator,
  CrossValidatorModel,
  DecisionTreeRegressor,
  ParamGridBuilder,
  Pipeline,
  RandomForestRegressor,
  RegressionEvaluator,
  type Schema,
  StringIndexer,
  Table,
  VectorAssembler,
} from "leveret";
import { readParquet, readStage, showProgress, writeStage } from "leveret/node";
import { AIRBNB_FILES } from "./airbnb.js";
import { evaluateRegression } from "./evaluate.js";
import type { Example } from "./example.js";

export const airbnbForest: Example = {
  summary: "Nightly prices by a decision tree, with its rules; then by a random forest, tuned by cross-validation",
  files: AIRBNB_FILES,

  async run({ data, output }) {
    const [train, test] = await splitListings(data);
    const decisionTree = new DecisionTreeRegressor({ labelCol: "price", maxBins: 40 });
    const byTree = await new Pipeline([...treeFeatures(train.schema), decisionTree]).fit(train);
    const [, , tree] = byTree.stages;
    console.log(tree.toDebugString());
    Table.fromRows(tree.featureImportances).select("name", "importance").show(10);
    console.log("One tree:", evaluateRegression(byTree.transform(test), "price"));

    const tuned = await forestSearch(train.schema, 2).fit(train, { onProgress: showProgress });
    tuned.results.show();
    console.log("Best:", tuned.bestParams);

    const path = join(output, "airbnb-forest.leveret");
    await writeStage(path, tuned, { overwrite: true });
    return evaluateRegression((await readStage(path, CrossValidatorModel)).transform(test), "price");
  },
};

export async function splitListings(data: string): Promise<Table[]> {
  return (await readParquet(join(data, "sf-airbnb-clean.parquet"))).randomSplit([0.8, 0.2], { seed: 42 });
}

/** A tree splits an indexed column by its categories, so it needs no one-hot encoding. */
export function treeFeatures(schema: Schema): [StringIndexer, VectorAssembler] {
  const categories = schema.names.filter((name) => schema.field(name).type === "string");
  const numbers = schema.names.filter((name) => schema.field(name).type === "number" && name !== "price");
  const indices = categories.map((name) => `${name}Index`);
  return [
    new StringIndexer({ inputCols: categories, outputCols: indices, handleInvalid: "skip" }),
    new VectorAssembler({ inputCols: [...indices, ...numbers], outputCol: "features" }),
  ];
}

export function forestSearch(schema: Schema, parallelism: number): CrossValidator {
  const forest = new RandomForestRegressor({ labelCol: "price", maxBins: 40, seed: 42 });
  return new CrossValidator({
    estimator: new Pipeline([...treeFeatures(schema), forest]),
    estimatorParamMaps: new ParamGridBuilder()
      .addGrid(forest, "maxDepth", [2, 4, 6])
      .addGrid(forest, "numTrees", [10, 100])
      .build(),
    evaluator: new RegressionEvaluator({ labelCol: "price" }),
    numFolds: 3,
    seed: 42,
    parallelism,
  });
}
