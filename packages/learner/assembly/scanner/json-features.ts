// The usual features of a JSON object, as src/parsers/json/json-example.ts reads them.
import { byteAt, LOWER_E, MINUS, NINE, SPACE } from "./bytes";
import { hashName } from "./hash";
import {
  afterEntry,
  afterKey,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  decimal,
  endOfText,
  isWord,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  scanDecimal,
  skipValue,
  UNDERSCORE,
} from "./json";
import { FEATURE_COUNT, HASHES, INPUT, MAX_FEATURES, MAX_INPUT, VALUES } from "./layout";
import { closeNamespace, digitsAreNumbers, isNews, seed, UNUSUAL } from "./lines";

/** Where a key and its word are put together, past the input. */
const JOINED = MAX_INPUT + 64;
const MAX_JOINED = 512;
const MAX_DEPTH = 8;
const SPLATS = memory.data<u32>([0x20202020, 0x3a3a3a3a, 0x7c7c7c7c, 0x5f5f5f5f]);

let chains = false;
/** Where the string of the latest `_tag` starts, or 0. */
export let tag: i32 = 0;

export function startLine(chainHash: bool): void {
  chains = chainHash;
  tag = 0;
}

/** Returns the end of the object; or, if it is the outermost, where its key `_multi` starts. */
export function scanObject(start: i32, letter: i32, namespace: i32, depth: i32): i32 {
  let hasFeatures = false;
  let at = start + 1;
  while (byteAt(at) === QUOTE) {
    const key = at + 1;
    const keyEnd = inline.always(endOfText(key));
    const value = inline.always(afterKey(keyEnd));
    const first = byteAt(key);
    if (value === UNUSUAL || first <= QUOTE || byteAt(keyEnd - 1) === SPACE) return UNUSUAL;
    const kind = byteAt(value);
    if (first === UNDERSCORE) {
      if (depth === 0 && isWord(key, '_multi"')) return closeNamespace(letter, namespace) ? at : UNUSUAL;
      at = scanReserved(key, value);
    } else if (kind === OPEN_BRACE || kind === OPEN_BRACKET) {
      // VW sums the inner namespace first, so the features would have to be put in another order.
      const inner = inline.always(hashName(key, keyEnd - key, seed, digitsAreNumbers));
      if (hasFeatures || depth >= MAX_DEPTH || isNews(first, inner)) return UNUSUAL;
      at = kind === OPEN_BRACE ? scanObject(value, first, inner, depth + 1) : scanArray(value, first, inner, depth + 1);
    } else {
      hasFeatures = true;
      at =
        kind === QUOTE
          ? inline.always(scanWord(key, keyEnd - key, value + 1, namespace))
          : scanValue(key, keyEnd - key, value, namespace);
    }
    at = inline.always(afterEntry(at, CLOSE_BRACE));
    if (at === UNUSUAL) return UNUSUAL;
  }
  return byteAt(at) === CLOSE_BRACE && inline.always(closeNamespace(letter, namespace)) ? at + 1 : UNUSUAL;
}

/** Objects or numbers, but not both. */
function scanArray(start: i32, letter: i32, namespace: i32, depth: i32): i32 {
  let at = start + 1;
  const hasObjects = byteAt(at) === OPEN_BRACE;
  for (let position = 0; byteAt(at) !== CLOSE_BRACKET; position++) {
    if (hasObjects) at = byteAt(at) === OPEN_BRACE ? scanObject(at, letter, namespace, depth + 1) : UNUSUAL;
    else at = add(scanDecimal(at), namespace + position, decimal);
    at = afterEntry(at, CLOSE_BRACKET);
    if (at === UNUSUAL) return UNUSUAL;
  }
  return closeNamespace(letter, namespace) ? at + 1 : UNUSUAL;
}

function scanReserved(key: i32, value: i32): i32 {
  if (isWord(key, '_tag":') && byteAt(value) === QUOTE) {
    tag = value + 1;
    const end = endOfText(tag);
    return byteAt(end) === QUOTE ? end + 1 : UNUSUAL;
  }
  // The first letters of _label, _multi, _slots and _text.
  const second = byteAt(key + 1);
  return second === 0x6c || second === 0x6d || second === 0x73 || second === 0x74 ? UNUSUAL : skipValue(value);
}

function scanValue(key: i32, keyLength: i32, start: i32, namespace: i32): i32 {
  const hash = hashName(key, keyLength, namespace, digitsAreNumbers);
  if (byteAt(start) <= NINE) return add(scanDecimal(start), hash, decimal);
  if (isWord(start, "true")) return add(start + 4, hash, 1);
  return isWord(start, "false") ? start + 5 : isWord(start, "null") ? start + 4 : UNUSUAL;
}

function scanWord(key: i32, keyLength: i32, start: i32, namespace: i32): i32 {
  const end = inline.always(endOfText(start));
  const length = end - start;
  if (byteAt(end) !== QUOTE || byteAt(end - 1) <= QUOTE || keyLength + length > MAX_JOINED) return UNUSUAL;
  if (byteAt(start) <= NINE && mayBeMistake(start, end)) return UNUSUAL;
  const kept = chains ? 0 : keyLength;
  for (let at = 0; at < kept; at += 16) v128.store(JOINED + at, v128.load(key + at, INPUT), INPUT);
  for (let at = 0; at < length; at += 16) {
    const bytes = v128.load(start + at, INPUT);
    const marks = v128.or(
      i8x16.eq(bytes, v128.load32_splat(SPLATS + 4)),
      i8x16.eq(bytes, v128.load32_splat(SPLATS + 8)),
    );
    const separators = v128.or(marks, i8x16.eq(bytes, v128.load32_splat(SPLATS)));
    v128.store(JOINED + kept + at, v128.bitselect(v128.load32_splat(SPLATS + 12), bytes, separators), INPUT);
  }
  const from = chains ? hashName(key, keyLength, namespace, digitsAreNumbers) : namespace;
  return inline.always(add(end + 1, inline.always(hashName(JOINED, kept + length, from, digitsAreNumbers)), 1));
}

/** A padded word, or a fraction in quotes, gets a warning. */
function mayBeMistake(start: i32, end: i32): bool {
  const stop = scanDecimal(start);
  if (stop === UNUSUAL) return byteAt(start) === SPACE;
  const isFraction = decimal !== trunc(decimal);
  return stop === end ? isFraction : (byteAt(stop) | 0x20) === LOWER_E && (isFraction || byteAt(stop + 1) === MINUS);
}

/** Adds the feature that ends at `end`, and returns that. */
function add(end: i32, hash: i32, value: f32): i32 {
  const count = load<i32>(FEATURE_COUNT);
  if (count >= MAX_FEATURES) return UNUSUAL;
  store<i32>(count << 2, hash, HASHES);
  store<f32>(count << 2, value, VALUES);
  store<i32>(FEATURE_COUNT, count + i32(value !== 0));
  return end;
}
