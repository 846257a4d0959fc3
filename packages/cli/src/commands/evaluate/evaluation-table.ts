import type { Estimate, PolicyEstimates, PolicyEvaluation } from "@leveret/bandit";
import { formatGeneral } from "@leveret/learner/internal";

export const ESTIMATORS = { ips: "IPS", snips: "SNIPS", doublyRobust: "Doubly robust", cressieRead: "Cressie-Read" };

const count = (value: number): string => Math.round(value).toLocaleString("en");

/** Three decimals, and more where the logged rewards are small. */
function decimalsFor({ policies }: PolicyEvaluation): number {
  const { low, high } = policies[0].ips;
  const scale = Math.max(Math.abs(low), Math.abs(high)) || 1;
  return Math.min(12, Math.max(3, 3 - Math.ceil(Math.log10(scale))));
}

function cell({ value, low, high }: Estimate, decimals: number): string {
  if (Number.isNaN(value)) return "unknown";
  const interval = Number.isNaN(low) ? "" : ` [${low.toFixed(decimals)}, ${high.toFixed(decimals)}]`;
  return value.toFixed(decimals) + interval;
}

/** A row for each policy and each of its slots, and under them what was skipped. */
export function evaluationTable(evaluation: PolicyEvaluation, measure: string, confidence: number): string {
  const decimals = decimalsFor(evaluation);
  const keys = Object.keys(ESTIMATORS) as (keyof typeof ESTIMATORS)[];
  const row = (name: string, estimates: PolicyEstimates): string[] => [
    name.replace(/\p{Cc}/gu, " "),
    ...keys.map((key) => cell(estimates[key], decimals)),
    count(estimates.effectiveSampleSize),
    estimates.meanWeight.toFixed(2),
  ];
  const rows = [
    ["Policy", ...Object.values(ESTIMATORS), "Effective size", "Mean weight"],
    ...evaluation.policies.flatMap((policy) => [
      row(policy.name, policy),
      ...(policy.slots ?? []).map((slot) => row(`  slot ${slot.id}`, slot)),
    ]),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const { events, skipped } = evaluation;
  const lines = [
    `Mean ${measure} over ${count(events)} event${events === 1 ? "" : "s"}, with ${formatGeneral(100 * confidence)}% intervals`,
    ...(evaluation.policies[0].slots
      ? [`A policy's row sums an event's slots. A slot's row is over the events that have it.`]
      : []),
    "",
    ...rows.map((row) => row.map((text, at) => text[at === 0 ? "padEnd" : "padStart"](widths[at])).join("  ")),
    ...(skipped.length > 0 ? ["", "Skipped, with the first of each kind:"] : []),
    ...skipped.map((kind) => `  ${count(kind.count)} × ${kind.reason}: ${kind.first}`),
  ];
  return `${lines.join("\n")}\n`;
}
