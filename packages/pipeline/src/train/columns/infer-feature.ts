// Decides what one field holds, from its values and its name.
import { hasUnspacedText } from "@leveret/learner/internal";
import { DataError, quoted } from "@leveret/runtime/internal";
import { type DecimalMark, isMissing } from "@leveret/table/internal";
import { categoryOf, MAY_START_WITH_DAY, numberOf, textOf, timeOf } from "./cells.js";
import { type Feature, type FeatureKind, isBlank } from "./feature.js";
import type { FieldPath } from "./fields.js";

export interface InferOptions {
  /** What the user said that the field holds. */
  readonly declared: FeatureKind | undefined;
  readonly dayFirst: boolean | undefined;
  warn(message: string): void;
}

/** A feature, or the reason that the field is left out. */
export type Decision = Feature | string;

const SAMPLE_SIZE = 2000;
/** With this share of numbers or dates, the other cells are taken for missing ones. */
const MOSTLY = 0.9;
/** With fewer distinct numbers than this, a column such as 0, 1, 2, 3+ is a category. */
const FEW_VALUES = 20;
const MAX_LEVELS = 50_000;
/** Fewer rows than this do not show that a column counts them. */
const MIN_ID_ROWS = 10;
const ID_NAME = /(?:^| )(?:id|uuid|guid)$|^id |^(?:index|idx|key|no|row|row ?(?:number|num|names?)|c0|unnamed 0)$/;
const CODE_NAME = /(?:^| )(?:zip|zipcode|postcode|postal|plz|fips|code|sku)$/;
const TIME_NAME = /(?:^| )(?:year|yr|date|time|day|week|month|period|age)(?: |$)/;
const DATE_NAME = /(?:^| )(?:date|datetime|timestamp|at)$/;

/** The words of a name such as `PassengerId` or `zip_code`, in lower case. */
export function wordsOfName(name: string): string {
  const spaced = name.replace(/([a-z])([A-Z])/g, "$1 $2").replace(/[^\p{L}\p{N}]+/gu, " ");
  return spaced.trim().toLowerCase();
}

export function inferFeature(field: FieldPath, cells: ArrayLike<unknown>, options: InferOptions): Decision {
  const { declared } = options;
  let [count, isConstant, areNumbers] = [0, true, true];
  let first: unknown;
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    if (isMissing(cell) || cell === "") continue;
    if (count++ === 0) first = cell;
    isConstant &&= cell === first;
    areNumbers &&= typeof cell === "number";
  }
  if (count === 0) return "empty";
  // Whether a value is there at all may tell something.
  if (isConstant && count === cells.length && !declared) return "constant";
  if (declared === "category") return asCategory(field, countValues(cells));
  if (declared === "text") return { ...field, kind: "text" };
  if (areNumbers && declared === "number") return { ...field, kind: "number" };
  if (areNumbers && !declared) return inferFromNumbers(field, cells as ArrayLike<number>, count);
  return inferFromText(field, cells, options);
}

function inferFromNumbers(field: FieldPath, values: ArrayLike<number>, count: number): Decision {
  let [min, max] = [Infinity, -Infinity];
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (isMissing(value)) continue;
    if (!Number.isInteger(value)) return { ...field, kind: "number" };
    [min, max] = [Math.min(min, value), Math.max(max, value)];
  }
  const name = wordsOfName(field.name);
  if (DATE_NAME.test(name) && !Number.isNaN(timeOf(min) + timeOf(max))) {
    return { ...field, kind: "date", allowsWords: true };
  }
  const isCode = ID_NAME.test(name) || CODE_NAME.test(name);
  const mayCountRows = count >= MIN_ID_ROWS && max - min + 1 === count && !TIME_NAME.test(name);
  if (!isCode && !mayCountRows) return { ...field, kind: "number" };
  const counts = countValues(values);
  if (counts.size > MOSTLY * count && ID_NAME.test(name)) return "an id";
  if (counts.size === count && mayCountRows) return "numbers the rows";
  // Zip codes that seldom repeat still tell the region by their order.
  return isCode && counts.size <= count / 2 ? asCategory(field, counts) : { ...field, kind: "number" };
}

function inferFromText(field: FieldPath, cells: ArrayLike<unknown>, options: InferOptions): Decision {
  const { declared } = options;
  const sample = sampleOf(cells);
  const shareOf = (read: (cell: unknown) => number): number =>
    sample.filter((cell) => !Number.isNaN(read(cell))).length / sample.length;
  const name = wordsOfName(field.name);
  const hasCodes = ID_NAME.test(name) || CODE_NAME.test(name) || sample.some((cell) => /^0\d+$/.test(String(cell)));
  const decimal = decimalMarkOf(sample);
  const numbers = shareOf((cell) => (typeof cell === "boolean" && !declared ? Number.NaN : numberOf(cell, decimal)));
  const isAmount = numbers === 1 || (numbers >= MOSTLY && new Set(sample).size > FEW_VALUES);
  if (declared === "number" || (!declared && isAmount && !hasCodes && !sample.some(isLongInteger))) {
    return withWordsChecked({ ...field, kind: "number", decimal }, cells, options);
  }
  const dates = Math.max(...[false, true].map((dayFirst) => shareOf((cell) => timeOf(cell, dayFirst))));
  if (declared === "date" || (numbers < MOSTLY && dates >= MOSTLY)) {
    return withWordsChecked({ ...field, kind: "date", dayFirst: isDayFirst(field, cells, options) }, cells, options);
  }

  const counts = countValues(cells);
  const count = [...counts.values()].reduce((sum, each) => sum + each, 0);
  if (counts.size === 1 && count === cells.length) return "constant";
  const texts = sample.map((cell) => textOf(cell) as string);
  const words = texts.reduce((sum, text) => sum + countWords(text), 0) / texts.length;
  const isMostlyDistinct = counts.size > count / 2 && count >= MIN_ID_ROWS;
  const isList = sample.some(Array.isArray);
  if (isList || (words >= 3 && counts.size > 100) || (words >= 1.5 && isMostlyDistinct)) {
    return { ...field, kind: "text" };
  }
  return counts.size > MOSTLY * count && count >= MIN_ID_ROWS ? "an id" : asCategory(field, counts);
}

const isLongInteger = (cell: unknown): boolean => typeof cell === "string" && /^\d{16,}$/.test(cell);
const countWords = (text: string): number => (hasUnspacedText(text) ? 3 : text.split(/\s+/, 10).length);

/** Evenly spaced cells among those that have a value. */
function sampleOf(cells: ArrayLike<unknown>): unknown[] {
  let sample: unknown[] = [];
  for (let row = 0, seen = 0, step = 1; row < cells.length; row++) {
    if (isMissing(cells[row]) || seen++ % step !== 0 || isBlank(cells[row])) continue;
    if (sample.push(cells[row]) < SAMPLE_SIZE) continue;
    sample = sample.filter((_, at) => at % 2 === 0);
    step *= 2;
  }
  return sample;
}

/** The mark with which more of the cells are numbers. */
export function decimalMarkOf(cells: readonly unknown[]): DecimalMark {
  const countOf = (mark: DecimalMark): number => cells.filter((cell) => !Number.isNaN(numberOf(cell, mark))).length;
  return countOf(",") > countOf(".") ? "," : ".";
}

/** Undefined if the column has no date that it matters for. */
function isDayFirst(
  { name }: FieldPath,
  cells: ArrayLike<unknown>,
  { dayFirst, warn }: InferOptions,
): boolean | undefined {
  if (dayFirst !== undefined) return dayFirst;
  let doubtful: unknown;
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    if (typeof cell !== "string" || !MAY_START_WITH_DAY.test(cell)) continue;
    const [byMonth, byDay] = [timeOf(cell, false), timeOf(cell, true)];
    if (Number.isNaN(byMonth) !== Number.isNaN(byDay)) return Number.isNaN(byMonth);
    if (!Object.is(byMonth, byDay)) doubtful ??= cell;
  }
  if (doubtful === undefined) return undefined;
  warn(
    `column ${quoted(name)} has dates such as ${quoted(String(doubtful))}, which are read with the month first; ` +
      "if the day comes first, set dayFirst",
  );
  return false;
}

/** Warns of cells that are neither blank nor of the feature's kind, and refuses a column of them. */
function withWordsChecked(feature: Feature, cells: ArrayLike<unknown>, { warn }: InferOptions): Feature {
  const { name, kind, decimal, dayFirst } = feature;
  let [words, values, example] = [0, 0, ""];
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    if (!Number.isNaN(kind === "number" ? numberOf(cell, decimal) : timeOf(cell, dayFirst))) values++;
    else if (!isBlank(cell) && words++ === 0) example = quoted(textOf(cell) as string);
  }
  if (words === 0) return feature;
  if (values === 0) throw new DataError(`column ${quoted(name)} has no ${kind} in it; its first value is ${example}`);
  const found =
    words === 1 ? `${example}, which is no ${kind}` : `${words} cells that are no ${kind}, such as ${example}`;
  warn(`column ${quoted(name)} holds ${found}; such cells count as missing`);
  return { ...feature, allowsWords: true };
}

function countValues(cells: ArrayLike<unknown>): Map<string, number> {
  const counts = new Map<string, number>();
  for (let row = 0; row < cells.length; row++) {
    const key = categoryOf(cells[row]);
    if (key !== null) counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return counts;
}

function asCategory(field: FieldPath, counts: ReadonlyMap<string, number>): Feature {
  const repeated = [...counts].filter(([, count]) => count > 1).sort((a, b) => b[1] - a[1]);
  const levels = repeated.slice(0, MAX_LEVELS).map(([level]) => level);
  const isClosed = counts.size - levels.length <= 0.02 * repeated.reduce((sum, [, count]) => sum + count, 0);
  return { ...field, kind: "category", levels, isClosed };
}
