// The lines of one object while it is being read, as in src/parsers/json/pending-line.ts.
import {
  MAX_PENDING_LINES,
  MAX_PENDING_RUNS,
  PENDING_HASHES,
  PENDING_LINES,
  PENDING_RUNS,
  PENDING_VALUES,
} from "../layout";

@unmanaged
export class PendingLine {
  // Where in the input each value starts, or 0 if it was not given.
  tag: i32;
  label: i32;
  action: i32;
  cost: i32;
  probability: i32;
  /** Its runs are a list, since those of the shared line may stand on both sides of the actions'. */
  firstRun: Run | null;
  lastRun: Run | null;
}

@unmanaged
export class Run {
  letter: i32;
  namespace: i32;
  // In bytes.
  start: i32;
  end: i32;
  /** Whether its namespace ends with it. VW sums letters in the order in which they first end. */
  isLast: bool;
  next: Run | null;
}

const LINE_BYTES = 32;
const RUN_BYTES = 24;

/** The shared line's pending line, and then each action's. */
export let pendingCount: i32 = 0;
let runCount: i32 = 0;
// The features of the open run, in bytes.
let runStart: i32 = 0;
let featuresEnd: i32 = 0;

export function pendingAt(index: i32): PendingLine {
  return changetype<PendingLine>(PENDING_LINES + index * LINE_BYTES);
}

export function clearPending(): void {
  pendingCount = runCount = runStart = featuresEnd = 0;
}

/** Whether the pending lines and runs so far may have run out of room. Those that do not fit take the last place. */
export function isFull(): bool {
  return pendingCount >= MAX_PENDING_LINES || runCount >= MAX_PENDING_RUNS;
}

export function addPending(): PendingLine {
  const pending = pendingAt(min(pendingCount++, MAX_PENDING_LINES - 1));
  pending.tag = pending.label = pending.action = pending.cost = pending.probability = 0;
  pending.firstRun = pending.lastRun = null;
  return pending;
}

export function addFeature(hash: i32, value: f32): void {
  store<i32>(featuresEnd, hash, PENDING_HASHES);
  store<f32>(featuresEnd, value, PENDING_VALUES);
  featuresEnd += i32(value !== 0) << 2;
}

export function hasOpenRun(): bool {
  return featuresEnd > runStart;
}

/** Makes a run of the features since the last one, even of none. */
export function addRun(pending: PendingLine, letter: i32, namespace: i32, isLast: bool): void {
  const run = changetype<Run>(PENDING_RUNS + min(runCount++, MAX_PENDING_RUNS - 1) * RUN_BYTES);
  run.letter = letter;
  run.namespace = namespace;
  run.start = runStart;
  run.end = runStart = featuresEnd;
  run.isLast = isLast;
  run.next = null;
  const last = pending.lastRun;
  if (last) last.next = run;
  else pending.firstRun = run;
  pending.lastRun = run;
}
