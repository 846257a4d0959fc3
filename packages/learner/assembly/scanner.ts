// Hashes the usual features of VW text, `name` and `name:number`, looking at 8 or 16 bytes at a time. It stops at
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
const MAX_DECIMALS = 35;
const RETURN = 0x0d;
/** Tab, newline and carriage return, as bits. */
const LINE_BLANKS = (1 << 0x09) | (1 << 0x0a) | (1 << RETURN);
const SPACE = 0x20;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const COLON = 0x3a;
const LOWER_E = 0x65;

// V8 builds a vector literal anew at each use, which takes longer than loading it.
const SPLATS = memory.data<u32>([0x20202020, 0x3a3a3a3a, 0x7c7c7c7c]);

/** The number that `scanNumber` has read. */
let number: f32 = 0;

function byteAt(at: i32): i32 {
  return load<u8>(at, TEXT);
}

function isDigit(byte: i32): bool {
  return <u32>(byte - ZERO) <= 9;
}

/** One bit for each of 16 bytes that ends a name: white space, a control character, `:` or `|`. */
function nameEnds(at: i32): i32 {
  const bytes = v128.load(at, TEXT);
  const colons = i8x16.eq(bytes, v128.load32_splat(SPLATS + 4));
  const bars = i8x16.eq(bytes, v128.load32_splat(SPLATS + 8));
  return i8x16.bitmask(v128.or(v128.or(colons, bars), i8x16.le_u(bytes, v128.load32_splat(SPLATS))));
}

/** How many of eight bytes are digits, from the first on. Vectors take twice as long to give the answer. */
function leadingDigits(bytes: u64): i32 {
  const values = bytes ^ 0x3030303030303030;
  return i32(ctz(((values + 0x7676767676767676) | values) & 0x8080808080808080)) >> 3;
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

function mix(hash: u32, at: i32): u32 {
  return rotl<u32>(hash ^ scramble(load<u32>(at, TEXT)), 13) * 5 + 0xe6546b64;
}

function murmur(start: i32, length: i32, seed: u32): u32 {
  const tail = start + (length & ~3);
  // No processor can foresee whether a word has four letters, so the first block is mixed either way.
  let hash = select(mix(seed, start), seed, length >= 4);
  for (let at = start + 4; at < tail; at += 4) hash = mix(hash, at);
  hash ^= scramble(load<u32>(tail, TEXT) & ((1 << (8 * (length & 3))) - 1)) ^ length;
  hash = (hash ^ (hash >> 16)) * 0x85ebca6b;
  hash = (hash ^ (hash >> 13)) * 0xc2b2ae35;
  return hash ^ (hash >> 16);
}

/** Reads `number` with VW's rounding, and returns where it ends; or -1 if it is not in the usual form. */
function scanNumber(start: i32): i32 {
  let at = start;
  let sign: f32 = 1;
  if (byteAt(at) === MINUS) {
    sign = -1;
    at++;
  }
  const bytes = load<u64>(at, TEXT);
  const whole = leadingDigits(bytes);
  if (<u32>(whole - 1) >= <u32>EXACT_DIGITS) return -1;

  let sum: f32 = 0;
  let exponent = 0;
  if (byteAt(at + whole) === POINT) {
    const fraction = at + whole + 1;
    const beforePoint = (u64(1) << (8 * whole)) - 1;
    const joined = (bytes & beforePoint) | (load<u64>(at, TEXT + 1) & ~beforePoint);
    const count = leadingDigits(joined);
    if (count <= EXACT_DIGITS) {
      sum = <f32>leadingNumber(joined, count);
      at += count + 1;
    } else {
      sum = <f32>leadingNumber(joined, EXACT_DIGITS);
      at += EXACT_DIGITS + 1;
      do sum = sum * 10 + <f32>(byteAt(at) - ZERO);
      while (isDigit(byteAt(++at)));
      if (at - fraction > MAX_DECIMALS) return -1;
    }
    exponent = fraction - at;
  } else {
    sum = <f32>leadingNumber(bytes, whole);
    at += whole;
  }

  if ((byteAt(at) | 0x20) === LOWER_E) {
    const isSmall = byteAt(++at) === MINUS;
    if (isSmall) at++;
    if (!isDigit(byteAt(at))) return -1;
    let written = byteAt(at++) - ZERO;
    if (isDigit(byteAt(at))) written = written * 10 + byteAt(at++) - ZERO;
    exponent += isSmall ? -written : written;
    if (<u32>(exponent - LEAST_EXPONENT) > <u32>(GREATEST_EXPONENT - LEAST_EXPONENT)) return -1;
  }
  number = sum * (sign * load<f32>((exponent - LEAST_EXPONENT) << 2, POWERS));
  return at;
}

/** Takes features from the space at `start`, and returns the end of the last one that it could take. */
export function scan(start: i32, namespace: i32, scale: f32, digitsAreNumbers: bool): i32 {
  let count = load<i32>(COUNT);
  let done = start;
  let next = byteAt(done);
  while (next === SPACE) {
    const name = done + 1;
    let at = name;
    let ends = nameEnds(at);
    for (; ends === 0; ends = nameEnds(at)) at += 16;
    at += ctz(ends);
    const length = at - name;
    next = byteAt(at);
    if (length === 0) {
      if (next === COLON || next < SPACE) break;
      done = at;
      continue;
    }

    const first = load<u64>(name, TEXT);
    let hash = 0;
    if (leadingDigits(first) < min(length, 8)) hash = inline.always(murmur(name, length, namespace));
    else if (digitsAreNumbers && length <= 8) hash = namespace + leadingNumber(first, length);
    else if (digitsAreNumbers && isAllDigits(name, at)) break;
    else hash = murmur(name, length, namespace);

    let value = scale;
    if (next === COLON) {
      at = inline.always(scanNumber(at + 1));
      if (at < 0) break;
      value *= number;
      if (!(abs(value) <= f32.MAX_VALUE)) break;
      next = byteAt(at);
    }
    if (count === CAPACITY) break;
    if (next !== SPACE) if (next > RETURN || ((1 << next) & LINE_BLANKS) === 0) break;
    store<i32>(count << 2, hash, HASHES);
    store<f32>(count << 2, value, VALUES);
    count += i32(reinterpret<i32>(value) << 1 !== 0);
    done = at;
  }
  store<i32>(COUNT, count);
  return done;
}

function isAllDigits(start: i32, end: i32): bool {
  let at = start;
  while (at < end && isDigit(byteAt(at))) at++;
  return at === end;
}
