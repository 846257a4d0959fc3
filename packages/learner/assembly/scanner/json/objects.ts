// An object into pending lines, as src/parsers/json/json-example.ts reads it. Slots and labels given as objects fall back.
import { digitsAreNumbers, FALLBACK, isNewNamespace, seed } from "../batch";
import { byteAt, CLOSE_BRACE, CLOSE_BRACKET, OPEN_BRACE, OPEN_BRACKET, QUOTE, SPACE, UNDERSCORE } from "../bytes";
import { hashName } from "../hash";
import { hashString, isPadded, scanKeyed, scanPlainValue, scanText } from "./features";
import { rootNamespace } from "./format";
import { addFeature, addPending, addRun, clearPending, hasOpenRun, PendingLine, pendingAt } from "./pending-lines";
import { isKey, KEY, keyStartsWith, plainKeyLength, scanString, stringEnd } from "./strings";
import { exactNumber, isNull, next, scanFiniteNumber, scanKey, skip, space } from "./tokens";

/** Well below the limit that TypeScript enforces. */
const MAX_DEPTH = 32;

export let hasMulti = false;
/** Where the value of `_labelIndex` starts, or 0. */
export let labelIndex: i32 = 0;

/** Starts afresh, and returns the shared line's pending line. */
export function openObject(): PendingLine {
  clearPending();
  hasMulti = false;
  labelIndex = 0;
  return addPending();
}

export function scanExample(start: i32, pending: PendingLine, depth: i32): i32 {
  return byteAt(start) === OPEN_BRACE ? scanObject(start, pending, SPACE, rootNamespace, depth) : FALLBACK;
}

/** Ends a run before something nested begins. Returns whether there was one. */
function splitRun(pending: PendingLine, letter: i32, namespace: i32): bool {
  if (!hasOpenRun()) return false;
  addRun(pending, letter, namespace, false);
  return true;
}

function scanObject(start: i32, pending: PendingLine, letter: i32, namespace: i32, depth: i32): i32 {
  if (depth > MAX_DEPTH) return FALLBACK;
  let hasRuns = false;
  let at = inline.always(space(start + 1));
  while (byteAt(at) !== CLOSE_BRACE) {
    // Most keys are plain, and are hashed where they are. The rest are first copied to `KEY`.
    const name = at + 1;
    const length = inline.always(plainKeyLength(at));
    let value = name + length + 2;
    if (byteAt(value) === SPACE) value++;
    let end = FALLBACK;
    if (length > 0) {
      const opens = byteAt(value) === OPEN_BRACE;
      const key = inline.always(hashName(name, length, opens ? seed : namespace, digitsAreNumbers));
      if (!opens) end = inline.always(scanPlainValue(value, name, length, key, namespace));
      else {
        if (inline.always(splitRun(pending, letter, namespace))) hasRuns = true;
        if (inline.always(isNewNamespace(byteAt(name), key))) return FALLBACK;
        end = scanObject(value, pending, byteAt(name), key, depth + 1);
        if (end === FALLBACK) return FALLBACK;
      }
    }
    if (end === FALLBACK) {
      value = scanKey(at);
      if (value === FALLBACK || stringEnd === KEY || isPadded(KEY)) return FALLBACK;
      const isReserved = byteAt(KEY) === UNDERSCORE;
      const nests = isReserved ? isKey("_multi", 2) : byteAt(value) === OPEN_BRACE || byteAt(value) === OPEN_BRACKET;
      if (nests && splitRun(pending, letter, namespace)) hasRuns = true;
      if (isReserved) end = nests ? scanActions(value, pending, depth + 1) : scanReserved(value, pending, namespace);
      else end = nests ? scanNamespace(value, pending, depth + 1) : scanKeyed(value, namespace);
    }
    at = inline.always(next(end, CLOSE_BRACE));
    if (at === FALLBACK) return FALLBACK;
  }
  if (hasRuns || hasOpenRun()) addRun(pending, letter, namespace, true);
  return at + 1;
}

/** Takes an object or an array, under the key just read. */
function scanNamespace(start: i32, pending: PendingLine, depth: i32): i32 {
  const letter = byteAt(KEY);
  const namespace = hashString(KEY, stringEnd, seed);
  if (inline.always(isNewNamespace(letter, namespace))) return FALLBACK;
  if (byteAt(start) === OPEN_BRACE) return scanObject(start, pending, letter, namespace, depth);
  return scanArray(start, pending, letter, namespace, depth);
}

function scanArray(start: i32, pending: PendingLine, letter: i32, namespace: i32, depth: i32): i32 {
  let hasRuns = false;
  let at = space(start + 1);
  for (let position = 0; byteAt(at) !== CLOSE_BRACKET; ) {
    if (byteAt(at) === OPEN_BRACE) {
      if (splitRun(pending, letter, namespace)) hasRuns = true;
      at = scanObject(at, pending, letter, namespace, depth + 1);
    } else if (byteAt(at) === QUOTE) {
      at = scanText(at, namespace, false);
    } else {
      at = scanFiniteNumber(at);
      addFeature(namespace + position++, exactNumber);
    }
    at = inline.always(next(at, CLOSE_BRACKET));
    if (at === FALLBACK) return FALLBACK;
  }
  if (hasRuns || hasOpenRun()) addRun(pending, letter, namespace, true);
  return at + 1;
}

function scanActions(start: i32, owner: PendingLine, depth: i32): i32 {
  if (owner !== pendingAt(0) || byteAt(start) !== OPEN_BRACKET) return FALLBACK;
  hasMulti = true;
  let at = space(start + 1);
  while (byteAt(at) !== CLOSE_BRACKET) {
    at = inline.always(next(scanExample(at, addPending(), depth), CLOSE_BRACKET));
    if (at === FALLBACK) return FALLBACK;
  }
  return at + 1;
}

function scanReserved(value: i32, pending: PendingLine, namespace: i32): i32 {
  if (isNull(value)) return value + 4;
  if (isKey("_text", 2)) return scanText(value, namespace, true);
  if (isKey("_slots", 2)) return FALLBACK;
  if (!isKey("_tag", 2)) return scanLabelOrOther(value, pending);
  pending.tag = value;
  return scanString(value, KEY);
}

/** Takes the value of the key just read if that starts with `_label`, and otherwise passes over it. */
export function scanLabelOrOther(value: i32, pending: PendingLine): i32 {
  if (!keyStartsWith("_label", 6)) return skip(value);
  if (isKey("_label_cost", 7)) pending.cost = value;
  else if (isKey("_label_probability", 7)) pending.probability = value;
  else if (isKey("_label_action", 7)) pending.action = value;
  else if (isKey("_labelIndex", 6)) labelIndex = value;
  else if (stringEnd > KEY + 6) return FALLBACK;
  else {
    pending.label = value;
    if (byteAt(value) === QUOTE) return scanString(value, KEY);
  }
  return scanFiniteNumber(value);
}
