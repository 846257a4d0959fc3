// Whole lines into a batch, as src/parsers/text-parser.ts and src/examples/batch-builder.ts would put them.
import { APOSTROPHE, BAR, byteAt, endOfName, LOWER_E, MINUS, NEWLINE, NINE, POINT, RETURN, SPACE } from "./bytes";
import { scanFeatures } from "./features";
import { hashName } from "./hash";
import {
  FEATURE_COUNT,
  GRAMS,
  HASHES,
  IMPORTANCES,
  INPUT,
  KNOWN_NAMESPACES,
  LETTERS,
  MAX_FEATURES,
  MAX_ROWS,
  MAX_RUNS,
  NUMBERS,
  ROWS,
  RUN_BOUNDS,
  RUN_LETTERS,
  RUN_NAMESPACES,
  SIZE,
  TEXT,
  VALUES,
  WATCHED,
} from "./layout";
import { number, scanNumber } from "./number";

// A row's fields, as in src/examples/batch.ts.
export const RUNS_END = ROWS;
export const LABEL_END = ROWS + 4;
export const TAG_END = ROWS + 8;
export const LINE = ROWS + 12;
export const MARKS = ROWS + 16;
export const ROW_BYTES = 20;
export const BLANK = 1;

const CONSTANT_HASH = 11650396;
const CONSTANT_LETTER = 128;
const GRAM_MULTIPLIER = 27942141;
const UNNAMED = -1;
export const UNUSUAL = -1;

export let seed: i32 = 0;
let defaultNamespace: i32 = 0;
export let digitsAreNumbers = true;
let addsConstant = true;
let addsGrams = false;
/** Past the last closed run, in bytes. */
export let endRun: i32 = 0;

export function configure(hashSeed: i32, namespace: i32, digits: bool, constant: bool, grams: bool): void {
  seed = hashSeed;
  defaultNamespace = namespace;
  digitsAreNumbers = digits;
  addsConstant = constant;
  addsGrams = grams;
}

/** Adds one row for each line from `start`, the first numbered `firstLine`, and returns the start of the first that it left. */
export function scanLines(start: i32, end: i32, firstLine: i32): i32 {
  let size = load<i32>(SIZE);
  let at = start;
  for (let line = firstLine; at < end && size + 2 <= MAX_ROWS; line++) {
    const next = inline.always(scanLine(at, size));
    if (next === UNUSUAL) break;
    store<f32>(size << 2, 1, IMPORTANCES);
    store<i32>(++size * ROW_BYTES, line, LINE);
    store<i32>(size * ROW_BYTES, endRun >> 2, RUNS_END);
    at = next;
  }
  store<i32>(SIZE, size);
  return at;
}

/** Past the line end at `at`, if there is one. */
export function afterLineEnd(at: i32): i32 {
  if (byteAt(at) === NEWLINE) return at + 1;
  return byteAt(at) === RETURN && byteAt(at + 1) === NEWLINE ? at + 2 : UNUSUAL;
}

function scanLine(start: i32, index: i32): i32 {
  const row = (index + 1) * ROW_BYTES;
  const firstRun = inline.always(openFeatures(index));
  const isBlank = afterLineEnd(start) !== UNUSUAL;
  store<i32>(row, isBlank ? BLANK : 0, MARKS);
  if (isBlank) {
    store<i32>(row, load<i32>(row - ROW_BYTES, TAG_END), LABEL_END);
    store<i32>(row, load<i32>(row - ROW_BYTES, TAG_END), TAG_END);
    return afterLineEnd(start);
  }

  let at = inline.always(scanLabelAndTag(start, index));
  while (at !== UNUSUAL && byteAt(at) === BAR) at = inline.always(scanNamespace(at + 1));
  return at !== UNUSUAL && inline.always(closeFeatures(firstRun)) ? afterLineEnd(at) : UNUSUAL;
}

/** Starts the features of example `index`, and returns where its runs start. */
export function openFeatures(index: i32): i32 {
  endRun = load<i32>(index * ROW_BYTES, RUNS_END) << 2;
  store<i32>(FEATURE_COUNT, load<i32>(endRun, RUN_BOUNDS));
  return endRun;
}

/** Adds n-grams and the constant, if it can. */
export function closeFeatures(firstRun: i32): bool {
  if (addsGrams && !addGrams(firstRun)) return false;
  if (!addsConstant) return true;
  const count = load<i32>(FEATURE_COUNT);
  store<i32>(count << 2, CONSTANT_HASH, HASHES);
  store<f32>(count << 2, 1, VALUES);
  return closeRun(CONSTANT_LETTER, UNNAMED, count + 1);
}

/** Returns where the first bar is. */
function scanLabelAndTag(start: i32, index: i32): i32 {
  const row = (index + 1) * ROW_BYTES;
  const text = load<i32>(row - ROW_BYTES, TAG_END) - start;
  let bar = scanNumber(start);
  const isOneNumber = bar >= 0 && load<u16>(bar, INPUT) === (SPACE | (BAR << 8)) && bar - start < 16;
  store<f32>(index << 2, isOneNumber && abs(number) <= f32.MAX_VALUE ? number : f32.NaN, NUMBERS);
  let tag = ++bar;
  if (isOneNumber) v128.store(text + start, v128.load(start, INPUT), TEXT);
  else {
    for (bar = tag = start; byteAt(bar) !== BAR; bar++) {
      // The byte-order mark is among those above ASCII.
      if (load<i8>(bar, INPUT) < SPACE || byteAt(bar) === APOSTROPHE) return UNUSUAL;
      if (byteAt(bar) === SPACE) tag = bar + 1;
      store<u8>(text + bar, byteAt(bar), TEXT);
    }
    if (tag === start && bar > start) return UNUSUAL;
  }
  store<i32>(row, text + tag, LABEL_END);
  store<i32>(row, text + bar, TAG_END);
  return bar;
}

function scanNamespace(start: i32): i32 {
  const nameEnd = inline.always(endOfName(start));
  const letter = nameEnd === start ? SPACE : byteAt(start);
  const namespace = nameEnd === start ? defaultNamespace : hashName(start, nameEnd - start, seed, digitsAreNumbers);
  if (inline.always(isNews(letter, namespace))) return UNUSUAL;

  const end = scanFeatures(nameEnd, namespace, 1, digitsAreNumbers);
  if (inline.always(mayBeBareNumbers(nameEnd, end))) return UNUSUAL;
  return inline.always(closeNamespace(letter, namespace)) ? end : UNUSUAL;
}

export function isNews(letter: i32, namespace: i32): bool {
  const watching = load<i32>(letter << 2, WATCHED);
  return watching === 2 || (watching === 1 && load<i32>(letter << 2, KNOWN_NAMESPACES) !== namespace);
}

/** Makes a run of the features since the last one, unless their letter is ignored. False if there is no room. */
export function closeNamespace(letter: i32, namespace: i32): bool {
  const placed = load<i32>(letter << 2, LETTERS);
  return closeRun(placed, namespace, placed < 0 ? load<i32>(endRun, RUN_BOUNDS) : load<i32>(FEATURE_COUNT));
}

function mayBeBareNumbers(start: i32, end: i32): bool {
  let hasFraction = false;
  for (let at = start; at < end; at++) {
    const byte = byteAt(at);
    if (byte > NINE && byte !== LOWER_E) return false;
    if (byte === POINT || byte === MINUS) hasFraction = true;
  }
  return hasFraction;
}

/** Makes a run of the features up to `count`, if there are any. False if there is no room. */
function closeRun(letter: i32, namespace: i32, count: i32): bool {
  store<i32>(FEATURE_COUNT, count);
  if (count === load<i32>(endRun, RUN_BOUNDS)) return true;
  if (count > MAX_FEATURES || endRun + 8 > MAX_RUNS * 4) return false;
  store<i32>(endRun, letter, RUN_LETTERS);
  store<i32>(endRun, namespace, RUN_NAMESPACES);
  endRun += 4;
  store<i32>(endRun, count, RUN_BOUNDS);
  return true;
}

/** N-grams without skips. False where they would reach across two namespaces, or do not fit. */
function addGrams(firstRun: i32): bool {
  for (let run = firstRun, stop = endRun; run < stop; run += 4) {
    const letter = load<i32>(run, RUN_LETTERS);
    for (let earlier = firstRun; earlier < run; earlier += 4)
      if (load<i32>(earlier, RUN_LETTERS) === letter) return false;
    const words = load<i32>(run, RUN_BOUNDS) << 2;
    const length = (load<i32>(run, RUN_BOUNDS + 4) << 2) - words;
    let shorter = words;
    let to = load<i32>(FEATURE_COUNT) << 2;
    // Each gram is the gram one word shorter at the same place, and the next word.
    for (let last = 4; last < load<i32>(letter << 2, GRAMS) << 2 && last < length; last += 4) {
      if (to + length > MAX_FEATURES * 4) return false;
      for (let at = 0; at < length - last; at += 16) {
        const spread = i32x4.mul(v128.load(shorter + at, HASHES), i32x4.splat(GRAM_MULTIPLIER));
        v128.store(to + at, i32x4.add(spread, v128.load(words + last + at, HASHES)), HASHES);
        v128.store(to + at, f32x4.splat(1), VALUES);
      }
      shorter = to;
      to += length - last;
    }
    if (!closeRun(letter, UNNAMED, to >> 2)) return false;
  }
  return true;
}
