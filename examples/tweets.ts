import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { CountVectorizer, Pipeline, RegexTokenizer, type Table, VowpalWabbitClassifier } from "leveret";
import { readCsv } from "leveret/node";
import { evaluateClassification } from "./evaluate.js";
import type { Example } from "./example.js";

const SOURCE = "Sentiment140 (Go, Bhayani and Huang), https://cs.stanford.edu/people/alecmgo/trainingandtestdata.zip";
const NEUTRAL = 2;

/** Trains on the one file, and scores the other. Label 0 is negative, and 4 positive. */
export async function scoreTweets(data: string): Promise<Table> {
  // The file is sorted by label, and an online learner leans to what it saw last.
  const train = (await readCsv(join(data, "sentiment140-train.csv"))).shuffle({ seed: 1 });
  const names = ["label", "id", "date", "query", "user", "text"];
  const test = (await readCsv(join(data, "sentiment140-test.csv"), { names })).filter(({ label }) => label !== NEUTRAL);

  const fitted = await new Pipeline([
    new RegexTokenizer({ inputCol: "text", outputCol: "words" }),
    new CountVectorizer({ inputCol: "words", outputCol: "features" }),
    new VowpalWabbitClassifier({ args: "--loss_function=logistic --quiet --holdout_off", numPasses: 10 }),
  ]).fit(train);
  return fitted.transform(test);
}

export const tweets: Example = {
  summary: "The sentiment of tweets from counts of their words, with a ROC curve",
  files: {
    "sentiment140-train.csv": `${SOURCE}: training tweets of both labels, in UTF-8, as the two columns label,text under a header`,
    "sentiment140-test.csv": `${SOURCE}: the test file as it is`,
  },

  async run({ data, output }) {
    const scored = await scoreTweets(data);
    scored.select("text", "label", "prediction").show(5, { cellWidth: 70 });
    // Loaded here, so that the benchmark can time the rest without the plotting library.
    const { plotRoc } = await import("leveret/plot");
    await writeFile(join(output, "roc.svg"), plotRoc(scored, { title: "Sentiment of tweets" }));
    return evaluateClassification(scored);
  },
};
