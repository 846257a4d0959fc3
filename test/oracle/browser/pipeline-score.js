import { loadStage, PipelineModel } from "leveret";

/** The outputs of a pipeline for a row. */
export function scoredRow(saved, row) {
  const scored = loadStage(Uint8Array.from(saved), PipelineModel).transformRow(row);
  return Object.entries(scored)
    .filter(([name]) => !(name in row))
    .flatMap(([, cell]) => (cell.values ? [...cell.values] : cell));
}

export function pipelineScore(saved) {
  return loadStage(Uint8Array.from(saved), PipelineModel).transformRow({ text: "good fun", stars: 4 }).rawPrediction;
}
