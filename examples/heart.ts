import { join } from "node:path";
import { Pipeline, VowpalWabbitClassifier, VowpalWabbitFeaturizer } from "leveret";
import { readCsv } from "leveret/node";
import { evaluateClassification } from "./evaluate.js";
import type { Example } from "./example.js";

export const heart: Example = {
  summary: "Heart disease from every column of a CSV file, by a VW classifier",
  files: {
    "heart-disease.csv":
      "UCI's Cleveland heart disease data (Janosi, Steinbrunn, Pfisterer and Detrano), with a header: " +
      "https://raw.githubusercontent.com/mrdbourke/zero-to-mastery-ml/master/data/heart-disease.csv",
  },

  async run({ data }) {
    // The file is sorted by its target, and an online learner leans to what it saw last.
    const patients = (await readCsv(join(data, "heart-disease.csv"))).shuffle({ seed: 1 });
    const [train, test] = patients.randomSplit([0.85, 0.15], { seed: 1 });
    console.log(`${train.numRows} patients to train on, and ${test.numRows} to test`);

    const fitted = await new Pipeline([
      new VowpalWabbitFeaturizer({ inputCols: patients.drop("target").schema.names }),
      new VowpalWabbitClassifier({ labelCol: "target", numPasses: 20 }),
    ]).fit(train);

    const scored = fitted.transform(test);
    scored.select("age", "chol", "target", "rawPrediction", "prediction").show(5);
    return evaluateClassification(scored, "target");
  },
};
