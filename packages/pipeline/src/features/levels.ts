import { type ParamSpec, quoted } from "@leveret/runtime/internal";
import type { Table } from "@leveret/table/internal";
import { isMissing } from "@leveret/table/internal";
import { badValue } from "../stage/checks.js";
import type { StageFitOptions } from "../stage/fit-context.js";

export const STRING_ORDER = {
  type: "choice",
  choices: ["frequencyDesc", "frequencyAsc", "alphabetDesc", "alphabetAsc"],
  default: "frequencyDesc",
  help: "The order in which categories are numbered. Equally frequent ones are in alphabetical order.",
} as const satisfies ParamSpec;

/** The category that `handleInvalid: "keep"` adds, named as in Spark. */
const UNKNOWN_LEVEL = "__unknown";
const BOOLEAN = /^(?:true|false)$/i;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** The distinct values of each column, as strings in the given order, from one pass. Ties are alphabetical. */
export async function findLevels(
  blocks: AsyncIterable<Table>,
  columns: readonly string[],
  order: (typeof STRING_ORDER.choices)[number],
): Promise<string[][]> {
  const countsByColumn = columns.map(() => new Map<string, number>());
  let areNumbers: boolean[] = [];
  for await (const block of blocks) {
    areNumbers = columns.map((name) => block.column(name).type === "number");
    for (const [c, counts] of countsByColumn.entries()) countValues(block.column(columns[c]).values, counts);
  }
  return countsByColumn.map((counts, c) => {
    const levels = areNumbers[c] ? sortedAsJavaText([...counts.keys()]) : [...counts.keys()].sort();
    if (order === "alphabetAsc") return levels;
    if (order === "alphabetDesc") return levels.reverse();
    const sign = order === "frequencyAsc" ? 1 : -1;
    return levels.sort((a, b) => sign * ((counts.get(a) as number) - (counts.get(b) as number)));
  });
}

/** Spark sorts numbers by Java's text for them, which has an exponent from 10^7 up and below 10^-3. */
function sortedAsJavaText(numbers: readonly string[]): string[] {
  const javaText = (value: number): string => {
    const isPlain = value === 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7);
    const [digits, exponent] = (isPlain ? String(value) : value.toExponential()).split("e");
    return `${digits}${digits.includes(".") ? "" : ".0"}${exponent ? `E${Number(exponent)}` : ""}`;
  };
  const keyed = numbers.map((text) => [javaText(Number(text)), text]);
  return keyed.sort(([a], [b]) => (a < b ? -1 : 1)).map(([, text]) => text);
}

/** Appends the classes that a search knows of and these rows lack. */
export function withKnownClasses(levels: string[], column: string, options: StageFitOptions): string[] {
  const known = options.knownClasses?.get(column);
  return known ? [...new Set([...levels, ...known.map(String)])] : levels;
}

function countValues(values: ArrayLike<unknown>, counts: Map<string, number>): void {
  for (let row = 0; row < values.length; row++) {
    if (isMissing(values[row])) continue;
    const value = String(values[row]);
    const count = counts.get(value);
    counts.set(count ? value : detached(value), (count ?? 0) + 1);
  }
}

function indexOfEach(texts: readonly string[]): Map<string, number> {
  const indices = new Map<string, number>();
  for (let index = 0; index < texts.length; index++) indices.set(texts[index], index);
  return indices;
}

/**
 * In V8 a long substring keeps its parent alive, so a word kept from each chunk of a file would keep the whole file.
 * Slicing a concatenation copies it first.
 */
export function detached(text: string): string {
  return text.length < 13 ? text : ` ${text}`.slice(1);
}

/** Looks up a column's categories, and applies `handleInvalid` to a value that is not among them. */
export class LevelIndex {
  /** With the extra category, under "keep". */
  readonly levels: readonly string[];
  readonly #indices: Map<string, number>;
  /** The categories that a reader would take for each number or boolean. Built on first use. */
  #byValue: Map<unknown, string[]> | undefined;

  constructor(
    readonly column: string,
    seen: readonly string[],
    readonly handleInvalid: "error" | "skip" | "keep",
  ) {
    this.levels = handleInvalid === "keep" ? [...seen, UNKNOWN_LEVEL] : seen;
    this.#indices = indexOfEach(seen);
  }

  /** NaN means that the row is to be skipped. */
  indexOf(value: unknown): number {
    const index = isMissing(value) ? undefined : (this.#indices.get(String(value)) ?? this.#respelled(value));
    if (index !== undefined) return index;
    if (this.handleInvalid !== "error") return this.handleInvalid === "keep" ? this.levels.length - 1 : Number.NaN;
    throw badValue(this.column, value, 'a value seen in fitting, unless handleInvalid is "skip" or "keep"');
  }

  /** A column that was text in fitting may be read as numbers or booleans later, which turns "1.50" into 1.5. */
  #respelled(value: unknown): number | undefined {
    if (typeof value === "string") return undefined;
    this.#byValue ??= groupByValue(this.#indices.keys());
    const [level, other] = this.#byValue.get(value) ?? [];
    if (other === undefined) return this.#indices.get(level);
    throw badValue(this.column, value, `text, since it could be the category ${quoted(level)} or ${quoted(other)}`);
  }
}

function groupByValue(levels: Iterable<string>): Map<unknown, string[]> {
  const groups = new Map<unknown, string[]>();
  for (const level of levels) {
    const value = BOOLEAN.test(level) ? level.length === 4 : DECIMAL.test(level) ? Number(level) : undefined;
    if (value !== undefined) groups.set(value, [...(groups.get(value) ?? []).slice(0, 1), level]);
  }
  return groups;
}
