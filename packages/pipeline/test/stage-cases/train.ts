import { TrainClassifier, TrainRegressor } from "../../dist/index.js";
import { type StageCase, sampleTable } from "../stage-case.js";

const table = sampleTable().withColumn("stars", ({ label }) => (label < -4 ? 1 : label < 2 ? 2 : 3));

export default [
  {
    stage: new TrainClassifier({ labelCol: "stars", inputCols: ["colour", "x", "flag", "text", "sparse"] }),
    table,
    needs: ["colour", "x", "sparse"],
  },
  {
    variant: "rating",
    stage: new TrainClassifier({ labelCol: "stars", inputCols: ["x"], rating: true }),
    table,
    needs: ["x"],
  },
  {
    variant: "online",
    stage: new TrainClassifier({ labelCol: "liked", inputCols: ["colour", "x", "words"], online: true }),
    needs: ["colour", "words"],
  },
  { stage: new TrainRegressor({ inputCols: ["colour", "dense", "grade"] }), needs: ["colour", "dense"] },
] satisfies StageCase[];
