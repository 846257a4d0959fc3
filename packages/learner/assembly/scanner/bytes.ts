// biome-ignore-all lint/correctness/noPrecisionLoss: AssemblyScript has 64-bit integers
import { INPUT } from "./layout";

export const TAB = 0x09;
export const NEWLINE = 0x0a;
export const RETURN = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const APOSTROPHE = 0x27;
export const PLUS = 0x2b;
export const COMMA = 0x2c;
export const MINUS = 0x2d;
export const POINT = 0x2e;
export const ZERO = 0x30;
export const NINE = 0x39;
export const COLON = 0x3a;
export const OPEN_BRACKET = 0x5b;
export const BACKSLASH = 0x5c;
export const CLOSE_BRACKET = 0x5d;
export const UNDERSCORE = 0x5f;
export const LOWER_E = 0x65;
export const LOWER_I = 0x69;
export const LOWER_U = 0x75;
export const OPEN_BRACE = 0x7b;
export const BAR = 0x7c;
export const CLOSE_BRACE = 0x7d;

// V8 builds a vector literal anew at each use, which takes longer than loading it.
const SPLATS = memory.data<u32>([0x20202020, 0x3a3a3a3a, 0x7c7c7c7c, 0x22222222]);

export function byteAt(at: i32): i32 {
  return load<u8>(at, INPUT);
}

export function isDigit(byte: i32): bool {
  return <u32>(byte - ZERO) <= 9;
}

/** One bit for each of 16 bytes that ends a name: white space, a control character, `:` or `|`. */
function nameEnds(at: i32): i32 {
  const bytes = v128.load(at, INPUT);
  const colons = i8x16.eq(bytes, v128.load32_splat(SPLATS + 4));
  const bars = i8x16.eq(bytes, v128.load32_splat(SPLATS + 8));
  return i8x16.bitmask(v128.or(v128.or(colons, bars), i8x16.le_u(bytes, v128.load32_splat(SPLATS))));
}

/** One bit for each byte that a string of JSON cannot simply keep: those that end a name, `"` and `\`. */
export function stringStops(bytes: v128): i32 {
  const spaces = v128.load32_splat(SPLATS);
  // Setting one bit makes `|` and `\` alike.
  const barsAndBackslashes = i8x16.eq(v128.or(bytes, spaces), v128.load32_splat(SPLATS + 8));
  const marks = v128.or(
    i8x16.eq(bytes, v128.load32_splat(SPLATS + 4)),
    i8x16.eq(bytes, v128.load32_splat(SPLATS + 12)),
  );
  return i8x16.bitmask(v128.or(v128.or(barsAndBackslashes, i8x16.le_u(bytes, spaces)), marks));
}

export function endOfName(start: i32): i32 {
  let at = start;
  let ends = nameEnds(at);
  for (; ends === 0; ends = nameEnds(at)) at += 16;
  return at + ctz(ends);
}

/** Whether the byte is a space, a tab, a newline or a carriage return. */
export function isBlank(byte: i32): bool {
  if (byte === SPACE) return true;
  return byte <= RETURN && ((1 << byte) & ((1 << TAB) | (1 << NEWLINE) | (1 << RETURN))) !== 0;
}

/** How many of eight bytes are digits, from the first on. Vectors take twice as long to give the answer. */
export function leadingDigits(bytes: u64): i32 {
  const values = bytes ^ 0x3030303030303030;
  return i32(ctz(((values + 0x7676767676767676) | values) & 0x8080808080808080)) >> 3;
}

/** The number that the first 1 to 8 bytes spell, in three multiplications: Lemire, "Number Parsing at a Gigabyte per Second". */
export function leadingNumber(bytes: u64, length: i32): i32 {
  const ones = (bytes << (64 - 8 * length)) & 0x0f0f0f0f0f0f0f0f;
  const hundreds = ((ones * 2561) >> 8) & 0x00ff00ff00ff00ff;
  const tenThousands = ((hundreds * 6553601) >> 16) & 0x0000ffff0000ffff;
  return <i32>((tenThousands * 42949672960001) >> 32);
}
