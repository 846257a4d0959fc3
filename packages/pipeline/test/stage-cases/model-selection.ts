import {
  BinaryClassificationEvaluator,
  CrossValidator,
  DecisionTreeClassifier,
  DecisionTreeRegressor,
  LinearRegression,
  ParamGridBuilder,
  Pipeline,
  RandomForestClassifier,
  RandomForestRegressor,
  RegressionEvaluator,
  StringIndexer,
  TrainValidationSplit,
  VectorAssembler,
} from "../../dist/index.js";
import type { StageCase } from "../stage-case.js";

const linear = new LinearRegression({ featuresCol: "dense" });
const tree = new DecisionTreeClassifier({ labelCol: "liked" });

export default [
  {
    stage: new DecisionTreeRegressor({ featuresCol: "dense", weightCol: "weight" }),
    needs: ["dense", "label", "weight"],
  },
  { stage: new DecisionTreeClassifier({ featuresCol: "sparse", labelCol: "colour" }), needs: ["sparse", "colour"] },
  {
    stage: new RandomForestRegressor({ featuresCol: "sparse", numTrees: 5, parallelism: 2 }),
    needs: ["sparse", "label"],
  },
  {
    stage: new RandomForestClassifier({ featuresCol: "dense", labelCol: "flag", numTrees: 5 }),
    needs: ["dense", "flag"],
  },
  {
    stage: new CrossValidator({
      estimator: linear,
      estimatorParamMaps: new ParamGridBuilder().addGrid(linear, "regParam", [1, 0]).build(),
      evaluator: new RegressionEvaluator(),
      foldCol: "grade",
      numFolds: 4,
    }),
    needs: ["dense", "label", "grade"],
  },
  {
    stage: new TrainValidationSplit({
      estimator: new Pipeline([
        new StringIndexer({ inputCol: "colour", outputCol: "index" }),
        new VectorAssembler({ inputCols: ["index", "x", "y"], outputCol: "features" }),
        tree,
      ]),
      estimatorParamMaps: new ParamGridBuilder().addGrid(tree, "maxDepth", [1, 3]).build(),
      evaluator: new BinaryClassificationEvaluator({ labelCol: "liked" }),
      parallelism: 2,
    }),
    needs: ["colour", "x", "liked"],
  },
] satisfies StageCase[];
