import { DataError, quoted } from "@leveret/runtime/internal";
import { BLANK } from "../../examples/batch.js";
import type { BatchBuilder } from "../../examples/batch-builder.js";
import { Byte } from "../../text/byte.js";
import { isDigit } from "../../text/exact-number.js";
import { NumberScanner } from "../../text/number-scanner.js";
import type { CsvFormat } from "../common/input-format.js";
import { afterByteOrderMark, type LineParser } from "../common/line-parser.js";
import type { SimdScanner } from "../common/simd-scanner.js";
import { Cells } from "./cells.js";
import {
  type Column,
  type ColumnGroup,
  type Columns,
  columnsOf,
  HAS_NUMBER,
  HAS_QUOTED_NUMBER,
  HAS_WORD,
  LABEL_COLUMN,
  refuseWrongSeparator,
  separatorIn,
} from "./columns.js";
import { ESCAPED_NEWLINE, NewlineEscaper } from "./newline-escaper.js";
import { describeColumns } from "./scanner-tables.js";

const COMMA_NUMBER = /^[+-]?\d[\d. '\u00a0\u202f]*,\d[\d,.]*(e[+-]?\d+)?$/i;
const NAMED_NUMBER = /^[+-]?(inf|0x)/i;

/** Reads VW's `--csv`. Rows must have been through a `NewlineEscaper`. */
export class CsvParser implements LineParser {
  /** Undefined until the header has been read. */
  columns: Columns | undefined = undefined;
  readonly #builder: BatchBuilder;
  readonly #format: CsvFormat;
  #cells: Cells;
  readonly #scanner = new NumberScanner();
  readonly #simd: SimdScanner | undefined;
  #isFirstRow = true;
  /** For each cell, what its column has held. The scanner leaves to this class the first cell of each kind. */
  #kinds: Int32Array = new Int32Array(0);

  constructor(builder: BatchBuilder, format: CsvFormat, simd?: SimdScanner) {
    this.#simd = simd;
    this.#builder = builder;
    this.#format = format;
    this.#cells = new Cells(format.separator ?? ",");
    if (!format.hasHeaderLine && format.header) this.columns = columnsOf(format.header, format.scales, builder);
  }

  prepare(text: Uint8Array): void {
    if (!this.columns) this.#cells = new Cells(this.#format.separator ?? separatorIn(text));
    text.set(new NewlineEscaper(this.#cells.separator).escape(text));
  }

  parseLine(bytes: Uint8Array, start: number): number {
    const builder = this.#builder;
    const cells = this.#cells;
    let at = start;
    for (; bytes[at] === ESCAPED_NEWLINE; at++) builder.lines++;
    const next = cells.split(bytes, afterByteOrderMark(bytes, at));
    if (cells.areEmpty) {
      if (this.columns && this.#format.multiline) builder.closeExample(BLANK);
    } else if (this.columns) this.#row(this.columns);
    else this.#header(cells.texts);
    builder.lines += cells.escapedNewlines;
    return next;
  }

  #header(names: string[]): void {
    const { header, hasHeaderLine, scales } = this.#format;
    const { separator } = this.#cells;
    if (!hasHeaderLine) throw new DataError("a row of CSV given alone needs the csvHeader option to name its columns");
    // Excel's way of naming the separator.
    if (names.join(separator) === `sep=${separator}`) return;
    refuseWrongSeparator(names, separator);
    if (header && header.length !== names.length) {
      throw new DataError(`the header has ${names.length} cells, but --csv_header names ${header.length}`);
    }
    this.columns = columnsOf(header ?? names, scales, this.#builder);
  }

  #row(columns: Columns): void {
    const builder = this.#builder;
    const cells = this.#cells;
    const { names, label, tag, groups } = columns;
    if (this.#isFirstRow || cells.count !== names.length) this.#check(columns);
    // Files joined end to end repeat their header.
    if (label >= 0 && cells.bytes[cells.start(label)] === Byte.Underscore && cells.text(label) === LABEL_COLUMN) return;
    for (const group of groups) {
      let position = 0;
      for (const column of group.columns) {
        if (cells.start(column.cell) === cells.end(column.cell)) continue;
        if (!this.#isNumber(column)) this.#addCategory(group, column);
        else this.#addNumber(group, column, column.name === "" ? group.hash + position++ : column.hash);
      }
      if (builder.crossed.isNewNamespace(group.letter, group.hash))
        builder.crossed.note(group.letter, group.hash, group.namespace);
      builder.closeNamespace(group.letter, group.hash);
    }
    if (label >= 0) builder.writeBytes(cells.bytes, cells.start(label), cells.end(label));
    builder.closeLabel();
    if (tag >= 0) {
      const start = cells.start(tag);
      builder.writeBytes(cells.bytes, cells.bytes[start] === Byte.Apostrophe ? start + 1 : start, cells.end(tag));
    }
    builder.closeExample();
  }

  #check(columns: Columns): void {
    const { names, label } = columns;
    const { texts } = this.#cells;
    if (label < 0 && texts.includes(LABEL_COLUMN)) {
      throw new DataError(`this line looks like the header; remove the title above it, ${quoted(names[0])}`);
    }
    if (texts.length !== names.length) {
      refuseWrongSeparator(texts, this.#cells.separator);
      const hint =
        texts.length > names.length ? "; a cell that holds the separator, as a decimal comma does, needs quotes" : "";
      throw new DataError(
        `the row has ${texts.length} cells, but the header ${quoted(names.join())} has ${names.length}${hint}`,
      );
    }
    this.#isFirstRow = false;
    const shared = this.#simd && describeColumns(this.#simd, columns, this.#cells.separator, this.#format.multiline);
    this.#kinds = shared ?? new Int32Array(names.length);
    if (label >= 0) return;
    this.#builder.advise(
      "no-label-column",
      () =>
        `no column of ${quoted(names.join())} is named ${LABEL_COLUMN}, so nothing is learnt; --csv_header renames columns`,
    );
  }

  /** If so, the scanner holds its value. As in VW, a cell in quotes is never a number. */
  #isNumber({ cell, name }: Column): boolean {
    const cells = this.#cells;
    const { bytes } = cells;
    const [start, end] = [cells.start(cell), cells.end(cell)];
    const first = bytes[start];
    if (first > Byte.Nine && (first | 0x20) !== Byte.LowerE && (first | 0x20) !== Byte.LowerI) return false;
    const isUsual = this.#scanner.scanUsual(bytes, start) === end;
    if (!isUsual && first > Byte.Nine && !NAMED_NUMBER.test(cells.text(cell))) return false;
    if (!isUsual && (this.#scanner.scanAsC(bytes, start, end) !== end || Number.isNaN(this.#scanner.value)))
      return false;
    if (cells.isQuoted(cell)) {
      if (isDigit(bytes[end - 1]) && this.#isFirst(cell, HAS_QUOTED_NUMBER))
        this.#builder.advise(
          "quoted-number",
          () => `${this.#place(cell, name)} is in quotes, so it is read as a category and not as a number`,
        );
      return false;
    }
    if (isUsual && first > Byte.Nine) {
      this.#builder.advise(
        "bare-exponent",
        () =>
          `${this.#place(cell, name)} is read as the number 0, as VW reads it; put it in quotes if it is a category`,
      );
    }
    return true;
  }

  #addNumber({ namespace, scale }: ColumnGroup, column: Column, hash: number): void {
    const { features, complain } = this.#builder;
    const value = Math.fround(scale * this.#scanner.value);
    if (this.#isFirst(column.cell, HAS_NUMBER)) this.#checkMixture(column);
    if (!Number.isFinite(value)) {
      complain(
        "not-finite",
        () => `${this.#place(column.cell, column.name)} is not a finite 32-bit number, so the feature is dropped`,
      );
    } else if (value !== 0) features.add(hash, value, features.names && { namespace, name: column.name });
  }

  #addCategory({ namespace }: ColumnGroup, column: Column): void {
    const { features, hasher, complain } = this.#builder;
    const cells = this.#cells;
    const { cell, name } = column;
    const [start, end] = [cells.start(cell), cells.end(cell)];
    if (cells.bytes[start] <= Byte.Nine && isDigit(cells.bytes[end - 1]) && COMMA_NUMBER.test(cells.text(cell))) {
      complain(
        "decimal-comma",
        () =>
          `${this.#place(cell, name)} has a decimal comma or a comma between thousands, so it is read as a category`,
      );
    } else if (this.#isFirst(cell, HAS_WORD)) {
      column.word = cells.text(cell);
      this.#checkMixture(column);
    }
    const hash = hasher.bytes(cells.bytes, start, end, column.hash);
    features.add(hash, 1, features.names && { namespace, name, value: cells.text(cell) });
  }

  /** Notes that a column holds this kind of cell, and says whether that is new. */
  #isFirst(cell: number, kind: number): boolean {
    const isFirst = (this.#kinds[cell] & kind) === 0;
    this.#kinds[cell] |= kind;
    return isFirst;
  }

  #checkMixture({ cell, name, word }: Column): void {
    if ((this.#kinds[cell] & HAS_NUMBER) === 0 || word === undefined) return;
    this.#builder.advise(
      "mixed-column",
      () =>
        `the column ${quoted(name)} holds numbers and also ${quoted(word)}, which is read as a category; leave a missing value empty`,
    );
  }

  #place(cell: number, name: string): string {
    return `${quoted(this.#cells.text(cell))} in the column ${quoted(name)}`;
  }
}
