// Scores people with the pipeline that adult.py fitted on Spark. Run that with OUTPUT_DIR set to `public` in this folder.
import { loadStage, PipelineModel } from "leveret";

const bytes = await (await fetch("adult.leveret")).arrayBuffer();
const model = loadStage(new Uint8Array(bytes), PipelineModel);
for (const { person, onSpark } of await (await fetch("people.json")).json()) {
  const here = model.transformRow(person).probability.values[1];
  const row = document.querySelector("tbody").insertRow();
  for (const text of [Object.values(person).join(", "), onSpark.toFixed(6), here.toFixed(6)]) {
    row.insertCell().textContent = text;
  }
}
