// The usual tokens of JSON. Each function takes where one starts, and returns where it ends or UNUSUAL.
import { byteAt, COLON, isDigit, MINUS, NEWLINE, POINT, SPACE, ZERO } from "./bytes";
import { INPUT } from "./layout";
import { UNUSUAL } from "./lines";

export const QUOTE = 0x22;
export const COMMA = 0x2c;
export const OPEN_BRACKET = 0x5b;
export const CLOSE_BRACKET = 0x5d;
export const UNDERSCORE = 0x5f;
export const OPEN_BRACE = 0x7b;
export const CLOSE_BRACE = 0x7d;
const BACKSLASH = 0x5c;
/** Later digits are far below what a 32-bit float holds. */
const ENOUGH_DIGITS = 1e17;
/** Up to here, a power of ten is exact in 64 bits. */
const MAX_POWER = 1e22;

const SPLATS = memory.data<u32>([0x22222222, 0x5c5c5c5c, 0x20202020, 0x5b5b5b5b]);

/** What `scanDecimal` has read. */
export let decimal: f32 = 0;

export function afterSpaces(start: i32): i32 {
  let at = start;
  while (byteAt(at) === SPACE) at++;
  return at;
}

function stringStops(at: i32): i32 {
  const bytes = v128.load(at, INPUT);
  const marks = v128.or(i8x16.eq(bytes, v128.load32_splat(SPLATS)), i8x16.eq(bytes, v128.load32_splat(SPLATS + 4)));
  return i8x16.bitmask(v128.or(marks, i8x16.lt_u(bytes, v128.load32_splat(SPLATS + 8))));
}

/** Where the first quote, backslash or control character is. */
export function endOfText(start: i32): i32 {
  let at = start;
  let stops = inline.always(stringStops(at));
  for (; stops === 0; stops = stringStops(at)) at += 16;
  return at + ctz(stops);
}

/** From the end of a key's text to its value. */
export function afterKey(end: i32): i32 {
  return load<u16>(end, INPUT) === (QUOTE | (COLON << 8)) ? inline.always(afterSpaces(end + 2)) : UNUSUAL;
}

/** From the end of an entry to the next, or to the bracket that ends them. */
export function afterEntry(end: i32, bracket: i32): i32 {
  if (end === UNUSUAL || byteAt(end) === bracket) return end;
  return byteAt(end) === COMMA ? inline.always(afterSpaces(end + 1)) : UNUSUAL;
}

/** Whether these bytes are here. */
export function isWord(start: i32, word: string): bool {
  for (let at = 0; at < word.length; at++) if (byteAt(start + at) !== word.charCodeAt(at)) return false;
  return true;
}

/** A finite number without an exponent, rounded as src/parsers/exact-number.ts rounds it. */
export function scanDecimal(start: i32): i32 {
  const first = start + i32(byteAt(start) === MINUS);
  let at = first;
  let digits: f64 = 0;
  let power: f64 = 1;
  for (; isDigit(byteAt(at)); at++) digits = digits * 10 + f64(byteAt(at) - ZERO);
  if (at === first || digits >= ENOUGH_DIGITS) return UNUSUAL;
  if (byteAt(at) === POINT && isDigit(byteAt(at + 1))) {
    for (at++; isDigit(byteAt(at)); at++) {
      if (digits >= ENOUGH_DIGITS) continue;
      digits = digits * 10 + f64(byteAt(at) - ZERO);
      power *= 10;
    }
  }
  decimal = f32(first > start ? -digits / power : digits / power);
  return power > MAX_POWER ? UNUSUAL : at;
}

/** Past the bytes between `"` and `[`, of which lists of numbers are made. */
function afterNumbers(start: i32): i32 {
  let at = start - 16;
  let stops = 0;
  while (stops === 0) {
    at += 16;
    const bytes = v128.load(at, INPUT);
    const below = i8x16.le_u(bytes, v128.load32_splat(SPLATS));
    stops = i8x16.bitmask(v128.or(below, i8x16.ge_u(bytes, v128.load32_splat(SPLATS + 12))));
  }
  return at + ctz(stops);
}

/** Passes over a value that is of no use. */
export function skipValue(start: i32): i32 {
  let at = start;
  for (let depth = 0; ; at++) {
    if (depth > 0) at = afterNumbers(at);
    const byte = byteAt(at);
    const closes = byte === CLOSE_BRACE || byte === CLOSE_BRACKET;
    if (depth === 0 && (closes || byte === COMMA)) break;
    if (byte === QUOTE) {
      at = endOfText(at + 1);
      if (byteAt(at) !== QUOTE) return UNUSUAL;
    } else if (byte === NEWLINE || byte === BACKSLASH) return UNUSUAL;
    else if (closes) depth--;
    else if (byte === OPEN_BRACE || byte === OPEN_BRACKET) depth++;
  }
  return at;
}
