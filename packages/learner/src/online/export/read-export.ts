import { ModelError } from "@leveret/runtime/internal";
import type { Weights } from "../../weights/weights.js";
import { Sections } from "../sections.js";
import { EXPORT_KIND, type LearnerExport, type OnlineExport } from "./format.js";
import { readWeights } from "./quantized-weights.js";

export function readExport<Model extends OnlineExport | LearnerExport>(
  bytes: Uint8Array,
  source: Model["source"],
): [Model, Weights[]] {
  const sections = Sections.read(EXPORT_KIND, bytes);
  const model = sections.json<Model>("model");
  if (model.source !== source) {
    throw new ModelError(
      `this export opens with ${source === "online" ? "ExportedLearner" : "ExportedOnlineModel"}.load`,
    );
  }
  const tables = model.tables.map((quantization, at) => {
    const weights = readWeights(sections.numbers(`weights/${at}`, Uint8Array), quantization);
    if (!weights) throw sections.damaged(`weights/${at}`);
    return weights;
  });
  return [model, tables];
}
