import type { ModelFields } from "../model/fields.js";
import type { RunStats } from "../stack/run-stats.js";

const TOTALS = [
  "t",
  "examples",
  "features",
  "passes",
  "labelledWeight",
  "unlabelledWeight",
  "labelSum",
  "loss",
] as const;

/** For the `extraState` of an optimizer whose part of a VW model has no totals. */
export function runTotals(fields: ModelFields, stats: RunStats): void {
  for (const total of TOTALS) stats[total] = fields.field("", "float64", stats[total]);
}
