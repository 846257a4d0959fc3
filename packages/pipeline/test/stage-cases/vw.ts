import {
  Pipeline,
  Table,
  VectorZipper,
  VowpalWabbitClassifier,
  VowpalWabbitContextualBandit,
  VowpalWabbitCSETransformer,
  VowpalWabbitDSJsonTransformer,
  VowpalWabbitFeaturizer,
  VowpalWabbitGeneric,
  VowpalWabbitGenericProgressive,
  VowpalWabbitInteractions,
  VowpalWabbitRegressor,
} from "../../dist/index.js";
import { eventTable, type StageCase, sampleTable } from "../stage-case.js";

const withLines = sampleTable().withColumn("value", ({ grade, colour, x }) => `${grade + 1} |f ${colour} x:${x}`);
/** The block kernel that scores tables adds in another order than one row's. */
const tolerance = 1e-5;

export default [
  {
    stage: new VowpalWabbitFeaturizer({
      inputCols: ["colour", "x", "flag", "words", "dense", "sparse"],
      stringSplitInputCols: ["text"],
      ngram: 2,
    }),
    needs: ["colour", "text"],
  },
  { stage: new VowpalWabbitInteractions({ inputCols: ["dense", "sparse"], outputCol: "out" }), needs: ["sparse"] },
  { stage: new VectorZipper({ inputCols: ["dense", "sparse"], outputCol: "out" }), needs: ["dense", "sparse"] },
  {
    stage: new VowpalWabbitRegressor({
      featuresCol: "dense",
      additionalFeatures: ["sparse"],
      weightCol: "weight",
      interactions: ["ds"],
      numPasses: 3,
      numBits: 10,
    }),
    needs: ["dense", "sparse", "label", "weight"],
    tolerance,
  },
  {
    variant: "two classes",
    stage: new VowpalWabbitClassifier({
      featuresCol: "dense",
      labelCol: "flag",
      args: "--loss_function logistic -b 10",
    }),
    needs: ["dense", "flag"],
    tolerance,
  },
  {
    variant: "many classes, after a featurizer",
    stage: new Pipeline([
      new VowpalWabbitFeaturizer({ inputCols: ["x", "words"] }),
      new VowpalWabbitClassifier({ labelCol: "colour", numBits: 10 }),
    ]),
    needs: ["x", "colour"],
    tolerance,
  },
  {
    variant: "many classes",
    stage: new VowpalWabbitClassifier({ featuresCol: "sparse", labelCol: "grade", numBits: 10 }),
    needs: ["sparse", "grade"],
  },
  { stage: new VowpalWabbitGeneric({ numBits: 10 }), table: withLines, needs: ["value"], tolerance },
  {
    variant: "probabilities",
    stage: new VowpalWabbitGeneric({ args: "--oaa 4 --probabilities --loss_function logistic -b 10" }),
    table: withLines,
    needs: ["value"],
  },
  {
    stage: new VowpalWabbitContextualBandit({ interactions: ["sf"], epsilon: 0.3, numBits: 10 }),
    table: eventTable(),
    needs: ["shared", "features", "chosenAction", "label", "probability"],
  },
  { stage: new VowpalWabbitGenericProgressive({ inputCol: "value", numBits: 10 }), table: withLines, needs: ["value"] },
  {
    stage: new VowpalWabbitDSJsonTransformer(),
    table: sampleTable().withColumn("value", ({ x, grade }, row) =>
      JSON.stringify({ EventId: `e${row}`, _label_cost: x, _labelIndex: grade, _label_probability: 0.5 }),
    ),
    needs: ["value"],
  },
  {
    stage: new VowpalWabbitCSETransformer({ metricsStratificationCols: ["colour"] }),
    table: Table.fromRows(
      sampleTable()
        .toRows()
        .map(({ x, grade, colour }) => ({
          colour,
          rewards: { x },
          probLog: 0.4,
          chosenActionIndex: grade,
          predictions: [{ action: 1 }],
        })),
    ),
    needs: ["rewards", "probLog", "chosenActionIndex", "predictions", "colour"],
  },
] satisfies StageCase[];
