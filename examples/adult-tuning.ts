import {
  BinaryClassificationEvaluator,
  CrossValidator,
  ParamGridBuilder,
  Pipeline,
  VowpalWabbitClassifier,
  VowpalWabbitFeaturizer,
} from "leveret";
import { showProgress } from "leveret/node";
import { ADULT_FILES, readAdult } from "./adult.js";
import { evaluateClassification } from "./evaluate.js";
import type { Example } from "./example.js";

const PERSON = ["age", "education", "marital-status", "relationship"];
const WORK = ["workclass", "occupation", "hours-per-week", "capital-gain", "capital-loss"];

export const adultTuning: Example = {
  summary: "Income from census data, by a classifier tuned over learning rate, L2 and interactions",
  files: ADULT_FILES,

  async run({ data }) {
    const { train, test } = await readAdult(data);
    const classifier = new VowpalWabbitClassifier({
      labelCol: "income",
      featuresCol: "person",
      additionalFeatures: ["work"],
      args: "--loss_function=logistic --holdout_off",
      numPasses: 3,
    });
    const search = new CrossValidator({
      // The featurizers come before the tuned stage, so each fold is hashed once for all twelve candidates.
      estimator: new Pipeline([
        new VowpalWabbitFeaturizer({ inputCols: PERSON, outputCol: "person" }),
        new VowpalWabbitFeaturizer({ inputCols: WORK, outputCol: "work" }),
        classifier,
      ]),
      estimatorParamMaps: new ParamGridBuilder()
        .addGrid(classifier, "learningRate", [0.5, 2, 8])
        .addGrid(classifier, "l2", [0, 1e-5])
        .addGrid(classifier, "interactions", [[], [["person", "work"]]])
        .build(),
      evaluator: new BinaryClassificationEvaluator({ labelCol: "income" }),
      parallelism: 2,
    });

    const tuned = await search.fit(train, { onProgress: showProgress });
    tuned.results.show();
    console.log("Best:", JSON.stringify(tuned.bestParams));
    return evaluateClassification(tuned.transform(test), "income");
  },
};
