import { loadStage, PipelineModel } from "leveret";

export function pipelineScore(saved) {
  return loadStage(Uint8Array.from(saved), PipelineModel).transformRow({ text: "good fun", stars: 4 }).rawPrediction;
}
