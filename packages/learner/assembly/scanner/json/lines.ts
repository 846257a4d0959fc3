// Whole lines into a batch, as src/parsers/json/json-parser.ts and dsjson-parser.ts would put them.
import { FALLBACK } from "../batch";
import { byteAt, CLOSE_BRACE, CLOSE_BRACKET, NEWLINE, OPEN_BRACE, QUOTE } from "../bytes";
import { LINE_COUNT, MAX_ROWS, SIZE } from "../layout";
import { isDsjson, isMultiline } from "./format";
import { hasMulti, labelIndex, openObject, scanExample, scanLabelOrOther } from "./objects";
import { isFull, PendingLine, pendingAt, pendingCount } from "./pending-lines";
import { isKey } from "./strings";
import { exactNumber, isFalse, isNull, next, scanFiniteNumber, scanKey, skip, space } from "./tokens";
import { countAt, writeBlank, writeLine } from "./writer";

let importance: f32 = 1;
/** Where the string of the event's `EventId` starts, or 0. */
let eventId: i32 = 0;

/** Adds the examples of each line from `start`, and returns the start of the first that it left. */
export function scanJsonLines(start: i32, end: i32): i32 {
  let at = start;
  for (let line = load<i32>(LINE_COUNT); at < end; store<i32>(LINE_COUNT, ++line)) {
    const shared = openObject();
    const objectEnd = isDsjson ? scanEvent(space(at), shared) : scanExample(space(at), shared, 0);
    if (objectEnd === FALLBACK || byteAt(space(objectEnd)) !== NEWLINE || !write(shared, line)) break;
    at = space(objectEnd) + 1;
  }
  return at;
}

function scanEvent(start: i32, shared: PendingLine): i32 {
  if (byteAt(start) !== OPEN_BRACE) return FALLBACK;
  eventId = 0;
  let context = 0;
  let hasActions = false;
  let dropped: f32 = 0;
  let at = space(start + 1);
  while (byteAt(at) !== CLOSE_BRACE) {
    const value = scanKey(at);
    if (value === FALLBACK) return FALLBACK;
    if (isNull(value)) at = value + 4;
    else if (isKey("c", 2)) {
      context = value;
      at = scanExample(value, shared, 0);
    } else if (isKey("a", 2)) {
      at = skip(value);
      hasActions = at !== FALLBACK && byteAt(space(value + 1)) !== CLOSE_BRACKET;
    } else if (isKey("pdrop", 2)) {
      at = scanFiniteNumber(value);
      dropped = exactNumber;
    } else if (isKey("EventId", 2)) {
      at = skip(value);
      if (byteAt(value) === QUOTE) eventId = value;
    } else if (isKey("_skipLearn", 2)) at = isFalse(value) ? value + 5 : FALLBACK;
    else at = scanLabelOrOther(value, shared);
    at = next(at, CLOSE_BRACE);
    if (at === FALLBACK) return FALLBACK;
  }
  importance = 1 / (1 - dropped);
  const isSkipped = context === 0 || (isMultiline && !hasActions) || !(dropped >= 0 && dropped < 1);
  return isSkipped || shared.cost > context ? FALLBACK : at + 1;
}

function write(shared: PendingLine, line: i32): bool {
  let size = load<i32>(SIZE);
  if (isFull() || size + pendingCount + 2 > MAX_ROWS) return false;
  if (hasMulti && !(isMultiline && assignOutcome(shared))) return false;
  for (let index = 0; index < pendingCount; index++) {
    if (!writeLine(pendingAt(index), hasMulti && index === 0, size++, line, importance)) return false;
  }
  if (hasMulti || (isMultiline && isDsjson)) writeBlank(size++, line, isDsjson ? eventId : 0);
  store<i32>(SIZE, size);
  return true;
}

/** Gives the event's outcome to the action that was taken. */
function assignOutcome(shared: PendingLine): bool {
  if (labelIndex === 0) return shared.cost === 0;
  const index = countAt(labelIndex);
  if (index === FALLBACK || index >= pendingCount - 1) return false;
  if (shared.cost > 0) {
    const taken = pendingAt(index + 1);
    taken.action = shared.action;
    taken.cost = shared.cost;
    taken.probability = shared.probability;
  }
  return true;
}
