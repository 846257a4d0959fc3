import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import {
  LinearRegression,
  OneHotEncoder,
  Pipeline,
  PipelineModel,
  RFormula,
  StringIndexer,
  VectorAssembler,
} from "leveret";
import { readParquet, readStage, writeStage } from "leveret/node";
import { plotPredictions } from "leveret/plot";
import { evaluateRegression } from "./evaluate.js";
import type { Example } from "./example.js";

export const AIRBNB_FILES = {
  "sf-airbnb-clean.parquet":
    "Inside Airbnb's San Francisco listings (CC0), cleaned by Databricks: https://github.com/databricks/LearningSparkV2, " +
    "under mlflow-project-example/data",
};

export const airbnb: Example = {
  summary: "Nightly prices by linear regression, from Parquet; the model is saved, loaded and scored",
  files: AIRBNB_FILES,

  async run({ data, output }) {
    const listings = await readParquet(join(data, "sf-airbnb-clean.parquet"));
    const [train, test] = listings.randomSplit([0.8, 0.2], { seed: 42 });
    console.log(`${train.numRows} listings to train on, and ${test.numRows} to test`);

    const { schema } = listings;
    const categories = schema.names.filter((name) => schema.field(name).type === "string");
    const numbers = schema.names.filter((name) => schema.field(name).type === "number" && name !== "price");
    const indices = categories.map((name) => `${name}Index`);
    const oneHots = categories.map((name) => `${name}OneHot`);
    const regression = new LinearRegression({ labelCol: "price" });

    const byStages = await new Pipeline([
      new StringIndexer({ inputCols: categories, outputCols: indices, handleInvalid: "skip" }),
      new OneHotEncoder({ inputCols: indices, outputCols: oneHots }),
      new VectorAssembler({ inputCols: [...oneHots, ...numbers], outputCol: "features" }),
      regression,
    ]).fit(train);

    // One formula does the work of the first three stages.
    const formula = new RFormula({ formula: "price ~ .", handleInvalid: "skip" });
    const byFormula = await new Pipeline([formula, regression]).fit(train);
    console.log("By formula:", evaluateRegression(byFormula.transform(test), "price"));

    const path = join(output, "airbnb.leveret");
    await writeStage(path, byStages, { overwrite: true });
    const scored = (await readStage(path, PipelineModel)).transform(test);
    scored.select("neighbourhood_cleansed", "room_type", "bedrooms", "price", "prediction").show(5);

    const usual = scored.filter((listing) => listing.price <= 1000);
    const plot = plotPredictions(usual, { labelCol: "price", title: "Listings up to $1,000 a night" });
    await writeFile(join(output, "predictions.svg"), plot);
    return evaluateRegression(scored, "price");
  },
};
