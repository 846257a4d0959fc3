// A bandit in Leveret's container: its learner, the state of its loop as JSON, and a line for each waiting event.
import { Byte, type WaitingEvent, type WaitingState } from "@leveret/learner/internal";
import {
  containerKind,
  decodeUtf8,
  encodeUtf8,
  ModelError,
  readContainer,
  writeContainer,
} from "@leveret/runtime/internal";
import { concatUint8Arrays } from "typed-array-utils";
import type { Choice } from "../policies/decision.js";
import type { OutlierState } from "../tasks/outlier-check.js";
import type { RewardRules } from "./bandit-options.js";
import { eventBytes, type RankedEvent } from "./ranked-event.js";

export const BANDIT_KIND = "bandit";
const VERSION = 3;

export interface BanditCounts {
  ranked: number;
  /** Events that have been logged and learnt from, and the sum of their rewards. */
  learnt: number;
  rewardSum: number;
  /** Those of them that took the default reward. */
  unrewarded: number;
  /** Those of them whose wait `maxWaiting` or `maxWaitingBytes` ended early. */
  crowdedOut: number;
  /** Rewards for events that were not waiting: late, repeated under "first", or unknown. */
  ignoredRewards: number;
}

export interface SavedBandit {
  readonly learner: Uint8Array;
  readonly loop: {
    readonly rules: Partial<RewardRules>;
    readonly outliers?: OutlierState<string>;
    readonly counts: BanditCounts;
    /** Only of a bandit that was given a seed. `state` is its generator's, in decimal. */
    readonly seeded?: { readonly seed: number; readonly state: string };
  };
  readonly waiting: WaitingState<RankedEvent>;
}

/** An event in formats 1 and 2, which have no slots. */
type OneChoiceEvent = Choice & { time: number; features: string; reward: number; rewardCount: number };

/** A line of the section "waiting". Format 1 has no `since`. */
type StoredEvent = (RankedEvent | OneChoiceEvent) & { id: string; since?: number; isComplete?: true };

function upgraded({ time, features, actions, probabilities, reward, rewardCount }: OneChoiceEvent): RankedEvent {
  const decision = { features, choices: [{ actions, probabilities }] };
  return { time, decision, rewards: [reward], rewardCounts: [rewardCount] };
}

/** Keeps each string far below the longest that JavaScript allows. */
const BLOCK_CHARACTERS = 2 ** 22;

function writeLines(events: readonly WaitingEvent<RankedEvent>[]): Uint8Array {
  const blocks: Uint8Array[] = [];
  let text = "";
  for (const { id, since, isComplete, payload } of events) {
    text += `${JSON.stringify({ id, since, isComplete: isComplete || undefined, ...payload })}\n`;
    if (text.length < BLOCK_CHARACTERS) continue;
    blocks.push(encodeUtf8(text));
    text = "";
  }
  return concatUint8Arrays(...blocks, encodeUtf8(text));
}

function parsed(bytes: Uint8Array, start?: number, end?: number): unknown {
  try {
    return JSON.parse(decodeUtf8(bytes, start, end));
  } catch {
    throw new ModelError("the saved bandit is damaged: it holds something other than JSON");
  }
}

function readLines(bytes: Uint8Array): StoredEvent[] {
  const events: StoredEvent[] = [];
  for (let start = 0, end = bytes.indexOf(Byte.Newline); end >= 0; end = bytes.indexOf(Byte.Newline, start)) {
    events.push(parsed(bytes, start, end) as StoredEvent);
    start = end + 1;
  }
  return events;
}

function waitingState(stored: readonly StoredEvent[], now: number | undefined): WaitingState<RankedEvent> {
  const events = stored.map(({ id, since, isComplete = false, ...event }) => {
    const payload = "decision" in event ? event : upgraded(event);
    return { id, payload, bytes: eventBytes(id, payload.decision), since: since ?? payload.time, isComplete };
  });
  // Format 1 has only the clock's readings, which may have stepped back. No wait began after a later event's.
  for (let at = events.length - 2; at >= 0; at--) events[at].since = Math.min(events[at].since, events[at + 1].since);
  return { now: now ?? events.at(-1)?.since, events };
}

export function writeSavedBandit({ learner, loop, waiting }: SavedBandit): Uint8Array {
  const sections = new Map([
    ["loop", encodeUtf8(JSON.stringify({ version: VERSION, ...loop, now: waiting.now }))],
    ["learner", learner],
    ["waiting", writeLines(waiting.events)],
  ]);
  return writeContainer({ kind: BANDIT_KIND, sections });
}

export function readSavedBandit(bytes: Uint8Array): SavedBandit {
  const { sections } = readContainer(bytes, BANDIT_KIND);
  const [state, learner, waiting] = ["loop", "learner", "waiting"].map((name) => sections.get(name));
  if (!state || !learner || !waiting) throw new ModelError("the saved bandit lacks its learner or its events");
  const { version, now, ...loop } = parsed(state) as SavedBandit["loop"] & { version: number; now?: number };
  if (![1, 2, VERSION].includes(version)) {
    throw new ModelError(
      `the saved bandit has format ${version}, and this release reads up to ${VERSION}; upgrade Leveret`,
    );
  }
  return { learner, loop, waiting: waitingState(readLines(waiting), now) };
}

/** The policy's snapshot within a saved bandit. Any other model is given back as it is. */
export const policySnapshot = (model: Uint8Array): Uint8Array =>
  containerKind(model) === BANDIT_KIND ? readSavedBandit(model).learner : model;
