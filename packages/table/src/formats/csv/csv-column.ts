import { DataError, quoted } from "@leveret/runtime/internal";
import type { Column } from "../../columns/column.js";
import { type DecimalMark, writtenNumber } from "../text/number-text.js";

type CellType = "number" | "string" | "boolean";

interface CellAtLine {
  readonly cell: string;
  readonly line: number;
}

/** What people write for a missing number. Among text these are text: "NA" is also Namibia. */
const NO_VALUE = /^(?:n\/?a|#n\/a|nan|null|none|\\n|[?.\-–—])$/i;
const BOOLEAN = /^(?:true|false)$/i;
const SMALL_INTEGER = /^-?(?:0|[1-9]\d{0,14})$/;
/** A code such as 02134, which a number would change. */
const LEADING_ZERO = /^0\d+$/;
const HOLDS_NUMBER = /^[+\-−]?[\d.,i]/i;
/** A column with this share of numbers was meant to hold nothing else. */
const MOSTLY = 0.8;

/** Learns one column's type from all of its cells, and then converts them. Missing cells are null. */
export class CsvColumn {
  #numbers = 0;
  #booleans = 0;
  #others = 0;
  #blanks = 0;
  #hasCodes = false;
  #firstOther?: CellAtLine;
  /** The first number that reads only with each decimal mark, and the first that reads differently with the two. */
  readonly #only: { "."?: CellAtLine; ","?: CellAtLine } = {};
  #either?: CellAtLine;

  constructor(
    readonly name: string,
    readonly declared: CellType | undefined,
    readonly source: string,
  ) {}

  get isEmpty(): boolean {
    return this.#numbers + this.#booleans + this.#others + this.#blanks === 0;
  }

  /** The decimal marks that this column's numbers prove the file to use. */
  get marks(): DecimalMark[] {
    return this.#type === "number" ? (Object.keys(this.#only) as DecimalMark[]) : [];
  }

  infer(cells: readonly (string | null)[], lines: readonly number[]): void {
    for (let row = 0; row < cells.length; row++) {
      const cell = cells[row];
      if (cell === null) continue;
      if (SMALL_INTEGER.test(cell) || (HOLDS_NUMBER.test(cell) && this.#seeNumber(cell, lines[row]))) this.#numbers++;
      else if (cell.length <= 5 && NO_VALUE.test(cell)) this.#blanks++;
      else {
        if (cell.length <= 5 && BOOLEAN.test(cell)) this.#booleans++;
        else this.#others++;
        this.#firstOther ??= { cell, line: lines[row] };
      }
    }
  }

  /** Settles the type, given the user's decimal mark or else those of the whole file, and returns the converter. */
  converter(
    given: DecimalMark | undefined,
    file: { marks: readonly DecimalMark[]; separator: string },
  ): (cells: (string | null)[], lines: readonly number[]) => Column {
    const type = this.#type;
    if (type === "string") {
      const share = this.#numbers / (this.#numbers + this.#booleans + this.#others);
      if (this.declared || this.#hasCodes || !this.#firstOther || share < MOSTLY) return (values) => ({ type, values });
      throw this.#error(this.#firstOther, 'among numbers; list it in nullValues, or give the column the type "string"');
    }
    if (type === "boolean") {
      return (cells, lines) => ({ type, values: cells.map((cell, row) => this.#toBoolean(cell, lines[row])) });
    }
    const decimal = given ?? this.#decimal(file.marks, file.separator);
    return (cells, lines) => {
      const values = new Float64Array(cells.length);
      for (let row = 0; row < cells.length; row++) values[row] = this.#toNumber(cells[row], lines[row], decimal);
      return { type, values };
    };
  }

  get #type(): CellType {
    if (this.declared) return this.declared;
    if (this.#others > 0 || this.#hasCodes || (this.#booleans > 0 && this.#numbers > 0)) return "string";
    if (this.#booleans > 0) return "boolean";
    return this.#numbers === 0 && this.#blanks > 0 ? "string" : "number";
  }

  #seeNumber(cell: string, line: number): boolean {
    const [point, comma] = [writtenNumber(cell, "."), writtenNumber(cell, ",")];
    if (Number.isNaN(point) && Number.isNaN(comma)) return false;
    if (Number.isNaN(point)) this.#only[","] ??= { cell, line };
    else if (Number.isNaN(comma)) this.#only["."] ??= { cell, line };
    else if (point !== comma) this.#either ??= { cell, line };
    else if (LEADING_ZERO.test(cell) || (/^-?\d+$/.test(cell) && !Number.isSafeInteger(point))) this.#hasCodes = true;
    return true;
  }

  #decimal(fileMarks: readonly DecimalMark[], separator: string): DecimalMark {
    const { ".": point, ",": comma } = this.#only;
    const fix = 'set decimal to "." or ",", or give the column the type "string"';
    if (point && comma)
      throw this.#error(comma, `but ${quoted(point.cell)} on line ${point.line}; use one decimal mark`);
    // Between commas, "1,5" is as likely to be a list.
    if (comma && separator === ",") throw this.#error(comma, `which may have a decimal comma; ${fix}`);
    if (comma) return ",";
    if (point || !this.#either) return ".";
    if (fileMarks.length === 1) return fileMarks[0];
    if (separator !== ";" && !this.#either.cell.includes(",")) return ".";
    throw this.#error(this.#either, `where the mark may stand for decimals or for thousands; ${fix}`);
  }

  #toNumber(cell: string | null, line: number, decimal: DecimalMark): number {
    if (cell === null) return Number.NaN;
    const value = writtenNumber(cell, decimal);
    if (!Number.isNaN(value) || NO_VALUE.test(cell)) return value;
    throw this.#error({ cell, line }, `which is not a number with the decimal mark "${decimal}"`);
  }

  #toBoolean(cell: string | null, line: number): boolean | null {
    if (cell === null || NO_VALUE.test(cell)) return null;
    if (BOOLEAN.test(cell) || cell === "0" || cell === "1") return /^[t1]/i.test(cell);
    throw this.#error({ cell, line }, "which is neither true nor false");
  }

  #error({ cell, line }: CellAtLine, problem: string): DataError {
    return new DataError(`column ${quoted(this.name)} holds ${quoted(cell)}, ${problem}`, {
      source: this.source,
      line,
    });
  }
}
