import { join } from "node:path";
import { LinearRegression, RFormula } from "leveret";
import { readParquet } from "leveret/node";
import { sampleTable } from "../../support/stage-case.js";
import { shared } from "../python.js";
import { sameOutput } from "../spark-case.js";

function predictions(name, settings, tolerance) {
  const columns = settings.map((_, index) => `out${index}`);
  const stages = settings.map(
    (params, index) => new LinearRegression({ featuresCol: "dense", predictionCol: columns[index], ...params }),
  );
  return sameOutput(name, stages, { train: sampleTable(), test: sampleTable(20, 2), columns, tolerance });
}

const listings = await readParquet(join(shared, "data", "sf-airbnb-clean.parquet"));
const [train, test] = listings.randomSplit([0.97, 0.03]);

export default [
  sameOutput(
    "Airbnb prices by formula",
    [new RFormula({ formula: "price ~ .", handleInvalid: "skip" }), new LinearRegression({ regParam: 0.01 })],
    { train, test, columns: ["features", "prediction"], tolerance: 1e-5 },
  ),
  predictions(
    "LinearRegression, plain and ridge",
    [
      {},
      { featuresCol: "sparse", weightCol: "weight" },
      { regParam: 0.5, fitIntercept: false },
      { regParam: 0.5, standardization: false },
    ],
    1e-9,
  ),
  predictions(
    "LinearRegression, lasso and elastic net",
    [
      { regParam: 0.3, elasticNetParam: 1, tol: 1e-12 },
      { regParam: 0.3, elasticNetParam: 0.4, standardization: false, tol: 1e-12 },
    ],
    1e-5,
  ),
];
