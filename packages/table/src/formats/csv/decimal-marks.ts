// Which decimal mark a column of numbers uses, from its own cells or else from the file's other columns.
import { quoted } from "@leveret/runtime/internal";
import { type DecimalMark, writtenNumber } from "../text/number-text.js";

export interface CellAtLine {
  readonly cell: string;
  readonly line: number;
  /** Set where a column's cells come from several files. */
  readonly source?: string;
}

export const inSource = <Cell extends CellAtLine>(cell: Cell | undefined, source: string): Cell | undefined =>
  cell && { ...cell, source };

/** A cell, and the rest of a sentence that starts 'column "a" holds "1,5",'. */
export interface CellProblem extends CellAtLine {
  readonly problem: string;
}

/** What all of a file's columns of numbers show. */
export interface FileMarks {
  readonly separator: string;
  /** For each mark, the first column that reads only with it. */
  readonly columnWith: { readonly "."?: string; readonly ","?: string };
  /** Whether some cell, such as 1.234,5, cannot be anything but a number with a decimal comma. */
  readonly hasCertainComma: boolean;
  /** Whether the cells with commas look like lists. */
  readonly hasLists: boolean;
}

const FIX = 'set decimal to "." or ",", or give the column the type "string"';
const THOUSANDS_AND_DECIMAL_COMMA = /[.'’\s]\d{3},|,\d+e/i;
/** Reads with either mark, as 1.234 or as 1234. */
const ONE_GROUP = /^-?[1-9]\d{0,2}\.\d{3}$/;
const DECIMAL_POINT = /^-?\d+\.\d+$/;

export class DecimalMarks {
  /** The first number that reads only with each mark, and the first that reads differently with the two. */
  point?: CellAtLine;
  comma?: CellAtLine;
  #either?: CellAtLine;
  hasCertainComma = false;
  #fewestDecimals = Infinity;
  /** Of the cells that end in 0 after a comma, the one with the most digits there. */
  #trailingZero?: CellAtLine & { readonly decimals: number };

  /** The mark that the column's cells suggest so far; undefined while they read the same with both. */
  get likely(): DecimalMark | undefined {
    return this.comma ? "," : this.point || this.#either ? "." : undefined;
  }

  /** Programs write either a fixed number of decimals or no trailing zeros, so 3,1 beside 3,10 suggests lists. */
  get listLike(): CellAtLine | undefined {
    const isOdd = this.#trailingZero && this.#trailingZero.decimals > this.#fewestDecimals;
    return isOdd && !this.hasCertainComma ? this.#trailingZero : undefined;
  }

  /** Notes what the digits of a cell show, and tells whether they are a number at all. */
  add(digits: string, cell: string, line: number): boolean {
    if (this.point ? DECIMAL_POINT.test(digits) : this.#either && ONE_GROUP.test(digits)) return true;
    const [point, comma] = [writtenNumber(digits, "."), writtenNumber(digits, ",")];
    if (Number.isNaN(point) && Number.isNaN(comma)) return false;
    if (Number.isNaN(point)) this.#addComma(digits, { cell, line });
    else if (Number.isNaN(comma)) this.point ??= { cell, line };
    else if (point !== comma) this.#either ??= { cell, line };
    return true;
  }

  summary(source: string) {
    const [point, comma, either] = [this.point, this.comma, this.#either].map((cell) => inSource(cell, source));
    const [fewestDecimals, trailingZero] = [this.#fewestDecimals, inSource(this.#trailingZero, source)];
    return { point, comma, either, hasCertainComma: this.hasCertainComma, fewestDecimals, trailingZero };
  }

  merge(later: ReturnType<DecimalMarks["summary"]>): void {
    this.point ??= later.point;
    this.comma ??= later.comma;
    this.#either ??= later.either;
    this.hasCertainComma ||= later.hasCertainComma;
    this.#fewestDecimals = Math.min(this.#fewestDecimals, later.fewestDecimals);
    if ((later.trailingZero?.decimals ?? 0) > (this.#trailingZero?.decimals ?? 0))
      this.#trailingZero = later.trailingZero;
  }

  /** The column's mark. `error` is set if the file does not show which it is, and `warning` if there is some doubt. */
  choose(file: FileMarks, isDeclared: boolean): { mark: DecimalMark; error?: CellProblem; warning?: CellProblem } {
    if (this.comma) return { mark: ",", ...this.#doubtsOfComma(this.comma, file, isDeclared) };
    const either = this.#either;
    if (this.point || !either) return { mark: "." };
    const { ".": pointColumn, ",": commaColumn } = file.columnWith;
    const error = { ...either, problem: `where the mark may stand for decimals or for thousands; ${FIX}` };
    const hasComma = either.cell.includes(",");
    if (pointColumn !== undefined && commaColumn === undefined) return { mark: "." };
    if (commaColumn === undefined || pointColumn !== undefined) {
      return file.separator !== ";" && !hasComma ? { mark: "." } : { mark: ".", error };
    }
    if (file.hasCertainComma || (hasComma && !file.hasLists)) return { mark: "," };
    // Only a semicolon suggests decimal commas. Elsewhere the other column may as well hold lists.
    if (file.separator !== ";" || file.hasLists) return { mark: ",", error };
    const reading = `which is read as thousands because column ${quoted(commaColumn)} has decimal commas`;
    return { mark: ",", warning: { ...either, problem: `${reading}; to be sure, ${FIX}` } };
  }

  #doubtsOfComma(
    comma: CellAtLine,
    file: FileMarks,
    isDeclared: boolean,
  ): { error?: CellProblem; warning?: CellProblem } {
    if (this.point) {
      const problem = `but ${quoted(this.point.cell)} on line ${this.point.line}; use one decimal mark`;
      return { error: { ...comma, problem } };
    }
    // Between commas, "1,5" is as likely to be a list.
    if (file.separator === ",") return { error: { ...comma, problem: `which may have a decimal comma; ${FIX}` } };
    if (this.hasCertainComma || isDeclared) return {};
    const pointColumn = file.columnWith["."];
    if (pointColumn !== undefined) {
      const cause = `which may be a list or have a decimal comma, as column ${quoted(pointColumn)} has decimal points`;
      const doubt = { ...comma, problem: `${cause}; give the column the type "string" or "number"` };
      return this.listLike ? { error: doubt } : { warning: doubt };
    }
    if (!this.listLike || file.separator === ";") return {};
    return { warning: { ...this.listLike, problem: `which is read as a number but may be a list; ${FIX}` } };
  }

  #addComma(digits: string, place: CellAtLine): void {
    this.comma ??= place;
    this.hasCertainComma ||= !digits.includes(",") || THOUSANDS_AND_DECIMAL_COMMA.test(digits);
    const decimals = digits.length - 1 - digits.indexOf(",");
    this.#fewestDecimals = Math.min(this.#fewestDecimals, decimals);
    if (digits.endsWith("0") && decimals > (this.#trailingZero?.decimals ?? 0))
      this.#trailingZero = { ...place, decimals };
  }
}
