// One row split into cells, as src/parsers/csv/cells.ts splits it. A doubled quote or a line break in a cell falls back.
import { FALLBACK } from "../batch";
import { byteAt, NEWLINE, QUOTE, RETURN, SPACE, TAB } from "../bytes";
import { CSV_CELLS, INPUT } from "../layout";

/** As in src/parsers/csv/newline-escaper.ts. */
export const ESCAPED_NEWLINE = 0x1e;

/** Where a cell lies in the input, without its quotes and padding. */
@unmanaged
export class Cell {
  start: i32;
  end: i32;
  isQuoted: i32;
}

const CELL_BYTES = 12;

/** Whether every cell of the row is empty. */
export let isEmptyRow = false;

export function cellAt(index: i32): Cell {
  return changetype<Cell>(CSV_CELLS + index * CELL_BYTES);
}

function isPadding(byte: i32): bool {
  return byte === SPACE || byte === RETURN || byte === TAB;
}

/** The first byte from `start` that is `a` or `b` in each lane. */
function findEither(start: i32, a: v128, b: v128): i32 {
  let at = start - 16;
  let found = 0;
  do {
    at += 16;
    const bytes = v128.load(at, INPUT);
    found = i8x16.bitmask(v128.or(i8x16.eq(bytes, a), i8x16.eq(bytes, b)));
  } while (found === 0);
  return at + ctz(found);
}

/** Returns the separator or newline after the cell. */
function splitQuoted(quote: i32, cell: Cell, separator: i32): i32 {
  let at = quote + 1;
  for (; byteAt(at) !== QUOTE; at++) if (byteAt(at) === NEWLINE || byteAt(at) === ESCAPED_NEWLINE) return FALLBACK;
  cell.start = quote + 1;
  cell.end = at++;
  cell.isQuoted = 1;
  while (byteAt(at) !== separator && isPadding(byteAt(at))) at++;
  return byteAt(at) === separator || byteAt(at) === NEWLINE ? at : FALLBACK;
}

/** Returns the start of the next line. A row that is not empty must have `count` cells. */
export function splitRow(start: i32, separator: i32, count: i32): i32 {
  const separators = i8x16.splat(<i8>separator);
  const newlines = i8x16.splat(<i8>NEWLINE);
  let length = 0;
  for (let at = start, index = 0; index < count; at++) {
    const cell = cellAt(index++);
    while (byteAt(at) === SPACE && separator !== SPACE) at++;
    if (byteAt(at) === QUOTE) {
      at = splitQuoted(at, cell, separator);
      if (at === FALLBACK) break;
    } else {
      const first = at;
      at = inline.always(findEither(first, separators, newlines));
      let end = at;
      while (end > first && byteAt(end - 1) <= SPACE && isPadding(byteAt(end - 1))) end--;
      cell.start = first;
      cell.end = end;
      cell.isQuoted = 0;
    }
    length += cell.end - cell.start;
    if (byteAt(at) !== NEWLINE) continue;
    isEmptyRow = length === 0;
    return index === count || isEmptyRow ? at + 1 : FALLBACK;
  }
  return FALLBACK;
}
