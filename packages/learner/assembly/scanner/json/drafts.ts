// The lines of one object while it is being read, as in src/parsers/json/draft.ts.
import { DRAFT_HASHES, DRAFT_RUNS, DRAFT_VALUES, DRAFTS, MAX_DRAFT_RUNS, MAX_DRAFTS } from "../layout";

@unmanaged
export class Draft {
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

const DRAFT_BYTES = 32;
const RUN_BYTES = 24;

/** The shared line's draft, and then each action's. */
export let draftCount: i32 = 0;
let runCount: i32 = 0;
// The features of the open run, in bytes.
let runStart: i32 = 0;
let featuresEnd: i32 = 0;

export function draftAt(index: i32): Draft {
  return changetype<Draft>(DRAFTS + index * DRAFT_BYTES);
}

export function clearDrafts(): void {
  draftCount = runCount = runStart = featuresEnd = 0;
}

/** Whether the drafts and runs so far may have run out of room. Those that do not fit take the last place. */
export function isFull(): bool {
  return draftCount >= MAX_DRAFTS || runCount >= MAX_DRAFT_RUNS;
}

export function addDraft(): Draft {
  const draft = draftAt(min(draftCount++, MAX_DRAFTS - 1));
  draft.tag = draft.label = draft.action = draft.cost = draft.probability = 0;
  draft.firstRun = draft.lastRun = null;
  return draft;
}

export function addFeature(hash: i32, value: f32): void {
  store<i32>(featuresEnd, hash, DRAFT_HASHES);
  store<f32>(featuresEnd, value, DRAFT_VALUES);
  featuresEnd += i32(value !== 0) << 2;
}

export function hasOpenRun(): bool {
  return featuresEnd > runStart;
}

/** Makes a run of the features since the last one, even of none. */
export function addRun(draft: Draft, letter: i32, namespace: i32, isLast: bool): void {
  const run = changetype<Run>(DRAFT_RUNS + min(runCount++, MAX_DRAFT_RUNS - 1) * RUN_BYTES);
  run.letter = letter;
  run.namespace = namespace;
  run.start = runStart;
  run.end = runStart = featuresEnd;
  run.isLast = isLast;
  run.next = null;
  const last = draft.lastRun;
  if (last) last.next = run;
  else draft.firstRun = run;
  draft.lastRun = run;
}
