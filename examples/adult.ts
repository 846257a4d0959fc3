import { join } from "node:path";
import { Pipeline, type Table, VowpalWabbitClassifier, VowpalWabbitFeaturizer } from "leveret";
import { readCsv } from "leveret/node";
import { evaluateClassification } from "./evaluate.js";
import type { Example } from "./example.js";

const SOURCE = "UCI's Adult data (Kohavi and Becker), https://archive.ics.uci.edu/dataset/2/adult";

export const ADULT_FILES = {
  "adult-train.csv": `${SOURCE}: adult.data`,
  "adult-test.csv": `${SOURCE}: adult.test, without its first line`,
};

export const ADULT_COLUMNS = (
  "age workclass fnlwgt education education-num marital-status occupation relationship race sex " +
  "capital-gain capital-loss hours-per-week native-country income"
).split(" ");

export async function readAdult(data: string): Promise<{ train: Table; test: Table }> {
  const read = (file: string) => readCsv(join(data, file), { names: ADULT_COLUMNS, nullValues: ["?"] });
  const [train, test] = [await read("adult-train.csv"), await read("adult-test.csv")];
  // The test file ends each label with a full stop.
  return { train, test: test.withColumn("income", (person) => person.income.replace(/\.$/, "")) };
}

export const adultPipeline = new Pipeline([
  new VowpalWabbitFeaturizer({ inputCols: ["education", "marital-status", "hours-per-week"] }),
  new VowpalWabbitClassifier({
    labelCol: "income",
    args: "--loss_function=logistic --quiet --holdout_off",
    numPasses: 10,
  }),
]);

export const adult: Example = {
  summary: "Income above $50,000 from three columns of census data, by logistic regression",
  files: ADULT_FILES,

  async run({ data }) {
    const { train, test } = await readAdult(data);
    const fitted = await adultPipeline.fit(train);
    fitted.stages[1]
      .getPerformanceStatistics()
      .select("numberOfExamplesPerPass", "numberOfPasses", "averageLoss")
      .show();

    const person = { education: "Masters", "marital-status": "Married-civ-spouse", "hours-per-week": 45 };
    console.log(person, "earns", fitted.transformRow(person)?.prediction);
    return evaluateClassification(fitted.transform(test), "income");
  },
};
