import type { TableLosses } from "../../stack/task.js";
import { formatFixed } from "../../text/format-number.js";

export const SEARCH_HEADING = `\
average    since      instance            current true      current predicted   cur   cur   predic    cache  examples
loss       last        counter           output prefix          output prefix  pass   pol     made     hits    gener  beta
`;

export interface SearchRow {
  readonly examples: number;
  readonly truth: string;
  readonly prediction: string;
  readonly pass: number;
  readonly policy: number;
  /** Predictions made, predictions reused, and steps learnt from. */
  readonly counts: readonly number[];
  readonly beta: number;
}

const prefix = (text: string): string => `[${text.length > 20 ? `${text.slice(0, 18)}..` : text.padEnd(20)}]`;

function abbreviated(count: number): string {
  if (count < 1e4) return String(count);
  const [unit, mark] = count < 1e7 ? [1e3, "k"] : count < 1e10 ? [1e6, "m"] : [1e9, "g"];
  return `${Math.floor(count / unit)}${mark}`;
}

/** A row of the table that VW prints for search. */
export function searchRow({ average, recent, isHeldOut }: TableLosses, row: SearchRow): string {
  const losses = [average, recent].map((loss) => formatFixed(Math.fround(loss ?? 0), 6).padEnd(10));
  const place = [row.pass, row.policy].map((number) => String(number).padStart(5));
  const groups = [
    [...losses, abbreviated(row.examples).padStart(8)].join(" "),
    [prefix(row.truth), prefix(row.prediction), ...place].join(" "),
    ...row.counts.map((count) => abbreviated(count).padStart(7)),
    formatFixed(row.beta, 6),
  ];
  return `${groups.join("  ")}${isHeldOut ? " h" : ""}\n`;
}
