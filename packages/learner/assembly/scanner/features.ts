import { BAR, byteAt, COLON, endOfName, isBlank, isDigit, leadingDigits, leadingNumber, SPACE } from "./bytes";
import { hashName } from "./hash";
import { FEATURE_COUNT, HASHES, INPUT, MAX_FEATURES, VALUES } from "./layout";
import { number, scanNumber } from "./number";

/** Takes `index:number` from the space at `start`, as in data from LIBSVM. The loop is short enough to stay in registers. */
function scanIndexedFeatures(start: i32, namespace: i32, scale: f32): i32 {
  let count = load<i32>(FEATURE_COUNT);
  let done = start;
  while (count < MAX_FEATURES) {
    const bytes = load<u64>(done, INPUT + 1);
    const digits = inline.always(leadingDigits(bytes));
    if (digits === 0 || byteAt(done + digits + 1) !== COLON) break;
    store<i32>(count << 2, inline.always(leadingNumber(bytes, digits)) + namespace, HASHES);
    const end = inline.always(scanNumber(done + digits + 2));
    const value = scale * number;
    if (end < 0 || byteAt(end) !== SPACE || !(abs(value) <= f32.MAX_VALUE)) break;
    store<f32>(count << 2, value, VALUES);
    count += i32(reinterpret<i32>(value) << 1 !== 0);
    done = end;
  }
  store<i32>(FEATURE_COUNT, count);
  return done;
}

/** Takes `name` and `name:number` from the space at `start`, and returns the end of the last one that it could take. */
export function scanFeatures(start: i32, namespace: i32, scale: f32, digitsAreNumbers: bool): i32 {
  let done = start;
  if (isDigit(byteAt(start + 1)) && byteAt(start) === SPACE && digitsAreNumbers)
    done = scanIndexedFeatures(start, namespace, scale);
  let count = load<i32>(FEATURE_COUNT);
  let next = byteAt(done);
  while (next === SPACE) {
    const name = done + 1;
    let at = inline.always(endOfName(name));
    next = byteAt(at);
    if (at === name) {
      if (next !== BAR && !isBlank(next)) break;
      done = at;
      continue;
    }
    const hash = inline.always(hashName(name, at - name, namespace, digitsAreNumbers));
    let value = scale;
    if (next === COLON) {
      at = inline.always(scanNumber(at + 1));
      if (at < 0) break;
      value *= number;
      if (!(abs(value) <= f32.MAX_VALUE)) break;
      next = byteAt(at);
    }
    if (count === MAX_FEATURES) break;
    if (next !== SPACE) if (!isBlank(next)) break;
    store<i32>(count << 2, hash, HASHES);
    store<f32>(count << 2, value, VALUES);
    // A value of zero is written over by the next feature.
    count += i32(reinterpret<i32>(value) << 1 !== 0);
    done = at;
  }
  store<i32>(FEATURE_COUNT, count);
  return done;
}
