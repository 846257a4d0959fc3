// Drafts into the batch, as src/parsers/json/draft-writer.ts moves them. Each label is spelt as VW's text would.
import { closeExample, closeNamespace, closeText, EXACT_LABEL, openExample, UNUSUAL } from "../batch";
import { byteAt, COLON, MINUS, QUOTE, SPACE, ZERO } from "../bytes";
import { DRAFT_HASHES, DRAFT_VALUES, FEATURE_COUNT, HASHES, MAX_FEATURES, NUMBERS, TEXT, VALUES } from "../layout";
import { Draft, Run } from "./drafts";
import { KEY, scanString, stringEnd } from "./strings";
import { exactNumber, scanExactNumber } from "./tokens";

const SHARED = "shared";
const WHOLE_LIMIT: f32 = 2147483648;

/** Labels and tags are shorter than their JSON, so they always fit. */
let textEnd: i32 = 0;

/** False if the draft is unusual, or there is no room. */
export function writeDraft(draft: Draft, isShared: bool, index: i32, line: i32, importance: f32): bool {
  textEnd = inline.always(openExample(index));
  const isText = !isShared && draft.label > 0 && byteAt(draft.label) === QUOTE;
  if (isShared) for (let at = 0; at < SHARED.length; at++) writeByte(SHARED.charCodeAt(at));
  else if (isText) writeString(draft.label);
  else if (draft.cost > 0) {
    if (!writeOutcome(draft)) return false;
  } else if (draft.label > 0) writeNumber(draft.label);
  const labelEnd = textEnd;
  if (draft.tag > 0) writeString(draft.tag);
  inline.always(closeText(index, labelEnd, textEnd));
  store<f32>(index << 2, f32.NaN, NUMBERS);

  let run = draft.firstRun;
  while (run) {
    if (run.isLast && !writeLetter(draft, run.letter)) return false;
    run = run.next;
  }
  return inline.always(closeExample(index, line, isText ? 0 : EXACT_LABEL, importance));
}

/** Writes every run of a letter, and marks each as no longer a reason to do so. */
function writeLetter(draft: Draft, letter: i32): bool {
  let run = draft.firstRun;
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
    v128.store(to + at, v128.load(run.start + at, DRAFT_HASHES), HASHES);
    v128.store(to + at, v128.load(run.start + at, DRAFT_VALUES), VALUES);
  }
  store<i32>(FEATURE_COUNT, (to + length) >> 2);
  return closeNamespace(run.letter, run.namespace);
}

/** ` action:cost:probability`. */
function writeOutcome(draft: Draft): bool {
  const action = draft.action > 0 ? countAt(draft.action) : 0;
  if (action === UNUSUAL || draft.probability === 0) return false;
  writeByte(SPACE);
  writeDigits(action);
  writeByte(COLON);
  writeNumber(draft.cost);
  writeByte(COLON);
  writeNumber(draft.probability);
  return exactNumber > 0 && exactNumber <= 1;
}

function isWhole(number: f32): bool {
  return number === trunc(number) && number >= -WHOLE_LIMIT && number < WHOLE_LIMIT;
}

/** The number at `start`, if it is whole and not negative. */
export function countAt(start: i32): i32 {
  scanExactNumber(start);
  return isWhole(exactNumber) && exactNumber >= 0 ? <i32>exactNumber : UNUSUAL;
}

/** A class may be written as 2.0, which a label of text may not. */
function writeNumber(start: i32): void {
  const end = scanExactNumber(start);
  if (end - start > 2 && isWhole(exactNumber)) {
    if (exactNumber < 0) writeByte(MINUS);
    writeDigits(<u32>abs(exactNumber));
  } else writeBytes(start, end);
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
