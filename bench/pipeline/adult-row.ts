// Prints, as JSON, the mean time of `transformRow` on the fitted adult pipeline, over rows with all their columns.
import { adultPipeline, readAdult } from "../../examples/adult.js";

const ROUNDS = 10;

const { train, test } = await readAdult(process.argv[2]);
const fitted = await adultPipeline.fit(train);
// As a server would have them.
const rows: object[] = JSON.parse(JSON.stringify(test.drop("income").toRows()));

let positives = 0;
const start = performance.now();
for (let round = 0; round < ROUNDS; round++) {
  for (const row of rows) if (fitted.transformRow(row)?.prediction === ">50K") positives++;
}
console.log(JSON.stringify({ microseconds: (1000 * (performance.now() - start)) / (ROUNDS * rows.length), positives }));
