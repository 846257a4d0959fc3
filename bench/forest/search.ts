// search.ts DATA_DIR REPEATS PARALLELISM: times the search of the airbnb-forest example, several times in one process.
import { RegressionEvaluator } from "leveret";
import { forestSearch, splitListings } from "../../examples/airbnb-forest.js";

const [data, repeats, parallelism] = process.argv.slice(2);
const [train, test] = await splitListings(data);
const search = forestSearch(train.schema, Number(parallelism));

const seconds: number[] = [];
let rmse = Number.NaN;
while (seconds.length < Number(repeats)) {
  const start = performance.now();
  const model = await search.fit(train, {
    onWarning(message) {
      throw new Error(message);
    },
  });
  seconds.push((performance.now() - start) / 1000);
  rmse = new RegressionEvaluator({ labelCol: "price" }).evaluate(model.transform(test));
}
console.log(JSON.stringify({ seconds, rmse }));
