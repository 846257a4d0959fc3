// Pending lines into the batch, as src/parsers/json/line-writer.ts moves them. Each label is spelt as VW's text would.
import { BLANK, closeExample, closeNamespace, closeText, EXACT_LABEL, FALLBACK, openExample } from "../batch";
import { byteAt, COLON, MINUS, QUOTE, SPACE, ZERO } from "../bytes";
import { FEATURE_COUNT, HASHES, MAX_FEATURES, NUMBERS, PENDING_HASHES, PENDING_VALUES, TEXT, VALUES } from "../layout";
import { PendingLine, Run } from "./pending-lines";
import { KEY, scanString, stringEnd } from "./strings";
import { exactNumber, scanExactNumber } from "./tokens";

const SHARED = "shared";
const WHOLE_LIMIT: f32 = 2147483648;

/** Labels and tags are shorter than their JSON, so they always fit. */
let textEnd: i32 = 0;

/** False if the line must fall back, or the batch is full. */
export function writeLine(pending: PendingLine, isShared: bool, index: i32, line: i32, importance: f32): bool {
  textEnd = inline.always(openExample(index));
  const isText = !isShared && pending.label > 0 && byteAt(pending.label) === QUOTE;
  let label = f32.NaN;
  if (isShared) for (let at = 0; at < SHARED.length; at++) writeByte(SHARED.charCodeAt(at));
  else if (isText) writeString(pending.label);
  else if (pending.cost > 0) {
    if (!writeOutcome(pending)) return false;
  } else if (pending.label > 0) label = writeNumber(pending.label);
  const labelEnd = textEnd;
  if (pending.tag > 0) writeString(pending.tag);
  inline.always(closeText(index, labelEnd, textEnd));
  store<f32>(index << 2, label, NUMBERS);

  let run = pending.firstRun;
  while (run) {
    if (run.isLast && !writeLetter(pending, run.letter)) return false;
    run = run.next;
  }
  return inline.always(closeExample(index, line, isText ? 0 : EXACT_LABEL, importance));
}

/** Ends a multi-line example. `eventId` is where that string starts, or 0. */
export function writeBlank(index: i32, line: i32, eventId: i32): void {
  const start = openExample(index);
  textEnd = start;
  if (eventId > 0) writeString(eventId);
  closeText(index, start, textEnd);
  closeExample(index, line, BLANK, 1);
}

/** Writes every run of a letter, and marks each as written. */
function writeLetter(pending: PendingLine, letter: i32): bool {
  let run = pending.firstRun;
  while (run) {
    if (run.letter === letter) {
      run.isLast = false;
      if (!writeRun(run)) return false;
    }
    run = run.next;
  }
  return true;
}

function writeRun(run: Run): bool {
  const to = load<i32>(FEATURE_COUNT) << 2;
  const length = run.end - run.start;
  if (to + length > MAX_FEATURES * 4) return false;
  for (let at = 0; at < length; at += 16) {
    v128.store(to + at, v128.load(run.start + at, PENDING_HASHES), HASHES);
    v128.store(to + at, v128.load(run.start + at, PENDING_VALUES), VALUES);
  }
  store<i32>(FEATURE_COUNT, (to + length) >> 2);
  return closeNamespace(run.letter, run.namespace);
}

/** ` action:cost:probability`. */
function writeOutcome(pending: PendingLine): bool {
  const action = pending.action > 0 ? countAt(pending.action) : 0;
  if (action === FALLBACK || pending.probability === 0) return false;
  writeByte(SPACE);
  writeDigits(action);
  writeByte(COLON);
  writeNumber(pending.cost);
  writeByte(COLON);
  writeNumber(pending.probability);
  return exactNumber > 0 && exactNumber <= 1;
}

function isWhole(number: f32): bool {
  return number === trunc(number) && number >= -WHOLE_LIMIT && number < WHOLE_LIMIT;
}

/** The number at `start`, if it is whole and not negative. */
export function countAt(start: i32): i32 {
  scanExactNumber(start);
  return isWhole(exactNumber) && exactNumber >= 0 ? <i32>exactNumber : FALLBACK;
}

/** A class may be written as 2.0, which a label of text may not. Returns the number as it is written. */
function writeNumber(start: i32): f32 {
  const end = scanExactNumber(start);
  if (end - start > 2 && isWhole(exactNumber)) {
    if (exactNumber < 0) writeByte(MINUS);
    writeDigits(<u32>abs(exactNumber));
    // Turns -0 into 0.
    return exactNumber + 0;
  }
  writeBytes(start, end);
  return exactNumber;
}

function writeDigits(number: u32): void {
  if (number >= 10) writeDigits(number / 10);
  writeByte(ZERO + (number % 10));
}

function writeString(quote: i32): void {
  scanString(quote, KEY);
  writeBytes(KEY, stringEnd);
}

function writeBytes(start: i32, end: i32): void {
  for (let at = start; at < end; at++) writeByte(byteAt(at));
}

function writeByte(byte: i32): void {
  store<u8>(textEnd++, byte, TEXT);
}
