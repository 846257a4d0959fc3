// Strings are copied as they are read. That undoes their escapes, and puts a value right after its key, to be hashed as one.
import { FALLBACK } from "../batch";
import { BACKSLASH, byteAt, COLON, isDigit, LOWER_U, NEWLINE, QUOTE, stringStops, UNDERSCORE, ZERO } from "../bytes";
import { INPUT, STRINGS } from "../layout";

/** Where keys are copied to. Like every place here, it counts from `INPUT`. */
export const KEY: i32 = STRINGS - INPUT;

const ESCAPES = '"\\/bfnrt';
const ESCAPED = '"\\/\b\f\n\r\t';

/** Past the last copy. */
export let stringEnd: i32 = 0;
/** Whether it is sure to have no space, control character, `:` or `|`. */
export let isPlain = true;

/** Copies the string at `quote` to `to`, and returns where it ends in the input. */
export function scanString(quote: i32, to: i32): i32 {
  if (byteAt(quote) !== QUOTE) return FALLBACK;
  isPlain = true;
  const stop = inline.always(copyToStop(quote + 1, to));
  return byteAt(stop) === QUOTE ? stop + 1 : scanRest(stop);
}

/** The first quote, escape, white space or separator from `start`. */
export function endOfPlainString(start: i32): i32 {
  let at = start;
  let stops = inline.always(stringStops(v128.load(at, INPUT)));
  for (; stops === 0; stops = inline.always(stringStops(v128.load(at, INPUT)))) at += 16;
  return at + ctz(stops);
}

/** The length of the key at `quote`, if it needs no copy, is not reserved, and has its colon straight after it; or 0. */
export function plainKeyLength(quote: i32): i32 {
  if (byteAt(quote) !== QUOTE || byteAt(quote + 1) === UNDERSCORE) return 0;
  const end = inline.always(endOfPlainString(quote + 1));
  return load<u16>(end, INPUT) === (QUOTE | (COLON << 8)) ? end - quote - 1 : 0;
}

/** May write up to 15 bytes more. */
export function copyBytes(start: i32, length: i32, to: i32): void {
  for (let at = 0; at < length; at += 16) v128.store(to + at, v128.load(start + at, INPUT), INPUT);
}

function copyToStop(start: i32, to: i32): i32 {
  let length = 0;
  let stops = 0;
  for (; stops === 0; length += 16) {
    const bytes = v128.load(start + length, INPUT);
    v128.store(to + length, bytes, INPUT);
    stops = inline.always(stringStops(bytes));
  }
  length += ctz(stops) - 16;
  stringEnd = to + length;
  return start + length;
}

function scanRest(start: i32): i32 {
  isPlain = false;
  let at = start;
  while (byteAt(at) !== QUOTE) {
    if (byteAt(at) === NEWLINE) return FALLBACK;
    if (byteAt(at) !== BACKSLASH) append(byteAt(at++));
    else at = byteAt(at + 1) === LOWER_U ? appendCodeUnit(at + 2) : appendEscaped(at + 1);
    if (at === FALLBACK) return FALLBACK;
    at = copyToStop(at, stringEnd);
  }
  return at + 1;
}

function append(byte: i32): void {
  store<u8>(stringEnd++, byte, INPUT);
}

function appendEscaped(at: i32): i32 {
  for (let kind = 0; kind < ESCAPES.length; kind++) {
    if (ESCAPES.charCodeAt(kind) !== byteAt(at)) continue;
    append(ESCAPED.charCodeAt(kind));
    return at + 1;
  }
  return FALLBACK;
}

/** Four hexadecimal digits, as UTF-8. Surrogates are left to TypeScript. */
function appendCodeUnit(start: i32): i32 {
  let unit = 0;
  for (let at = start; at < start + 4; at++) {
    const letter = (byteAt(at) | 0x20) - 0x61;
    if (!isDigit(byteAt(at)) && <u32>letter > 5) return FALLBACK;
    unit = unit * 16 + (isDigit(byteAt(at)) ? byteAt(at) - ZERO : letter + 10);
  }
  if (unit >> 11 === 0x1b) return FALLBACK;
  if (unit >= 0x800) append(0xe0 | (unit >> 12));
  if (unit >= 0x80) append((unit >= 0x800 ? 0x80 : 0xc0) | ((unit >> 6) & 0x3f));
  append(unit >= 0x80 ? 0x80 | (unit & 0x3f) : unit);
  return start + 4;
}

/** Whether the key just read starts with `word`. Case counts only in the first `exactLetters`. */
export function keyStartsWith(word: string, exactLetters: i32): bool {
  if (stringEnd - KEY < word.length) return false;
  for (let at = 0; at < word.length; at++) {
    const letter = <i32>load<u16>(changetype<usize>(word) + (at << 1));
    if (((byteAt(KEY + at) ^ letter) & (at < exactLetters ? 0xff : 0xdf)) !== 0) return false;
  }
  return true;
}

export function isKey(word: string, exactLetters: i32): bool {
  return stringEnd - KEY === word.length && keyStartsWith(word, exactLetters);
}
