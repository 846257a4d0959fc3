// biome-ignore-all lint/correctness/noPrecisionLoss: AssemblyScript has 64-bit integers
// As src/parsers/json/json-scanner.ts: each function takes where a token starts, and returns where it ends or `FALLBACK`.
import { FALLBACK } from "../batch";
import {
  byteAt,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  isDigit,
  LOWER_E,
  leadingDigits,
  leadingNumber,
  MINUS,
  NEWLINE,
  OPEN_BRACE,
  OPEN_BRACKET,
  PLUS,
  POINT,
  QUOTE,
  SPACE,
  ZERO,
} from "../bytes";
import { INPUT } from "../layout";
import { KEY, scanString } from "./strings";

// biome-ignore format: a table
const POWERS_OF_TEN = memory.data<f64>([
  1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
]);
const GREATEST_EXPONENT = 22;
const ENOUGH_DIGITS = 1e17;

/** What `scanExactNumber` has read: NaN if its power of ten is not exact in 64 bits. */
export let exactNumber: f32 = 0;

export function space(start: i32): i32 {
  let at = start;
  while (byteAt(at) <= SPACE && byteAt(at) !== NEWLINE) at++;
  return at;
}

/** Steps from the end of an entry to the next, or to the bracket that ends them. */
export function next(end: i32, bracket: i32): i32 {
  if (end === FALLBACK) return FALLBACK;
  const at = inline.always(space(end));
  if (byteAt(at) === COMMA) return inline.always(space(at + 1));
  return byteAt(at) === bracket ? at : FALLBACK;
}

/** Reads a key to `KEY`, and returns where its value starts. */
export function scanKey(start: i32): i32 {
  const end = inline.always(scanString(start, KEY));
  if (end === FALLBACK) return FALLBACK;
  const colon = inline.always(space(end));
  return byteAt(colon) === COLON ? inline.always(space(colon + 1)) : FALLBACK;
}

export function isNull(at: i32): bool {
  return load<u32>(at, INPUT) === 0x6c6c756e;
}

export function isTrue(at: i32): bool {
  return load<u32>(at, INPUT) === 0x65757274;
}

export function isFalse(at: i32): bool {
  return load<u32>(at, INPUT) === 0x736c6166 && byteAt(at + 4) === LOWER_E;
}

/** Operation for operation as src/text/exact-number.ts. */
export function scanExactNumber(start: i32): i32 {
  const first = start + i32(byteAt(start) === MINUS);
  if (!isDigit(byteAt(first))) return FALLBACK;
  let at = first;
  let digits = 0.0;
  let exponent = 0;
  for (; isDigit(byteAt(at)); at++) {
    if (digits < ENOUGH_DIGITS) digits = digits * 10 + <f64>(byteAt(at) - ZERO);
    else exponent++;
  }
  if (byteAt(at) === POINT && isDigit(byteAt(at + 1))) {
    for (at++; isDigit(byteAt(at)); at++) {
      if (digits >= ENOUGH_DIGITS) continue;
      digits = digits * 10 + <f64>(byteAt(at) - ZERO);
      exponent--;
    }
  }
  if ((byteAt(at) | 0x20) === LOWER_E) {
    const sign = byteAt(at + 1);
    let written = 0;
    for (let digit = at + 1 + i32(sign === MINUS || sign === PLUS); isDigit(byteAt(digit)); at = ++digit)
      written = min(written * 10 + byteAt(digit) - ZERO, 100_000_000);
    exponent += sign === MINUS ? -written : written;
  }
  const power = abs(exponent) <= GREATEST_EXPONENT ? load<f64>(POWERS_OF_TEN + (abs(exponent) << 3)) : f64.NaN;
  const size = <f32>(exponent < 0 ? digits / power : digits * power);
  exactNumber = first > start ? -size : size;
  return at;
}

export function scanFiniteNumber(start: i32): i32 {
  const bytes = load<u64>(start, INPUT);
  const digits = inline.always(leadingDigits(bytes));
  // A short whole number, which a comma or a brace follows.
  if (<u32>(digits - 1) < 7 && (byteAt(start + digits) === COMMA || byteAt(start + digits) === CLOSE_BRACE)) {
    exactNumber = <f32>inline.always(leadingNumber(bytes, digits));
    return start + digits;
  }
  const end = scanExactNumber(start);
  return abs(exactNumber) <= f32.MAX_VALUE ? end : FALLBACK;
}

/** Whether eight bytes all lie between `"` and `[`, as those of a list of numbers do. */
function isAllNumeric(bytes: u64): bool {
  return (((bytes - 0x2323232323232323) | (bytes + 0x2525252525252525) | bytes) & 0x8080808080808080) === 0;
}

/** Passes over a value that is of no use, checking only that its brackets and quotes close. */
export function skip(start: i32): i32 {
  let depth = 0;
  for (let at = start; at !== FALLBACK; ) {
    while (depth > 0 && inline.always(isAllNumeric(load<u64>(at, INPUT)))) at += 8;
    while (byteAt(at) > COMMA && byteAt(at) < OPEN_BRACKET) at++;
    const byte = byteAt(at);
    if (byte === NEWLINE) break;
    const closes = byte === CLOSE_BRACE || byte === CLOSE_BRACKET;
    if (depth === 0 && (closes || byte === COMMA)) return at;
    depth += i32(byte === OPEN_BRACE || byte === OPEN_BRACKET) - i32(closes);
    at = byte === QUOTE ? scanString(at, KEY) : at + 1;
  }
  return FALLBACK;
}
