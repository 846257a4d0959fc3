import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { Pipeline, VowpalWabbitFeaturizer, VowpalWabbitRegressor } from "leveret";
import { readCsv } from "leveret/node";
import { plotFeatures, plotPredictions } from "leveret/plot";
import { evaluateRegression } from "./evaluate.js";
import type { Example } from "./example.js";

const FEATURES = "CRIM ZN INDUS CHAS NOX RM AGE DIS RAD TAX PTRATIO B LSTAT".split(" ");

export const boston: Example = {
  summary: "Median house prices by quantile regression on all pairs of features, with two scatter plots",
  files: {
    "boston-housing.csv":
      "Boston's house prices (Harrison and Rubinfeld, 1978), without a header: " +
      "https://raw.githubusercontent.com/jbrownlee/Datasets/master/housing.csv",
  },

  async run({ data, output }) {
    // The file goes town by town, and an online learner leans to what it saw last.
    const file = join(data, "boston-housing.csv");
    const tracts = (await readCsv(file, { names: [...FEATURES, "price"] })).shuffle({ seed: 1 });
    const [train, test] = tracts.randomSplit([0.75, 0.25], { seed: 1 });
    console.log(`${train.numRows} census tracts to train on, and ${test.numRows} to test`);
    await writeFile(join(output, "features.svg"), plotFeatures(train, { labelCol: "price" }));

    const fitted = await new Pipeline([
      new VowpalWabbitFeaturizer({ inputCols: FEATURES }),
      new VowpalWabbitRegressor({
        labelCol: "price",
        args: "--holdout_off --loss_function quantile -l 7 -q :: --power_t 0.7",
        numPasses: 200,
      }),
    ]).fit(train);

    const scored = fitted.transform(test);
    const plot = plotPredictions(scored, { labelCol: "price", title: "Median house prices, in $1,000" });
    await writeFile(join(output, "predictions.svg"), plot);
    return evaluateRegression(scored, "price");
  },
};
