// Keys and values into features, as src/parsers/json/json-features.ts hashes them. Input that it warns of falls back.
import { digitsAreNumbers, FALLBACK } from "../batch";
import { BAR, byteAt, COLON, isDigit, leadingDigits, MINUS, POINT, QUOTE, SPACE, UNDERSCORE } from "../bytes";
import { hashName } from "../hash";
import { INPUT, KEY_KINDS } from "../layout";
import { chainsHashes } from "./format";
import { addFeature } from "./pending-lines";
import { copyBytes, endOfPlainString, isPlain, KEY, scanString, stringEnd } from "./strings";
import { exactNumber, isFalse, isNull, isTrue, scanExactNumber, scanFiniteNumber } from "./tokens";

// As in src/parsers/json/key-kinds.ts.
const KEY_SLOTS = 1 << 12;
const NUMBER_KIND = 1;
const STRING_KIND = 2;
const WARNINGS_GIVEN = KEY_KINDS + (KEY_SLOTS << 2);
const MIXED_KEY = 1;
const QUOTED_NUMBER = 2;

/** For a name without white space at its ends. */
export function hashString(start: i32, end: i32, seed: i32): i32 {
  if (start === end && digitsAreNumbers) return seed;
  return inline.always(hashName(start, end - start, seed, digitsAreNumbers));
}

/** Whether the string just read, from `start` on, has white space at an end. */
export function isPadded(start: i32): bool {
  return !isPlain && (byteAt(start) <= SPACE || byteAt(stringEnd - 1) <= SPACE);
}

/** Writes `:` and `|` as `_` in the string just read, and spaces as `blank`. False at a control character. */
function replaceSeparators(start: i32, blank: i32): bool {
  for (let at = start; at < stringEnd; at++) {
    const byte = byteAt(at);
    if (byte < SPACE) return false;
    if (byte === SPACE) store<u8>(at, blank, INPUT);
    else if (byte === COLON || byte === BAR) store<u8>(at, UNDERSCORE, INPUT);
  }
  return true;
}

/** Whether the string at `quote` may be the first number in quotes that is not whole. It has `.` or `e-` after digits. */
function mayBeFirstFraction(quote: i32): bool {
  const first = quote + 1 + i32(byteAt(quote + 1) === MINUS);
  const at = first + inline.always(leadingDigits(load<u64>(first, INPUT)));
  // Most strings end here, without a branch on their first byte, which hexadecimal ids would mispredict.
  if (byteAt(at) !== POINT && byteAt(at + 1) !== MINUS && !isDigit(byteAt(at))) return false;
  if (load<i32>(WARNINGS_GIVEN) & QUOTED_NUMBER) return false;
  const end = scanExactNumber(quote + 1);
  return end !== FALLBACK && byteAt(end) === QUOTE && exactNumber - trunc(exactNumber) !== 0;
}

/** As `KeyKinds.isFirstMixed`, but such a key is left for TypeScript to note. */
function isFirstMixed(hash: i32, kind: i32): bool {
  const slot = (hash & (KEY_SLOTS - 1)) << 2;
  const entry = (hash & ~3) | kind;
  if ((load<i32>(slot, KEY_KINDS) ^ entry) === (NUMBER_KIND ^ STRING_KIND)) {
    if ((load<i32>(WARNINGS_GIVEN) & MIXED_KEY) === 0) return true;
  }
  store<i32>(slot, entry, KEY_KINDS);
  return false;
}

/** Takes a string, a number, a boolean or null, under the key just read. */
export function scanKeyed(start: i32, namespace: i32): i32 {
  const keyEnd = stringEnd;
  const key = inline.always(hashName(KEY, keyEnd - KEY, namespace, digitsAreNumbers));
  if (byteAt(start) === QUOTE) {
    const end = inline.always(scanString(start, keyEnd));
    if (end === FALLBACK || mayBeFirstFraction(start)) return FALLBACK;
    if (!isPlain && (isPadded(keyEnd) || !replaceSeparators(keyEnd, UNDERSCORE))) return FALLBACK;
    if (inline.always(isFirstMixed(key, STRING_KIND))) return FALLBACK;
    const hash = hashString(chainsHashes ? keyEnd : KEY, stringEnd, chainsHashes ? key : namespace);
    inline.always(addFeature(hash, 1));
    return end;
  }
  if (isFalse(start)) return start + 5;
  if (isNull(start)) return start + 4;
  if (isTrue(start)) {
    addFeature(key, 1);
    return start + 4;
  }
  const end = scanFiniteNumber(start);
  if (end === FALLBACK || inline.always(isFirstMixed(key, NUMBER_KIND))) return FALLBACK;
  inline.always(addFeature(key, exactNumber));
  return end;
}

/**
 * Takes a finite number, or a string that needs no copy, under a key that is still in the input. `FALLBACK` leaves any
 * other value to `scanKeyed`.
 */
export function scanPlainValue(start: i32, name: i32, length: i32, key: i32, namespace: i32): i32 {
  if (byteAt(start) !== QUOTE) {
    const end = inline.always(scanFiniteNumber(start));
    if (end === FALLBACK || inline.always(isFirstMixed(key, NUMBER_KIND))) return FALLBACK;
    inline.always(addFeature(key, exactNumber));
    return end;
  }
  let word = start + 1;
  const end = inline.always(endOfPlainString(word));
  if (byteAt(end) !== QUOTE || end === word || inline.always(mayBeFirstFraction(start))) return FALLBACK;
  if (inline.always(isFirstMixed(key, STRING_KIND))) return FALLBACK;
  let wordLength = end - word;
  if (!chainsHashes) {
    inline.always(copyBytes(name, length, KEY));
    inline.always(copyBytes(word, wordLength, KEY + length));
    word = KEY;
    wordLength += length;
  }
  const hash = inline.always(hashName(word, wordLength, chainsHashes ? key : namespace, digitsAreNumbers));
  inline.always(addFeature(hash, 1));
  return end + 1;
}

/** Takes a string as one feature or, if `splits`, as one for each word. */
export function scanText(start: i32, namespace: i32, splits: bool): i32 {
  const end = scanString(start, KEY);
  if (end === FALLBACK || (!isPlain && !replaceSeparators(KEY, splits ? SPACE : UNDERSCORE))) return FALLBACK;
  for (let word = KEY, at = isPlain ? stringEnd : KEY; at <= stringEnd; at++) {
    if (at < stringEnd && byteAt(at) !== SPACE) continue;
    if (at > word || !splits) addFeature(hashString(word, at, namespace), 1);
    word = at + 1;
  }
  return end;
}
