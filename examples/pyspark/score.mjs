// node examples/pyspark/score.mjs OUTPUT_DIR: scores people with the pipeline that adult.py fitted on Spark.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PipelineModel } from "leveret";
import { readStage } from "leveret/node";

const folder = process.argv[2] ?? ".";
const model = await readStage(join(folder, "adult.leveret"), PipelineModel);
for (const { person, onSpark } of JSON.parse(readFileSync(join(folder, "people.json"), "utf8"))) {
  console.log(JSON.stringify({ onSpark, inNode: model.transformRow(person).probability.values[1] }));
}
