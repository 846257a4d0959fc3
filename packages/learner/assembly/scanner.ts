// Hashes the usual features of VW text, `name` and `name:number`, looking at 16 or 32 bytes at a time. It stops at
// anything else. src/parsers/text-grammar.ts is its reference, and takes over from there.
// biome-ignore-all lint/correctness/noPrecisionLoss: AssemblyScript has 64-bit integers

/** The powers of ten from `LEAST_EXPONENT` up, which the caller fills in. */
export const POWERS: i32 = 1024;
/** How many features the arrays hold: read on entry, and written on return. */
export const COUNT: i32 = POWERS + 512;
/** Features that the arrays have room for, and bytes that the text has. */
export const CAPACITY: i32 = 1 << 19;
export const TEXT_CAPACITY: i32 = 1 << 20;
export const HASHES: i32 = COUNT + 64;
export const VALUES: i32 = HASHES + CAPACITY * 4 + 1088;
export const TEXT: i32 = VALUES + CAPACITY * 4 + 1088;

const LEAST_EXPONENT = -37;
const GREATEST_EXPONENT = 38;
/** A 32-bit float holds any number of this many digits, so VW's digit-by-digit sum is exact this far. */
const EXACT_DIGITS = 7;
const TAB = 0x09;
const NEWLINE = 0x0a;
const RETURN = 0x0d;
const SPACE = 0x20;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const COLON = 0x3a;
const LOWER_E = 0x65;
const BAR = 0x7c;

// V8 builds a vector literal anew at each use, which takes longer than loading it.
const SPLATS = memory.data<u32>([0x20202020, 0x3a3a3a3a, 0x7c7c7c7c, 0x30303030, 0x09090909]);

function byteAt(at: i32): i32 {
  return load<u8>(at, TEXT);
}

/** One bit for each of 16 bytes that is white space or a control character. */
function blanks(at: i32): i32 {
  return i8x16.bitmask(i8x16.le_u(v128.load(at, TEXT), v128.load32_splat(SPLATS)));
}

function nameEnds(at: i32): i32 {
  const bytes = v128.load(at, TEXT);
  const marks = v128.or(i8x16.eq(bytes, v128.load32_splat(SPLATS + 4)), i8x16.eq(bytes, v128.load32_splat(SPLATS + 8)));
  return i8x16.bitmask(v128.or(marks, i8x16.le_u(bytes, v128.load32_splat(SPLATS))));
}

function digits(at: i32): i32 {
  const values = i8x16.sub(v128.load(at, TEXT), v128.load32_splat(SPLATS + 12));
  return i8x16.bitmask(i8x16.le_u(values, v128.load32_splat(SPLATS + 16)));
}

/** The number that the first 1 to 8 bytes spell, in three multiplications: Lemire, "Number Parsing at a Gigabyte per Second". */
function leadingNumber(bytes: u64, length: i32): i32 {
  const ones = (bytes << (64 - 8 * length)) & 0x0f0f0f0f0f0f0f0f;
  const hundreds = ((ones * 2561) >> 8) & 0x00ff00ff00ff00ff;
  const myriads = ((hundreds * 6553601) >> 16) & 0x0000ffff0000ffff;
  return <i32>((myriads * 42949672960001) >> 32);
}

function scramble(block: u32): u32 {
  return rotl<u32>(block * 0xcc9e2d51, 15) * 0x1b873593;
}

function murmur(start: i32, length: i32, seed: u32): u32 {
  const tail = start + (length & ~3);
  let hash = seed;
  for (let at = start; at < tail; at += 4) hash = rotl<u32>(hash ^ scramble(load<u32>(at, TEXT)), 13) * 5 + 0xe6546b64;
  hash ^= scramble(load<u32>(tail, TEXT) & ((1 << (8 * (length & 3))) - 1)) ^ length;
  hash = (hash ^ (hash >> 16)) * 0x85ebca6b;
  hash = (hash ^ (hash >> 13)) * 0xc2b2ae35;
  return hash ^ (hash >> 16);
}

/** The number from `start` up to `end`, with VW's rounding; NaN if it is not in the usual form. */
function numberBetween(start: i32, end: i32): f32 {
  const isNegative = byteAt(start) === MINUS;
  const first = start + i32(isNegative);
  const others = ~(digits(first) | (digits(first + 16) << 16));
  const whole = ctz(others);
  const hasPoint = byteAt(first + whole) === POINT;
  const length = ctz(select(others & (others - 1), others, hasPoint));
  const count = length - i32(hasPoint);
  if (count === 0 || length === 32) return f32.NaN;

  const beforePoint = ((<u64>1) << (8 * min(whole, EXACT_DIGITS))) - 1;
  const joined = (load<u64>(first, TEXT) & beforePoint) | (load<u64>(first, TEXT + 1) & ~beforePoint);
  let sum = <f32>leadingNumber(joined, min(count, EXACT_DIGITS));
  for (let digit = EXACT_DIGITS; digit < count; digit++) {
    if (digit < whole) sum = sum * 10 + <f32>byteAt(first + digit) - <f32>ZERO;
    else sum = sum * 10 + <f32>(byteAt(first + digit + 1) - ZERO);
  }

  let exponent = whole - count;
  let at = first + length;
  if (at !== end) {
    if ((byteAt(at) | 0x20) !== LOWER_E) return f32.NaN;
    const isSmall = byteAt(at + 1) === MINUS;
    at += 1 + i32(isSmall);
    if (<u32>(end - at - 1) > 1 || ctz(~digits(at)) !== end - at) return f32.NaN;
    const written = select(10 * (byteAt(at) - ZERO), 0, end - at === 2) + byteAt(end - 1) - ZERO;
    exponent += select(-written, written, isSmall);
    if (exponent < LEAST_EXPONENT || exponent > GREATEST_EXPONENT) return f32.NaN;
  }
  const size = sum * load<f32>((exponent - LEAST_EXPONENT) << 2, POWERS);
  return reinterpret<f32>(reinterpret<i32>(size) | (i32(isNegative) << 31));
}

/** Takes features from the space at `start`, and returns the end of the last one that it could take. */
export function scan(start: i32, namespace: i32, scale: f32, digitsAreNumbers: bool): i32 {
  let count = load<i32>(COUNT);
  let done = start;
  while (byteAt(done) === SPACE && count < CAPACITY) {
    const name = done + 1;
    // The next feature's start depends on these lines alone, so the work on several features overlaps.
    let end = name;
    let found = blanks(end) | (blanks(end + 16) << 16);
    for (; found === 0; found = blanks(end) | (blanks(end + 16) << 16)) end += 32;
    end += ctz(found);

    let nameEnd = name;
    for (found = nameEnds(nameEnd); found === 0; found = nameEnds(nameEnd)) nameEnd += 16;
    nameEnd += ctz(found);
    const length = nameEnd - name;
    const next = byteAt(end);
    if (next !== SPACE && next !== NEWLINE && next !== RETURN && next !== TAB) break;
    if (length === 0) {
      if (byteAt(name) === COLON) break;
      done = name;
      continue;
    }

    let value = scale;
    if (nameEnd !== end) {
      if (byteAt(nameEnd) === BAR) break;
      value *= inline.always(numberBetween(nameEnd + 1, end));
      if (value - value !== 0) break;
    }
    let hash = 0;
    if (!digitsAreNumbers || ctz(~digits(name)) < min(length, 16))
      hash = inline.always(murmur(name, length, namespace));
    else if (length <= 8) hash = namespace + leadingNumber(load<u64>(name, TEXT), length);
    else break;
    store<i32>(count << 2, hash, HASHES);
    store<f32>(count << 2, value, VALUES);
    count += i32(value !== 0);
    done = end;
  }
  store<i32>(COUNT, count);
  return done;
}
