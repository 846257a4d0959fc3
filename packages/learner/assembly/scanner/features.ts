import { BAR, byteAt, COLON, endOfName, isBlank, SPACE } from "./bytes";
import { hashName } from "./hash";
import { FEATURE_COUNT, HASHES, MAX_FEATURES, VALUES } from "./layout";
import { number, scanNumber } from "./number";

/** Takes `name` and `name:number` from the space at `start`, and returns the end of the last one that it could take. */
export function scanFeatures(start: i32, namespace: i32, scale: f32, digitsAreNumbers: bool): i32 {
  let count = load<i32>(FEATURE_COUNT);
  let done = start;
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
