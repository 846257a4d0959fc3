import { GBTClassifier, GBTRegressor } from "../../dist/index.js";
import type { StageCase } from "../stage-case.js";

export default [
  {
    stage: new GBTRegressor({ featuresCol: "dense", weightCol: "weight", leafCol: "leaves", maxIter: 5 }),
    needs: ["dense", "label", "weight"],
  },
  {
    variant: "many classes",
    stage: new GBTClassifier({ featuresCol: "sparse", labelCol: "colour", maxIter: 3, subsamplingRate: 0.8 }),
    needs: ["sparse", "colour"],
  },
  {
    variant: "two classes",
    stage: new GBTClassifier({ featuresCol: "dense", labelCol: "liked", validationIndicatorCol: "flag", numLeaves: 4 }),
    needs: ["dense", "liked"],
  },
] satisfies StageCase[];
