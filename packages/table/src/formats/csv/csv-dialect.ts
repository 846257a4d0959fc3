// Finds a file's separator from its first rows.
import { DataError, quoted } from "@leveret/runtime/internal";
import { isNumber } from "../text/number-text.js";
import { countNewlines } from "../text/text-pieces.js";
import type { CsvSettings } from "./csv-options.js";
import type { CsvParser, Dialect } from "./csv-parser.js";

const SEPARATORS = [",", ";", "\t", "|"];
const SPACES: readonly Dialect[] = [
  { separator: " " },
  { separator: " ", isAligned: true },
  { separator: "  ", isAligned: true },
];
const SAMPLE_CHARS = 65_536;
/** A comma that is not between two digits. */
const TEXT_COMMA = /\D,|,\D/;

/** The first rows, split in one dialect. */
interface Trial {
  readonly dialect: Dialect;
  /** The rows that are not blank. */
  readonly rows: readonly string[][];
  /** The most common number of cells above 1, and the share of the lines that are in rows of that many. */
  readonly width: number;
  readonly share: number;
  readonly cellsWithQuotes: number;
}

export interface Detected {
  readonly dialect: Dialect;
  readonly warning?: string;
}

/** `text` is the start of the file, and `separator` what the user or the file has named. */
export function detectDialect(
  text: string,
  isLast: boolean,
  parse: CsvParser,
  settings: CsvSettings,
  place: { source: string; line: number },
): Detected {
  const sample = text.slice(0, Math.max(SAMPLE_CHARS, 4 * text.indexOf("\n")));
  const isWhole = (isLast && sample === text) || !sample.includes("\n");
  const run = (dialect: Dialect) => trial(dialect, parse(sample, dialect, isWhole));
  const { separator, header, names, types } = settings;
  if (separator !== undefined) {
    if (!/^ +$/.test(separator)) return { dialect: { separator } };
    const [single, aligned] = [run({ separator }), run({ separator, isAligned: true })];
    const isPadded = single.share < 1 || single.rows[0]?.slice(1).includes("");
    return { dialect: (isPadded && aligned.share >= single.share && aligned.share > 0 ? aligned : single).dialect };
  }

  const hasHeader = header ?? !names;
  const hasOnlyDecimalCommas = !TEXT_COMMA.test(sample);
  // Rows such as "1,5;2,5" have more commas than semicolons, but no comma-separated file has a semicolon in each row.
  const rank = ({ dialect, width }: Trial) => (dialect.separator === "," && hasOnlyDecimalCommas ? 0 : width);
  const [best, second] = SEPARATORS.map((separator) => run({ separator }))
    // A mark that only some cells hold is part of their text.
    .filter(({ dialect, share }) => dialect.separator === "," || share >= 0.5)
    .sort((a, b) => b.share - a.share || a.cellsWithQuotes - b.cellsWithQuotes || rank(b) - rank(a));
  if (best.dialect.separator !== ",") return { dialect: best.dialect };
  if (second?.share === 1 && second.cellsWithQuotes === best.cellsWithQuotes && hasHeader) {
    return breakTie(best, second, place);
  }
  const isOneColumn = names ? names.length === 1 : Object.hasOwn(types, best.rows[0]?.[0].trim());
  const hasCommas = best.share >= 0.5 && (best.share === 1 || !hasOnlyDecimalCommas);
  if (isOneColumn || hasCommas) return { dialect: best.dialect };
  return detectSpaces(SPACES.map(run), hasHeader, names?.length) ?? { dialect: best.dialect };
}

function trial(dialect: Dialect, { rows: all, faults }: ReturnType<CsvParser>): Trial {
  const faulty = new Set(faults.map(({ row }) => row));
  const linesOfWidth = new Map<number, number>();
  const rows: string[][] = [];
  let [total, cellsWithQuotes] = [0, 0];
  for (const [r, cells] of all.entries()) {
    const text = cells.join("");
    if (cells.length <= 1 && text.trim() === "") continue;
    // Rows are weighed by their lines, since the wrong separator splits a quoted cell into a row for each line.
    const lines = faulty.has(r) ? 1 : 1 + countNewlines(text);
    total += lines;
    if (cells.length > 1) linesOfWidth.set(cells.length, (linesOfWidth.get(cells.length) ?? 0) + lines);
    cellsWithQuotes += cells.filter((cell) => cell.includes('"')).length;
    rows.push(cells);
  }
  const [width, lines] = [...linesOfWidth].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [1, 0];
  return { dialect, rows, width, share: lines / Math.max(total, 1), cellsWithQuotes };
}

/** The header and every row split evenly both at commas and at another separator. */
function breakTie(commas: Trial, other: Trial, place: { source: string; line: number }): Detected {
  const { separator } = other.dialect;
  const body = other.rows.slice(1).flat();
  // A comma inside a number, or before a space as in prose, is part of a cell.
  const isInsideCells = body.every((cell) => !cell.includes(",") || isNumber(cell.trim()) || !/,(?! )/.test(cell));
  const hasSpacesAfterCommas = commas.width > other.width && body.every((cell) => !/,(?! )/.test(cell));
  if (separator === "\t" || (isInsideCells && !hasSpacesAfterCommas)) return { dialect: other.dialect };
  const cause = `every row splits evenly both at "," and at ${quoted(separator)}`;
  if (commas.width > other.width || separator === "|") {
    return { dialect: commas.dialect, warning: `${cause}, and commas are used; set separator to choose` };
  }
  throw new DataError(`${cause}; set separator to the one that is meant`, place);
}

/** Text has spaces too, so they separate cells only where all rows agree and some column holds numbers. */
function detectSpaces(trials: readonly Trial[], hasHeader: boolean, numNames?: number): Detected | undefined {
  const [single] = trials;
  const isPadded = single.rows.some((cells) => cells.slice(1, -1).includes(""));
  let warning: string | undefined;
  for (const { dialect, rows, width, share } of trials) {
    const even = rows.filter((cells) => cells.length === width);
    const body = hasHeader && even.length > 1 ? even.slice(1) : even;
    if (share < 0.75 || even[0].slice(1).includes("") || (!dialect.isAligned && even.every(([first]) => !first)))
      continue;
    const isNumeric = even[0].map((_, c) => holdsNumbers(body.map((cells) => cells[c].trim())));
    const isAllNumeric = !isNumeric.includes(false);
    // The spaces stand between thousands.
    if (body.every((cells) => isNumber(cells.join(" ")))) continue;
    const hasNames = hasHeader ? even.length > 1 && !even[0].some(isNumber) : numNames === width;
    const isTable = isAllNumeric || (hasNames && isNumeric.includes(true));
    // A number and a word, such as "3 kg" under "net weight", may well be one cell.
    if (isTable && share === 1 && (isAllNumeric || width > 2 || (dialect.isAligned && isPadded))) return { dialect };
    if (isTable || (hasNames && share === 1 && width > 2 && rows.length > 2)) {
      const cause = `the file is read as one column, though most rows have ${width} cells between spaces`;
      warning ??= `${cause}; set separator to ${quoted(dialect.separator)} if they are columns, and to "," if not`;
    }
  }
  return warning === undefined ? undefined : { dialect: { separator: "," }, warning };
}

function holdsNumbers(cells: readonly string[]): boolean {
  return cells.filter(isNumber).length >= 0.8 * cells.length;
}
