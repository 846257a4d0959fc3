import { adviseOfNanPrediction } from "../stack/optimizer.js";
import type { Query } from "../stack/query.js";
import type { Stack } from "../stack/reduction.js";

/** Fills in an optimizer's answer, given its raw score, and shows it to the audit if there is one. */
export function finishPrediction(stack: Stack, query: Query, raw: number, showsGradients = false): void {
  const { model, inspector } = stack;
  query.raw = raw;
  query.updated = query.prediction = query.objective.clamp(raw);
  if (Number.isNaN(raw)) adviseOfNanPrediction(stack);
  if (!inspector) return;
  model.expansion.load(query.features);
  inspector.inspect(model, query.offset, query.prediction, query.example?.tag ?? "", showsGradients);
}
