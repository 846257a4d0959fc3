// The usual events of Decision Service JSON into a batch: a label, then a context that ends with its actions.
// src/parsers/json/dsjson-parser.ts is the reference, and takes every other line.
import { byteAt, COLON, isDigit, SPACE, ZERO } from "./bytes";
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
} from "./json";
import { scanObject, startLine, tag } from "./json-features";
import { IMPORTANCES, MAX_ROWS, NUMBERS, SIZE, TEXT } from "./layout";
import {
  afterLineEnd,
  BLANK,
  closeFeatures,
  endRun,
  LABEL_END,
  LINE,
  MARKS,
  openFeatures,
  ROW_BYTES,
  RUNS_END,
  TAG_END,
  UNUSUAL,
} from "./lines";

const EXACT_LABEL = 2;
/** The bytes of "shared", the first lowest. */
const SHARED: u64 = 0x646572616873;

let chains = false;
let defaultNamespace: i32 = 0;
let line: i32 = 0;
let size: i32 = 0;
let textEnd: i32 = 0;
// Where each part of the event's label starts, or 0; and the action that it belongs to, or -1.
let action: i32 = 0;
let cost: i32 = 0;
let probability: i32 = 0;
let labelIndex: i32 = 0;
let dropped: f32 = 0;
let hasActions = false;

/** Adds the events from `start`, the first on line `firstLine`, and returns the start of the first that it left. */
export function scanEvents(start: i32, end: i32, firstLine: i32, namespace: i32, chainHash: bool): i32 {
  chains = chainHash;
  defaultNamespace = namespace;
  let at = start;
  for (line = firstLine; at < end; line++) {
    const first = load<i32>(SIZE);
    size = first;
    textEnd = load<i32>(size * ROW_BYTES, TAG_END);
    const next = scanEvent(at, first);
    if (next === UNUSUAL) break;
    for (let index = first; index < size; index++) store<f32>(index << 2, f32(1 / f64(1 - dropped)), IMPORTANCES);
    store<i32>(SIZE, size);
    at = next;
  }
  return at;
}

function scanEvent(start: i32, first: i32): i32 {
  if (byteAt(start) !== OPEN_BRACE) return UNUSUAL;
  action = cost = probability = 0;
  labelIndex = -1;
  dropped = 0;
  hasActions = false;
  let at = start + 1;
  while (byteAt(at) === QUOTE) {
    const value = afterKey(endOfText(at + 1));
    if (value === UNUSUAL) return UNUSUAL;
    at = afterEntry(scanMember(at + 1, value, size > first), CLOSE_BRACE);
    if (at === UNUSUAL) return UNUSUAL;
  }
  const isWhole = byteAt(at) === CLOSE_BRACE && size > first && hasActions && dropped >= 0 && dropped < 1;
  return isWhole ? afterLineEnd(at + 1) : UNUSUAL;
}

function scanMember(key: i32, value: i32, isAfterContext: bool): i32 {
  if (isWord(key, "_label")) return isAfterContext ? UNUSUAL : scanLabelPart(key + 6, value);
  if (isWord(key, 'c"')) return isAfterContext ? UNUSUAL : scanContext(value);
  if (isWord(key, 'a"')) hasActions = byteAt(value) === OPEN_BRACKET && isDigit(byteAt(value + 1));
  if (isWord(key, "_s")) return isWord(value, "false") ? value + 5 : UNUSUAL;
  if (!isWord(key, "pd")) return skipValue(value);
  const end = isWord(key, 'pdrop"') ? scanDecimal(value) : UNUSUAL;
  dropped = decimal;
  return end;
}

function scanLabelPart(name: i32, value: i32): i32 {
  const end = scanDecimal(value);
  const isCount = isDigit(byteAt(value)) && end - value < 8 && decimal === trunc(decimal);
  if (isWord(name, '_cost"')) cost = value;
  else if (isWord(name, '_probability"') && decimal > 0 && decimal <= 1) probability = value;
  else if (isWord(name, '_Action"') && isCount) action = value;
  else if (isWord(name, 'Index"') && isCount) labelIndex = i32(decimal);
  else return UNUSUAL;
  return end;
}

function scanContext(start: i32): i32 {
  if (cost > 0 && (probability === 0 || labelIndex < 0)) return UNUSUAL;
  store<u64>(textEnd, SHARED, TEXT);
  textEnd += 6;
  let at = scanRow(start, 0);
  if (at === UNUSUAL || !isWord(at, '"_multi"')) return UNUSUAL;
  at = afterKey(at + 7);
  if (at === UNUSUAL || byteAt(at++) !== OPEN_BRACKET) return UNUSUAL;
  let index = 0;
  for (; byteAt(at) !== CLOSE_BRACKET; index++) {
    if (index === labelIndex && cost > 0) writeOutcome();
    at = afterEntry(scanRow(at, 1), CLOSE_BRACKET);
    if (at === UNUSUAL) return UNUSUAL;
  }
  if (index <= labelIndex || byteAt(at + 1) !== CLOSE_BRACE) return UNUSUAL;
  openFeatures(size);
  closeRow(textEnd, BLANK);
  return at + 2;
}

/** Adds the object at `start`, whose label has been written. */
function scanRow(start: i32, depth: i32): i32 {
  if (byteAt(start) !== OPEN_BRACE || size + 3 > MAX_ROWS) return UNUSUAL;
  const firstRun = inline.always(openFeatures(size));
  startLine(chains);
  const end = scanObject(start, SPACE, defaultNamespace, depth);
  if (end === UNUSUAL || !inline.always(closeFeatures(firstRun))) return UNUSUAL;
  // An object that has ended has no actions, whatever follows it.
  if (depth === 0 && byteAt(end - 1) === CLOSE_BRACE) return UNUSUAL;
  const labelEnd = textEnd;
  if (tag > 0) write(tag, endOfText(tag));
  inline.always(closeRow(labelEnd, EXACT_LABEL));
  return end;
}

function closeRow(labelEnd: i32, marks: i32): void {
  store<f32>(size << 2, f32.NaN, NUMBERS);
  const row = ++size * ROW_BYTES;
  store<i32>(row, endRun >> 2, RUNS_END);
  store<i32>(row, labelEnd, LABEL_END);
  store<i32>(row, textEnd, TAG_END);
  store<i32>(row, line, LINE);
  store<i32>(row, marks, MARKS);
}

function writeOutcome(): void {
  if (action === 0) store<u8>(textEnd++, ZERO, TEXT);
  else write(action, scanDecimal(action));
  store<u8>(textEnd++, COLON, TEXT);
  write(cost, scanDecimal(cost));
  store<u8>(textEnd++, COLON, TEXT);
  write(probability, scanDecimal(probability));
}

function write(start: i32, end: i32): void {
  for (let at = start; at < end; at++) store<u8>(textEnd++, byteAt(at), TEXT);
}
