// A bandit in Leveret's container: its learner, the state of its loop as JSON, and a line for each waiting event.
import { Byte } from "@leveret/learner/internal";
import { decodeUtf8, encodeUtf8, ModelError, readContainer, writeContainer } from "@leveret/runtime/internal";
import { concatUint8Arrays } from "typed-array-utils";
import type { RewardRules } from "./bandit-options.js";
import type { WaitingEvent } from "./waiting-events.js";

export const BANDIT_KIND = "bandit";
const VERSION = 1;

export interface BanditCounts {
  ranked: number;
  /** Events that have been logged and learnt from, and the sum of their rewards. */
  learnt: number;
  rewardSum: number;
  /** Those of them that took the default reward. */
  unrewarded: number;
  /** Those of them whose wait `maxWaiting` cut short. */
  crowdedOut: number;
  /** Rewards for events that were not waiting: late, repeated under "first", or unknown. */
  ignoredRewards: number;
}

export interface SavedBandit {
  readonly learner: Uint8Array;
  readonly loop: {
    readonly rules: RewardRules;
    readonly counts: BanditCounts;
    /** Only of a bandit that was given a seed. `state` is its generator's, in decimal. */
    readonly seeded?: { readonly seed: number; readonly state: string };
  };
  readonly waiting: readonly WaitingEvent[];
}

/** Keeps each string far below the longest that JavaScript allows. */
const BLOCK_CHARACTERS = 2 ** 22;

function writeLines(events: readonly WaitingEvent[]): Uint8Array {
  const blocks: Uint8Array[] = [];
  let text = "";
  for (const event of events) {
    text += `${JSON.stringify(event)}\n`;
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

function readLines(bytes: Uint8Array): WaitingEvent[] {
  const events: WaitingEvent[] = [];
  for (let start = 0, end = bytes.indexOf(Byte.Newline); end >= 0; end = bytes.indexOf(Byte.Newline, start)) {
    events.push(parsed(bytes, start, end) as WaitingEvent);
    start = end + 1;
  }
  return events;
}

export function writeSavedBandit({ learner, loop, waiting }: SavedBandit): Uint8Array {
  const sections = new Map([
    ["loop", encodeUtf8(JSON.stringify({ version: VERSION, ...loop }))],
    ["learner", learner],
    ["waiting", writeLines(waiting)],
  ]);
  return writeContainer({ kind: BANDIT_KIND, sections });
}

export function readSavedBandit(bytes: Uint8Array): SavedBandit {
  const { sections } = readContainer(bytes, BANDIT_KIND);
  const [state, learner, waiting] = ["loop", "learner", "waiting"].map((name) => sections.get(name));
  if (!state || !learner || !waiting) throw new ModelError("the saved bandit lacks its learner or its events");
  const { version, ...loop } = parsed(state) as SavedBandit["loop"] & { version: number };
  if (version !== VERSION) {
    throw new ModelError(`the saved bandit has format ${version}, and this release reads ${VERSION}; upgrade Leveret`);
  }
  return { learner, loop, waiting: readLines(waiting) };
}
