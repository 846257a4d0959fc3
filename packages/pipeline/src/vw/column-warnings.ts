// Warnings about columns that can be hashed, but not into features that a model can learn from.
import { isEpochTime, isIdKey, isTimeKey, looksLikeText, parseIsoDate } from "@leveret/learner/internal";
import { quoted } from "@leveret/runtime/internal";
import type { Table } from "@leveret/table/internal";
import { sampleValues } from "../stage/checks.js";

const TIME_ADVICE = "derive columns such as the hour, the weekday or an age with withColumn, and hash those instead";
const PROBLEMS = {
  text: "sentences, and each is hashed as one category that hardly recurs; move it to stringSplitInputCols to hash its words",
  timeText: `times as text, and each is hashed as one category that hardly recurs; ${TIME_ADVICE}`,
  id: "numbers that look like ids, but are hashed as amounts; move it to categoricalCols to give each a weight of its own",
  timestamp: `numbers that look like timestamps, and differ too little from each other as amounts; ${TIME_ADVICE}`,
};

/** With fewer different values than this, a column's content is no evidence. */
const MIN_DISTINCT = 16;
const MAX_COUNTED_ROWS = 65_536;
const MAX_NAMED_COLUMNS = 5;

/** One warning for each kind of problem among these columns. */
export function columnWarnings(table: Table, columns: readonly string[]): string[] {
  const problems = columns.map((column) => problemOf(table, column));
  return Object.entries(PROBLEMS).flatMap(([problem, text]) => {
    const [first, ...others] = columns.filter((_, c) => problems[c] === problem).map(quoted);
    if (first === undefined) return [];
    const listed =
      others.slice(0, MAX_NAMED_COLUMNS).join(", ") + (others.length > MAX_NAMED_COLUMNS ? " and more" : "");
    return [`column ${first} holds ${text}${listed && `. The same is true of ${listed}`}`];
  });
}

function problemOf(table: Table, name: string): keyof typeof PROBLEMS | undefined {
  const column = table.column(name);
  if (column.type === "string") {
    const sample = sampleValues(column.values);
    const isMostly = (test: (text: string) => boolean) => 2 * sample.filter(test).length > sample.length;
    const problem = isMostly((text) => text.length > 10 && !Number.isNaN(parseIsoDate(text)))
      ? "timeText"
      : isMostly(looksLikeText)
        ? "text"
        : undefined;
    return problem && seldomRepeats(column.values) ? problem : undefined;
  }
  if (column.type !== "number") return undefined;
  const sample = sampleValues(column.values);
  const distinct = new Set(sample).size;
  if (distinct > 2 && isIdKey(name) && sample.every(Number.isInteger)) return "id";
  const hasEvidence = distinct >= MIN_DISTINCT || (distinct > 1 && isTimeKey(name));
  return hasEvidence && sample.every(isEpochTime) ? "timestamp" : undefined;
}

/** A phrase that comes again and again is a good category. */
function seldomRepeats(values: readonly (string | null)[]): boolean {
  const present = values.slice(0, MAX_COUNTED_ROWS).filter((value) => value !== null);
  const distinct = new Set(present).size;
  return distinct >= MIN_DISTINCT && 3 * distinct > present.length;
}
