// Whole lines into a batch, as src/parsers/text/text-parser.ts would put them.

import {
  addBlank,
  closeExample,
  closeNamespace,
  closeText,
  defaultNamespace,
  digitsAreNumbers,
  FALLBACK,
  isNewNamespace,
  openExample,
  seed,
} from "./batch";
import { APOSTROPHE, BAR, byteAt, endOfName, LOWER_E, MINUS, NEWLINE, NINE, POINT, RETURN, SPACE } from "./bytes";
import { scanFeatures } from "./features";
import { hashName } from "./hash";
import { INPUT, LINE_COUNT, MAX_ROWS, NUMBERS, SIZE, TEXT } from "./layout";
import { number, scanNumber } from "./number";

/** Adds one row for each line from `start`, and returns the start of the first that it left. */
export function scanLines(start: i32, end: i32): i32 {
  let size = load<i32>(SIZE);
  let line = load<i32>(LINE_COUNT);
  let at = start;
  for (; at < end && size + 2 <= MAX_ROWS; size++, line++) {
    const next = inline.always(scanLine(at, size, line));
    if (next === FALLBACK) break;
    at = next;
  }
  store<i32>(SIZE, size);
  store<i32>(LINE_COUNT, line);
  return at;
}

/** Past the line end at `at`, if there is one. */
function afterLineEnd(at: i32): i32 {
  if (byteAt(at) === NEWLINE) return at + 1;
  return byteAt(at) === RETURN && byteAt(at + 1) === NEWLINE ? at + 2 : FALLBACK;
}

function scanLine(start: i32, index: i32, line: i32): i32 {
  if (afterLineEnd(start) !== FALLBACK) {
    addBlank(index, line);
    return afterLineEnd(start);
  }
  let at = inline.always(scanLabelAndTag(start, index));
  while (at !== FALLBACK && byteAt(at) === BAR) at = inline.always(scanNamespace(at + 1));
  return at !== FALLBACK && inline.always(closeExample(index, line, 0, 1)) ? afterLineEnd(at) : FALLBACK;
}

/** Returns where the first bar is. */
function scanLabelAndTag(start: i32, index: i32): i32 {
  const text = inline.always(openExample(index)) - start;
  let bar = scanNumber(start);
  const isOneNumber = bar >= 0 && load<u16>(bar, INPUT) === (SPACE | (BAR << 8)) && bar - start < 16;
  store<f32>(index << 2, isOneNumber && abs(number) <= f32.MAX_VALUE ? number : f32.NaN, NUMBERS);
  let tag = ++bar;
  if (isOneNumber) v128.store(text + start, v128.load(start, INPUT), TEXT);
  else {
    for (bar = tag = start; byteAt(bar) !== BAR; bar++) {
      // The byte-order mark is among those above ASCII.
      if (load<i8>(bar, INPUT) < SPACE || byteAt(bar) === APOSTROPHE) return FALLBACK;
      if (byteAt(bar) === SPACE) tag = bar + 1;
      store<u8>(text + bar, byteAt(bar), TEXT);
    }
    if (tag === start && bar > start) return FALLBACK;
  }
  inline.always(closeText(index, text + tag, text + bar));
  return bar;
}

function scanNamespace(start: i32): i32 {
  const nameEnd = inline.always(endOfName(start));
  const letter = nameEnd === start ? SPACE : byteAt(start);
  const namespace = nameEnd === start ? defaultNamespace : hashName(start, nameEnd - start, seed, digitsAreNumbers);
  if (inline.always(isNewNamespace(letter, namespace))) return FALLBACK;

  const end = scanFeatures(nameEnd, namespace, 1, digitsAreNumbers);
  if (inline.always(mayBeBareNumbers(nameEnd, end))) return FALLBACK;
  return inline.always(closeNamespace(letter, namespace)) ? end : FALLBACK;
}

function mayBeBareNumbers(start: i32, end: i32): bool {
  let hasFraction = false;
  for (let at = start; at < end; at++) {
    const byte = byteAt(at);
    if (byte > NINE && byte !== LOWER_E) return false;
    if (byte === POINT || byte === MINUS) hasFraction = true;
  }
  return hasFraction;
}
