import { DataError, located, OptionError, quoted, suggest } from "@leveret/runtime/internal";
import type { Column } from "../../columns/column.js";
import type { Capacity } from "../../columns/column-builder.js";
import { isNumber } from "../text/number-text.js";
import { type Inferred, spelledName, type TableFormat, type TextCounts } from "../text/table-format.js";
import type { TextPieces } from "../text/text-pieces.js";
import { CsvColumn } from "./csv-column.js";
import { type CsvHeader, readHeader } from "./csv-header.js";
import type { CsvSettings } from "./csv-options.js";
import { type CsvNotes, type CsvRows, csvRows, isEmpty } from "./csv-rows.js";
import type { FileMarks } from "./decimal-marks.js";

interface CsvBlock {
  readonly numRows: number;
  readonly names: readonly string[];
  readonly separator: string;
  /** For each column its cells, with null for a missing one. */
  readonly cells: (string | null)[][];
  readonly lines: readonly number[];
}

const TOTAL = /^(?:grand )?totals?:?$/i;

export class CsvFormat implements TableFormat<CsvBlock> {
  needsRebuild = false;
  readonly #settings: CsvSettings;
  readonly #source: string;
  readonly #notes: CsvNotes = { warnings: new Map(), hasBackslashQuote: false };
  #names: readonly string[] = [];
  #separator = ",";
  #columns: CsvColumn[] = [];
  #numRows = 0;
  /** Whether the first column has counted the rows so far, from 0. */
  #startsWithRowNumbers = true;
  #totalLine?: number;
  #isFinished = false;

  constructor(settings: CsvSettings, source: string) {
    if (settings.quote && settings.separator?.includes(settings.quote)) {
      throw new OptionError(`the separator ${quoted(settings.separator)} holds the quote character`);
    }
    this.#settings = settings;
    this.#source = source;
  }

  async *blocks(text: TextPieces): AsyncIterable<CsvBlock> {
    let header: CsvHeader | undefined;
    for await (const block of csvRows(text, this.#settings, this.#source, this.#notes)) {
      if (block.rows.length === 0) continue;
      const isFirst = !header;
      header ??= readHeader(block, this.#settings, this.#source);
      yield this.#byColumn(block, header, isFirst ? header.skipped : 0);
    }
    const nothing = { rows: [], lines: [], separator: "," };
    if (!header) yield this.#byColumn(nothing, readHeader(nothing, this.#settings, this.#source), 0);
  }

  infer({ names, separator, cells, lines }: CsvBlock): void {
    if (this.#columns.length === 0) this.#declareColumns(names, separator);
    for (const [c, column] of this.#columns.entries()) {
      column.infer(cells[c], lines);
      this.needsRebuild ||= column.hasChanged;
    }
    if (lines.length === 0) return;
    this.#startsWithRowNumbers &&= names[0] === "" && cells[0].every((cell, r) => cell === String(this.#numRows + r));
    this.#numRows += lines.length;
    const last = lines.length - 1;
    const others = TOTAL.test(cells[0][last] ?? "") ? cells.slice(1).map((own) => own[last]) : [];
    const isTotal = others.some(Boolean) && others.every((cell) => !cell || isNumber(cell));
    this.#totalLine = isTotal && (this.#settings.hints || !this.#columns[0].declared) ? lines[last] : undefined;
  }

  finish(): Inferred {
    const [first] = this.#columns;
    if (this.#totalLine) {
      const keep = this.#settings.hints ? "move it up" : `give ${quoted(first.name)} a type`;
      const cause = `the last row looks like a total; remove it, or to keep it ${keep}`;
      throw new DataError(cause, { source: this.#source, line: this.#totalLine });
    }
    const marks = fileMarks(this.#columns, this.#separator);
    const warnings = [...this.#notes.warnings.values(), ...this.#columns.flatMap((own) => own.finish(marks) ?? [])];
    this.needsRebuild ||= this.#columns.some((column) => column.hasChanged);
    this.#isFinished = true;
    // Spreadsheets leave columns with neither a name nor a value beside a table.
    const hasNames = this.#names.some((name) => name !== "");
    const kept = this.#columns.filter((column, c) => !(hasNames && this.#names[c] === "" && column.isEmpty));
    if (hasNames && this.#startsWithRowNumbers && this.#numRows > 1 && !first.declared && !this.#settings.hints) {
      const cause = `column ${quoted(first.name)} has no name and numbers the rows, as pandas' index does`;
      warnings.push(located(`${cause}; drop it before fitting, or give it a type`, this.#source, undefined));
    }
    const fields = new Map(kept.map(({ name, type }) => [name, { type }]));
    for (const { name } of kept)
      if (this.#settings.hints?.needsSpelling(name)) fields.set(spelledName(name), { type: "string" });
    return { fields, warnings };
  }

  build({ names, cells, lines }: CsvBlock): Map<string, Column> {
    if (names.length !== this.#names.length)
      throw new DataError("the file changed while in use", { source: this.#source });
    const columns = new Map<string, Column>();
    try {
      for (const [c, column] of this.#columns.entries()) {
        if (column.isEmpty) continue;
        columns.set(column.name, column.convert(cells[c], lines));
        if (this.#settings.hints?.needsSpelling(column.name))
          columns.set(spelledName(column.name), { type: "string", values: cells[c] });
      }
    } catch (error) {
      // A later row may make the column text, or show the cause more exactly.
      if (this.#isFinished || !(error instanceof DataError)) throw error;
      this.needsRebuild = true;
    }
    return columns;
  }

  capacity({ bytes, count }: TextCounts): Capacity {
    const lines = Math.max(count("\n"), count("\r")) + 1;
    return { rows: Math.min(lines, Math.ceil(bytes / Math.max(this.#names.length, 1))) };
  }

  /** Spark escapes a quote with a backslash. */
  fallback(): CsvFormat | undefined {
    if (this.#settings.escape !== undefined || !this.#notes.hasBackslashQuote) return undefined;
    return new CsvFormat({ ...this.#settings, escape: "\\" }, this.#source);
  }

  #declareColumns(header: readonly string[], separator: string): void {
    const names = columnNames(header);
    const types = new Map(Object.entries(this.#settings.types));
    const known = new Set(names);
    for (const name of types.keys()) {
      if (known.has(name)) continue;
      throw new OptionError(
        `types names ${quoted(name)}, which is no column of ${this.#source}; ${suggest(name, names)}`,
      );
    }
    [this.#names, this.#separator] = [header, separator];
    this.#columns = names.map((name) => {
      const hinted = this.#settings.hints?.typeOf(name);
      return new CsvColumn(
        name,
        hinted === "raw" ? "string" : (hinted ?? types.get(name)),
        this.#settings,
        this.#source,
      );
    });
  }

  #byColumn({ rows, lines: allLines, separator }: CsvRows, header: CsvHeader, skipped: number): CsvBlock {
    const { names } = header;
    const nulls = new Set(this.#settings.nullValues);
    // A header may end in separators that the rows lack, and a row in separators that the header lacks.
    const least = names.findLastIndex((name) => name !== "") + 1 || names.length;
    const kept: string[][] = [];
    const lines: number[] = [];
    for (let r = skipped; r < rows.length; r++) {
      const row = rows[r];
      if (row.length < least && row.every(isEmpty)) continue;
      if (row.length < least || (row.length > names.length && row.slice(names.length).some(Boolean))) {
        const cause = `expected ${least} cells separated by ${quoted(separator)}, and found ${row.length}`;
        throw new DataError(`${cause}: ${quoted(row.join(separator))}`, { source: this.#source, line: allLines[r] });
      }
      if (header.cells.has(row[0]) && this.#isRepeatedHeader(row, header, allLines[r])) continue;
      kept.push(row);
      lines.push(allLines[r]);
    }
    const cells = names.map((_, c) => {
      const own: (string | null)[] = new Array(kept.length);
      for (let r = 0; r < kept.length; r++) {
        const cell = kept[r][c];
        own[r] = !cell || (nulls.size > 0 && nulls.has(cell)) ? null : cell;
      }
      return own;
    });
    return { numRows: lines.length, names, separator, cells, lines };
  }

  /** Where two exports were joined. A row that only may be a header is named, and kept. */
  #isRepeatedHeader(row: readonly string[], header: CsvHeader, line: number): boolean {
    const named = row.filter(Boolean);
    if (named.length !== header.numNamed || !row.every((cell) => header.cells.has(cell))) return false;
    if (new Set(named).size < named.length) return false;
    const isSame = header.row.every((cell, c) => cell === (row[c] ?? ""));
    const [kind, message] = !isSame
      ? ["order", "this row holds the columns' names in another order; if files were joined, read them one by one"]
      : named.length === 1
        ? ["name", "this row equals the header, and is kept as a value; if files were joined, remove it"]
        : ["header", "the header comes again, as where two files were joined; such rows are skipped"];
    if (!this.#notes.warnings.has(kind)) this.#notes.warnings.set(kind, located(message, this.#source, line));
    return kind === "header";
  }
}

export function fileMarks(columns: readonly CsvColumn[], separator: string): FileMarks {
  const numeric = columns.filter((column) => column.type === "number");
  return {
    separator,
    columnWith: {
      ".": numeric.find(({ marks }) => marks.point)?.name,
      ",": numeric.find(({ marks }) => marks.comma)?.name,
    },
    hasCertainComma: numeric.some(({ marks, declared }) => marks.hasCertainComma || (marks.comma && declared)),
    hasLists: numeric.every(({ marks }) => !marks.comma || marks.listLike),
  };
}

/** A column that the header leaves unnamed is called as in Spark. */
export function columnNames(header: readonly string[]): string[] {
  const taken = new Set(header);
  return header.map((name, c) => {
    let own = name || `_c${c}`;
    while (name === "" && taken.has(own)) own = `_${own}`;
    return own;
  });
}
