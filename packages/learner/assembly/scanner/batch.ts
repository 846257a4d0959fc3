// Runs and rows into a batch, as src/examples/batch-builder.ts would put them. A row counts once `SIZE` takes it in.
import {
  FEATURE_COUNT,
  GRAMS,
  HASHES,
  IMPORTANCES,
  KNOWN_NAMESPACES,
  LETTERS,
  MAX_FEATURES,
  MAX_RUNS,
  ROWS,
  RUN_BOUNDS,
  RUN_LETTERS,
  RUN_NAMESPACES,
  VALUES,
  WATCHED,
} from "./layout";

// A row's fields, as in src/examples/batch.ts.
const RUNS_END = ROWS;
const LABEL_END = ROWS + 4;
const TAG_END = ROWS + 8;
const LINE = ROWS + 12;
const MARKS = ROWS + 16;
const ROW_BYTES = 20;
export const BLANK = 1;
export const EXACT_LABEL = 2;

const CONSTANT_HASH = 11650396;
const CONSTANT_LETTER = 128;
const GRAM_MULTIPLIER = 27942141;
const UNNAMED = -1;
/** Returned in place of a position when the line must be left to the TypeScript parser. */
export const FALLBACK = -1;

export let seed: i32 = 0;
export let defaultNamespace: i32 = 0;
export let digitsAreNumbers = true;
let addsConstant = true;
let addsGrams = false;
/** Past the last closed run, in bytes. */
let endRun: i32 = 0;

export function configure(hashSeed: i32, namespace: i32, digits: bool, constant: bool, grams: bool): void {
  seed = hashSeed;
  defaultNamespace = namespace;
  digitsAreNumbers = digits;
  addsConstant = constant;
  addsGrams = grams;
}

/** Whether `CrossedLetters` must be told of this namespace. */
export function isNewNamespace(letter: i32, namespace: i32): bool {
  const watching = load<i32>(letter << 2, WATCHED);
  return watching === 2 || (watching === 1 && load<i32>(letter << 2, KNOWN_NAMESPACES) !== namespace);
}

/** Starts the example at `index`, and returns where its text goes. */
export function openExample(index: i32): i32 {
  endRun = load<i32>(index * ROW_BYTES, RUNS_END) << 2;
  store<i32>(FEATURE_COUNT, load<i32>(endRun, RUN_BOUNDS));
  return load<i32>(index * ROW_BYTES, TAG_END);
}

export function closeText(index: i32, labelEnd: i32, tagEnd: i32): void {
  store<i32>((index + 1) * ROW_BYTES, labelEnd, LABEL_END);
  store<i32>((index + 1) * ROW_BYTES, tagEnd, TAG_END);
}

/** False if there is no room, as from each function below. */
export function closeExample(index: i32, line: i32, marks: i32, importance: f32): bool {
  const row = (index + 1) * ROW_BYTES;
  if (marks !== BLANK) {
    if (addsGrams && !addGrams(load<i32>(row - ROW_BYTES, RUNS_END) << 2)) return false;
    if (addsConstant) {
      const count = load<i32>(FEATURE_COUNT);
      store<i32>(count << 2, CONSTANT_HASH, HASHES);
      store<f32>(count << 2, 1, VALUES);
      if (!inline.always(closeRun(CONSTANT_LETTER, UNNAMED, count + 1))) return false;
    }
  }
  store<f32>(index << 2, importance, IMPORTANCES);
  store<i32>(row, endRun >> 2, RUNS_END);
  store<i32>(row, line, LINE);
  store<i32>(row, marks, MARKS);
  return true;
}

export function addBlank(index: i32, line: i32): void {
  const text = openExample(index);
  closeText(index, text, text);
  inline.always(closeExample(index, line, BLANK, 1));
}

export function closeNamespace(letter: i32, namespace: i32): bool {
  const placed = load<i32>(letter << 2, LETTERS);
  return inline.always(
    closeRun(placed, namespace, placed < 0 ? load<i32>(endRun, RUN_BOUNDS) : load<i32>(FEATURE_COUNT)),
  );
}

/** Makes a run of the features up to `count`, if there are any. */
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
