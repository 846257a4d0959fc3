// Whole rows into a batch, as src/parsers/csv/csv-parser.ts would put them. A cell that it may warn of falls back.
import {
  addBlank,
  closeExample,
  closeNamespace,
  closeText,
  digitsAreNumbers,
  FALLBACK,
  isNewNamespace,
  openExample,
} from "../batch";
import {
  APOSTROPHE,
  byteAt,
  COMMA,
  isDigit,
  LOWER_E,
  LOWER_I,
  MINUS,
  NINE,
  PLUS,
  POINT,
  SPACE,
  UNDERSCORE,
} from "../bytes";
import { hashName } from "../hash";
import {
  CSV_COLUMNS,
  CSV_GROUPS,
  CSV_KINDS,
  FEATURE_COUNT,
  HASHES,
  INPUT,
  LINE_COUNT,
  MAX_FEATURES,
  MAX_ROWS,
  NUMBERS,
  SIZE,
  TEXT,
  VALUES,
} from "../layout";
import { number, scanNumber } from "../number";
import { Cell, cellAt, ESCAPED_NEWLINE, isEmptyRow, splitRow } from "./cells";

// What a column has held, as in src/parsers/csv/columns.ts.
const HAS_NUMBER = 1;
const HAS_WORD = 2;
const HAS_QUOTED_NUMBER = 4;

const BYTE_ORDER_MARK = 0xef;
const ENTRY_BYTES = 16;

@unmanaged
class Column {
  cell: i32;
  hash: i32;
  /** Whether its numbers count by position, since it has no name. */
  isAnonymous: i32;
}

/** The columns of one namespace. */
@unmanaged
class Group {
  letter: i32;
  namespace: i32;
  endColumn: i32;
  scale: f32;
}

let separator = COMMA;
/** 0 until the tables are filled. */
let cellCount = 0;
let groupCount = 0;
let labelCell = -1;
let tagCell = -1;
let isMultiline = false;

export function configureCsv(byte: i32, cells: i32, groups: i32, label: i32, tag: i32, multiline: bool): void {
  separator = byte;
  cellCount = cells;
  groupCount = groups;
  labelCell = label;
  tagCell = tag;
  isMultiline = multiline;
}

/** Adds an example for each row from `start`, and returns the start of the first that it left. */
export function scanCsvRows(start: i32, end: i32): i32 {
  let size = load<i32>(SIZE);
  let line = load<i32>(LINE_COUNT);
  let at = start;
  for (; at < end && size + 2 <= MAX_ROWS; line++) {
    if (byteAt(at) === ESCAPED_NEWLINE || byteAt(at) === BYTE_ORDER_MARK) break;
    const next = splitRow(at, separator, cellCount);
    if (next === FALLBACK || !(isEmptyRow || writeRow(size, line))) break;
    if (!isEmptyRow) size++;
    else if (isMultiline) addBlank(size++, line);
    at = next;
  }
  store<i32>(SIZE, size);
  store<i32>(LINE_COUNT, line);
  return at;
}

function writeRow(index: i32, line: i32): bool {
  if (!inline.always(writeLabelAndTag(index)) || load<i32>(FEATURE_COUNT) + cellCount > MAX_FEATURES) return false;
  for (let at = 0, firstColumn = 0; at < groupCount; at++) {
    const group = changetype<Group>(CSV_GROUPS + at * ENTRY_BYTES);
    const letter = group.letter;
    const namespace = group.namespace;
    if (inline.always(isNewNamespace(letter, namespace)) || !writeFeatures(group, firstColumn)) return false;
    if (!inline.always(closeNamespace(letter, namespace))) return false;
    firstColumn = group.endColumn;
  }
  return inline.always(closeExample(index, line, 0, 1));
}

function writeLabelAndTag(index: i32): bool {
  let text = inline.always(openExample(index));
  let label = f32.NaN;
  if (labelCell >= 0) {
    const cell = cellAt(labelCell);
    // This may be the header again.
    if (byteAt(cell.start) === UNDERSCORE) return false;
    if (scanNumber(cell.start) === cell.end && abs(number) <= f32.MAX_VALUE) label = number;
    text = copyText(cell.start, cell.end, text);
  }
  const labelEnd = text;
  if (tagCell >= 0) {
    const cell = cellAt(tagCell);
    text = copyText(cell.start + i32(cell.end > cell.start && byteAt(cell.start) === APOSTROPHE), cell.end, text);
  }
  store<f32>(index << 2, label, NUMBERS);
  inline.always(closeText(index, labelEnd, text));
  return true;
}

function copyText(start: i32, end: i32, to: i32): i32 {
  for (let at = 0; at < end - start; at += 16) v128.store(to + at, v128.load(start + at, INPUT), TEXT);
  return to + end - start;
}

function writeFeatures(group: Group, firstColumn: i32): bool {
  let count = load<i32>(FEATURE_COUNT);
  for (let at = firstColumn, position = 0; at < group.endColumn; at++) {
    const column = changetype<Column>(CSV_COLUMNS + at * ENTRY_BYTES);
    const cell = cellAt(column.cell);
    const start = cell.start;
    const end = cell.end;
    if (start === end) continue;
    const hash = column.hash;
    const kinds = load<i32>(column.cell << 2, CSV_KINDS);
    const first = byteAt(start);
    if (first <= NINE && !cell.isQuoted && inline.always(scanNumber(start)) === end) {
      const value = group.scale * number;
      if (!(kinds & HAS_NUMBER) || !(abs(value) <= f32.MAX_VALUE)) return false;
      store<i32>(count << 2, column.isAnonymous ? group.namespace + position++ : hash, HASHES);
      store<f32>(count << 2, value, VALUES);
      count += i32(reinterpret<i32>(value) << 1 !== 0);
      continue;
    }
    const mayStartNumber = first <= NINE || (first | 0x20) === LOWER_E || (first | 0x20) === LOWER_I;
    if (!(kinds & HAS_WORD) || byteAt(end - 1) <= SPACE || (mayStartNumber && !isPlainWord(cell, kinds))) return false;
    store<i32>(count << 2, inline.always(hashName(start, end - start, hash, digitsAreNumbers)), HASHES);
    store<f32>(count++ << 2, 1, VALUES);
  }
  store<i32>(FEATURE_COUNT, count);
  return true;
}

/** Whether a cell that starts like a number is certain to be a category that needs no warning. */
function isPlainWord(cell: Cell, kinds: i32): bool {
  const start = cell.start;
  const end = cell.end;
  if (byteAt(start) <= SPACE) return false;
  if (byteAt(start) <= NINE && isDigit(byteAt(end - 1))) {
    for (let at = start; at < end; at++) if (byteAt(at) === COMMA) return false;
  }
  return (cell.isQuoted !== 0 && (kinds & HAS_QUOTED_NUMBER) !== 0) || !mayBeNumber(start, end);
}

/** True of every number that VW or C reads, and of a few other texts. */
function mayBeNumber(start: i32, end: i32): bool {
  let at = afterSign(start);
  const lowerCase = load<u32>(at, INPUT) | 0x20202020;
  // "inf" or "infinity", and "0x".
  if ((lowerCase & 0xffffff) === 0x666e69) return end - at === 3 || end - at === 8;
  if ((lowerCase & 0xffff) === 0x7830) return true;
  at = afterDigits(at);
  if (byteAt(at) === POINT) at = afterDigits(at + 1);
  if ((byteAt(at) | 0x20) === LOWER_E) at = afterDigits(afterSign(at + 1));
  return at >= end;
}

function afterSign(at: i32): i32 {
  return at + i32(byteAt(at) === MINUS || byteAt(at) === PLUS);
}

function afterDigits(start: i32): i32 {
  let at = start;
  while (isDigit(byteAt(at))) at++;
  return at;
}
