import { byteAt, isDigit, LOWER_E, leadingDigits, leadingNumber, MINUS, POINT, ZERO } from "./bytes";
import { INPUT, POWERS } from "./layout";

const LEAST_EXPONENT = -37;
const GREATEST_EXPONENT = 38;
/** A 32-bit float holds any number of this many digits, so VW's digit-by-digit sum is exact this far. */
const EXACT_DIGITS = 7;
const MAX_DECIMALS = 35;

/** The number that `scanNumber` has read. */
export let number: f32 = 0;

/** Reads `number` with VW's rounding, and returns where it ends; or -1 if it is not in the usual form. */
export function scanNumber(start: i32): i32 {
  let at = start;
  let sign: f32 = 1;
  if (byteAt(at) === MINUS) {
    sign = -1;
    at++;
  }
  const bytes = load<u64>(at, INPUT);
  const whole = leadingDigits(bytes);
  if (whole === 0) return -1;

  let sum: f32 = 0;
  let exponent = 0;
  if (whole > EXACT_DIGITS) {
    sum = <f32>leadingNumber(bytes, EXACT_DIGITS);
    // Before the point, VW adds the digit's character and then takes "0" away, and rounds after each.
    for (at += EXACT_DIGITS; isDigit(byteAt(at)); at++) sum = sum * 10 + <f32>byteAt(at) - <f32>ZERO;
    if (byteAt(at) === POINT) {
      for (at++; isDigit(byteAt(at)); exponent--) sum = sum * 10 + <f32>(byteAt(at++) - ZERO);
      if (exponent < -MAX_DECIMALS) return -1;
    }
  } else if (byteAt(at + whole) === POINT) {
    const fraction = at + whole + 1;
    const beforePoint = (u64(1) << (8 * whole)) - 1;
    const joined = (bytes & beforePoint) | (load<u64>(at, INPUT + 1) & ~beforePoint);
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
