import { DataError, located, quoted } from "@leveret/runtime/internal";
import type { Column } from "../../columns/column.js";
import { formattedNumber, numberInText } from "../text/formatted-number.js";
import { type DecimalMark, isNumber, writtenNumber } from "../text/number-text.js";
import type { CsvSettings } from "./csv-options.js";
import { type CellAtLine, type CellProblem, DecimalMarks, type FileMarks, inSource } from "./decimal-marks.js";

export type CellType = "number" | "string" | "boolean";

/** What people write for a missing number. Among text these are text: "NA" is also Namibia. */
const NO_VALUE = /^(?:n\/?a|#n\/a|nan|null|none|\\n|[?.\-–—])$/i;
export const isNoValue = (cell: string): boolean => cell.length <= 5 && NO_VALUE.test(cell);
const BOOLEAN = /^(?:true|false)$/i;
const SMALL_INTEGER = /^-?(?:0|[1-9]\d{0,14})$/;
/** A code such as 02134, which a number would change. */
const LEADING_ZERO = /^0\d+$/;
const INTEGER = /^-?\d+$/;
const HOLDS_NUMBER = /^[+\-−]?[\d.,i]/i;
/** A column with this share of numbers was meant to hold nothing else. */
const MOSTLY = 0.8;

export type CsvColumnSummary = ReturnType<CsvColumn["summary"]>;

/** Infers one column's type from its cells, and converts them. Missing cells are null. */
export class CsvColumn {
  readonly marks = new DecimalMarks();
  readonly #source: string;
  readonly #readsFormatted: boolean;
  readonly #allowsMixture: boolean;
  #numbers = 0;
  #booleans = 0;
  #others = 0;
  #blanks = 0;
  /** Of `#others`, those such as $20 or 15%, where these are not read as numbers. */
  #formatted = 0;
  #hasCodes = false;
  #firstOther?: CellAtLine;
  #firstFormatted?: CellAtLine;
  #firstUnit?: CellAtLine & { readonly unit: string };
  #otherUnit?: CellAtLine;
  #decimal?: DecimalMark;
  /** What the cells converted so far were taken for. */
  #built?: { type: CellType; decimal?: DecimalMark };

  constructor(
    readonly name: string,
    readonly declared: CellType | undefined,
    { decimal, formattedNumbers, hints }: CsvSettings,
    source: string,
  ) {
    this.#decimal = decimal;
    this.#readsFormatted = formattedNumbers || declared === "number";
    this.#allowsMixture = hints !== undefined;
    this.#source = source;
  }

  get isEmpty(): boolean {
    return this.#numbers + this.#booleans + this.#others + this.#blanks === 0;
  }

  get type(): CellType {
    if (this.declared) return this.declared;
    if (this.#others > 0 || this.#hasCodes || (this.#booleans > 0 && this.#numbers > 0)) return "string";
    if (this.#booleans > 0) return "boolean";
    return this.#numbers === 0 && this.#blanks > 0 ? "string" : "number";
  }

  /** Whether the type or the decimal mark has changed since `convert` was last called. */
  get hasChanged(): boolean {
    const built = this.#built;
    return built !== undefined && (built.type !== this.type || (built.decimal ?? this.mark) !== this.mark);
  }

  get mark(): DecimalMark | undefined {
    return this.type === "number" ? (this.#decimal ?? this.marks.likely) : undefined;
  }

  infer(cells: readonly (string | null)[], lines: readonly number[]): void {
    for (let row = 0; row < cells.length; row++) {
      const cell = cells[row];
      if (cell === null) continue;
      if (SMALL_INTEGER.test(cell) || (HOLDS_NUMBER.test(cell) && this.#addNumber(cell, lines[row]))) this.#numbers++;
      else if (isNoValue(cell)) this.#blanks++;
      else if (this.#addFormatted(cell, lines[row])) this.#numbers++;
      else {
        if (cell.length <= 5 && BOOLEAN.test(cell)) this.#booleans++;
        else this.#others++;
        this.#firstOther ??= { cell, line: lines[row] };
      }
    }
  }

  /** All that `infer` has found, as plain data that `merge` takes in another process. */
  summary() {
    const [firstOther, firstFormatted] = [this.#firstOther, this.#firstFormatted].map((own) =>
      inSource(own, this.#source),
    );
    const counts = [this.#numbers, this.#booleans, this.#others, this.#blanks, this.#formatted];
    return { counts, hasCodes: this.#hasCodes, firstOther, firstFormatted, marks: this.marks.summary(this.#source) };
  }

  /** As if the cells behind the summary came next. It must have been made without `formattedNumbers`. */
  merge({ counts, hasCodes, firstOther, firstFormatted, marks }: CsvColumnSummary): void {
    this.#numbers += counts[0];
    this.#booleans += counts[1];
    this.#others += counts[2];
    this.#blanks += counts[3];
    this.#formatted += counts[4];
    this.#hasCodes ||= hasCodes;
    this.#firstOther ??= firstOther;
    this.#firstFormatted ??= firstFormatted;
    this.marks.merge(marks);
  }

  /** Fixes the type and the decimal mark. Throws if they are ambiguous, and gives a warning if they are doubtful. */
  finish(file: FileMarks): string | undefined {
    if (this.type === "string")
      return this.declared || this.#hasCodes || this.#allowsMixture ? undefined : this.#checkText();
    if (this.type === "boolean") return undefined;
    if (this.#firstUnit && this.#otherUnit) {
      const other = `but ${quoted(this.#firstUnit.cell)} on line ${this.#firstUnit.line}`;
      throw this.#error({
        ...this.#otherUnit,
        problem: `${other}; use one unit, or give the column the type "string"`,
      });
    }
    if (this.#decimal) return undefined;
    const { mark, error, warning } = this.marks.choose(file, this.declared !== undefined);
    if (error) throw this.#error(error);
    this.#decimal = mark;
    return warning && this.#warning(warning);
  }

  convert(cells: (string | null)[], lines: readonly number[]): Column {
    const { type } = this;
    this.#built = { type, decimal: this.mark };
    if (type === "string") return { type, values: cells };
    if (type === "boolean") return { type, values: cells.map((cell, row) => this.#toBoolean(cell, lines[row])) };
    const decimal = this.mark ?? ".";
    const values = new Float64Array(cells.length);
    for (let row = 0; row < cells.length; row++) {
      const cell = cells[row];
      const value = cell === null ? Number.NaN : writtenNumber(cell, decimal);
      values[row] = cell !== null && Number.isNaN(value) ? this.#toOtherNumber(cell, lines[row], decimal) : value;
    }
    return { type, values };
  }

  #addNumber(cell: string, line: number): boolean {
    if (!this.marks.add(cell, cell, line)) return false;
    const isLong = cell.length > 15 && INTEGER.test(cell) && !Number.isSafeInteger(Number(cell));
    this.#hasCodes ||= isLong || (cell[0] === "0" && LEADING_ZERO.test(cell));
    return true;
  }

  /** Tells whether the cell is read as a number. */
  #addFormatted(cell: string, line: number): boolean {
    // Free text need not be tried cell by cell.
    if (this.#others - this.#formatted > 1000 + this.#numbers + this.#formatted) return false;
    const formatted = formattedNumber(cell);
    if (!formatted || !isNumber(formatted.digits)) return false;
    if (!this.#readsFormatted) {
      this.#formatted++;
      this.#firstFormatted ??= { cell, line };
      return false;
    }
    if (formatted.unit) {
      this.#firstUnit ??= { cell, line, unit: formatted.unit };
      if (formatted.unit !== this.#firstUnit.unit) this.#otherUnit ??= { cell, line };
    }
    return this.marks.add(formatted.digits, cell, line);
  }

  #checkText(): string | undefined {
    const values = this.#numbers + this.#booleans + this.#others;
    const asText = 'give the column the type "string"';
    const asNumbers = "set formattedNumbers to read such cells as numbers";
    if (this.#firstOther && this.#numbers / values >= MOSTLY) {
      const fix = this.#firstOther.line === this.#firstFormatted?.line ? asNumbers : "list it in nullValues";
      throw this.#error({ ...this.#firstOther, problem: `among numbers; ${fix}, or ${asText}` });
    }
    if (this.#firstFormatted && (this.#numbers + this.#formatted) / values > 0.5) {
      return this.#warning({ ...this.#firstFormatted, problem: `so it is read as text; ${asNumbers}, or ${asText}` });
    }
    if (!this.#firstOther || this.#numbers / values <= 0.5) return undefined;
    const problem = `so it is read as text though most cells are numbers; list it in nullValues, or ${asText}`;
    return this.#warning({ ...this.#firstOther, problem });
  }

  #toOtherNumber(cell: string, line: number, decimal: DecimalMark): number {
    if (NO_VALUE.test(cell)) return Number.NaN;
    const value = numberInText(cell, decimal);
    if (!Number.isNaN(value)) return value;
    throw this.#error({ cell, line, problem: `which is not a number with the decimal mark "${decimal}"` });
  }

  #toBoolean(cell: string | null, line: number): boolean | null {
    if (cell === null || NO_VALUE.test(cell)) return null;
    if (BOOLEAN.test(cell) || cell === "0" || cell === "1") return /^[t1]/i.test(cell);
    throw this.#error({ cell, line, problem: "which is neither true nor false" });
  }

  #describe({ cell, problem }: CellProblem): string {
    return `column ${quoted(this.name)} holds ${quoted(cell)}, ${problem}`;
  }

  #warning(found: CellProblem): string {
    return located(this.#describe(found), found.source ?? this.#source, found.line);
  }

  #error(found: CellProblem): DataError {
    return new DataError(this.#describe(found), { source: found.source ?? this.#source, line: found.line });
  }
}
