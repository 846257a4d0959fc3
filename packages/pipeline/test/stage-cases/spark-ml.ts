import {
  CountVectorizer,
  LinearRegression,
  OneHotEncoder,
  Pipeline,
  RegexTokenizer,
  RFormula,
  StringIndexer,
  VectorAssembler,
} from "../../dist/index.js";
import { type StageCase, sampleTable } from "../stage-case.js";

export default [
  { stage: new RegexTokenizer({ inputCol: "text", outputCol: "out" }), needs: ["text"] },
  {
    variant: "matching tokens",
    stage: new RegexTokenizer({ inputCol: "text", outputCol: "out", pattern: "\\w+", gaps: false }),
    needs: ["text"],
  },
  { stage: new CountVectorizer({ inputCol: "words", outputCol: "out", minDF: 2, vocabSize: 5 }), needs: ["words"] },
  {
    stage: new StringIndexer({ inputCols: ["colour", "grade"], outputCols: ["a", "b"] }),
    needs: ["colour", "grade"],
    // As in Spark, its model passes over a missing column.
    refused: sampleTable().withColumn("colour", () => "unseen"),
  },
  { stage: new OneHotEncoder({ inputCol: "grade", outputCol: "out" }), needs: ["grade"] },
  { stage: new VectorAssembler({ inputCols: ["x", "flag", "dense"], outputCol: "out" }), needs: ["x", "dense"] },
  {
    variant: "sparse",
    stage: new VectorAssembler({ inputCols: ["sparse", "y"], outputCol: "out" }),
    needs: ["sparse"],
  },
  { stage: new RFormula({ formula: "shape ~ colour * x + dense", labelCol: "out" }), needs: ["colour", "shape"] },
  { stage: new LinearRegression({ featuresCol: "dense", weightCol: "weight" }), needs: ["dense", "label", "weight"] },
  {
    stage: new Pipeline([
      new RegexTokenizer({ inputCol: "text", outputCol: "tokens" }),
      new CountVectorizer({ inputCol: "tokens", outputCol: "counts" }),
      new Pipeline([
        new StringIndexer({ inputCol: "colour", outputCol: "index", handleInvalid: "keep" }),
        new OneHotEncoder({ inputCol: "index", outputCol: "oneHot" }),
      ]),
      new VectorAssembler({ inputCols: ["counts", "oneHot", "x"], outputCol: "features" }),
      new LinearRegression({ regParam: 0.1 }),
    ]),
    needs: ["text", "colour", "label"],
  },
] satisfies StageCase[];
