import { DataError, OptionError, quoted, suggest } from "@leveret/runtime/internal";
import type { Column } from "../../columns/column.js";
import { Table } from "../../table/table.js";
import { isNumber } from "../text/number-text.js";
import type { TableFormat } from "../text/table-format.js";
import type { TextPieces } from "../text/text-pieces.js";
import { CsvColumn } from "./csv-column.js";
import { readHeader } from "./csv-header.js";
import type { CsvSettings } from "./csv-options.js";
import { type CsvRows, csvRows } from "./csv-rows.js";

interface CsvBlock {
  readonly names: readonly string[];
  readonly separator: string;
  /** For each column its cells, with null for a missing one. */
  readonly cells: (string | null)[][];
  readonly lines: readonly number[];
}

const TOTAL = /^(?:grand )?totals?:?$/i;

export class CsvFormat implements TableFormat<CsvBlock> {
  readonly #settings: CsvSettings;
  readonly #source: string;
  #totalLine?: number;
  #columns?: CsvColumn[];
  #converters?: ReturnType<CsvColumn["converter"]>[];

  constructor(settings: CsvSettings, source: string) {
    this.#settings = settings;
    this.#source = source;
  }

  async *blocks(text: TextPieces): AsyncIterable<CsvBlock> {
    let names: readonly string[] | undefined;
    for await (const block of csvRows(text, this.#settings, this.#source)) {
      if (block.rows.length === 0) continue;
      const header = names ? { names, skipped: 0 } : readHeader(block, this.#settings, this.#source);
      names = header.names;
      yield this.#byColumn(block, names, header.skipped);
    }
    const nothing = { rows: [], lines: [], separator: "," };
    if (!names) yield this.#byColumn(nothing, readHeader(nothing, this.#settings, this.#source).names, 0);
  }

  infer({ names, cells, lines }: CsvBlock): void {
    this.#columns ??= this.#declareColumns(names);
    for (const [c, column] of this.#columns.entries()) column.infer(cells[c], lines);
    if (lines.length === 0) return;
    const [first, ...others] = cells.map((own) => own[lines.length - 1]);
    const isTotal = TOTAL.test(first ?? "") && others.some(Boolean) && others.every((cell) => !cell || isNumber(cell));
    this.#totalLine = isTotal && !this.#columns[0].declared ? lines.at(-1) : undefined;
  }

  build({ names, separator, cells, lines }: CsvBlock): Table {
    const inferred = this.#columns as CsvColumn[];
    if (names.length !== inferred.length)
      throw new DataError("the file changed while in use", { source: this.#source });
    if (this.#totalLine) {
      const cause = `the last row looks like a total; remove it, or to keep it give ${quoted(inferred[0].name)} a type`;
      throw new DataError(cause, { source: this.#source, line: this.#totalLine });
    }
    const marks = [...new Set(inferred.flatMap((column) => column.marks))];
    this.#converters ??= inferred.map((column) => column.converter(this.#settings.decimal, { marks, separator }));
    // Spreadsheets leave columns with neither a name nor a value beside a table.
    const hasNames = names.some((name) => name !== "");
    const columns = new Map<string, Column>();
    for (const [c, column] of inferred.entries()) {
      if (hasNames && names[c] === "" && column.isEmpty) continue;
      columns.set(column.name, this.#converters[c](cells[c], lines));
    }
    return new Table({ columns, partitionSizes: [lines.length] });
  }

  #declareColumns(header: readonly string[]): CsvColumn[] {
    const taken = new Set(header);
    const names = header.map((name, c) => {
      let own = name || `_c${c}`;
      while (name === "" && taken.has(own)) own = `_${own}`;
      return own;
    });
    const types = new Map(Object.entries(this.#settings.types));
    const known = new Set(names);
    for (const name of types.keys()) {
      if (known.has(name)) continue;
      throw new OptionError(
        `types names ${quoted(name)}, which is no column of ${this.#source}; ${suggest(name, names)}`,
      );
    }
    return names.map((name) => new CsvColumn(name, types.get(name), this.#source));
  }

  #byColumn({ rows, lines, separator }: CsvRows, names: readonly string[], skipped: number): CsvBlock {
    const nulls = new Set(this.#settings.nullValues);
    const cells = names.map((): (string | null)[] => new Array(rows.length - skipped));
    // A header may end in separators that the rows lack, and a row in separators that the header lacks.
    const least = names.findLastIndex((name) => name !== "") + 1 || names.length;
    for (let r = skipped; r < rows.length; r++) {
      const row = rows[r];
      if (row.length < least || (row.length > names.length && row.slice(names.length).some(Boolean))) {
        const cause = `expected ${least} cells separated by ${quoted(separator)}, and found ${row.length}`;
        throw new DataError(`${cause}: ${quoted(row.join(separator))}`, { source: this.#source, line: lines[r] });
      }
      for (let c = 0; c < names.length; c++) {
        const cell = row[c];
        cells[c][r - skipped] = !cell || (nulls.size > 0 && nulls.has(cell)) ? null : cell;
      }
    }
    return { names, separator, cells, lines: lines.slice(skipped) };
  }
}
