import { TrainClassifier, TrainRegressor } from "../../dist/index.js";
import type { StageCase } from "../stage-case.js";

export default [
  {
    stage: new TrainClassifier({ labelCol: "shape", inputCols: ["colour", "x", "flag", "text", "sparse"] }),
    needs: ["colour", "x", "sparse"],
  },
  {
    variant: "rating",
    stage: new TrainClassifier({ labelCol: "grade", inputCols: ["x"], rating: true }),
    needs: ["x"],
  },
  {
    variant: "online",
    stage: new TrainClassifier({ labelCol: "liked", inputCols: ["colour", "x", "words"], online: true }),
    needs: ["colour", "words"],
  },
  { stage: new TrainRegressor({ inputCols: ["colour", "dense", "grade"] }), needs: ["colour", "dense"] },
] satisfies StageCase[];
