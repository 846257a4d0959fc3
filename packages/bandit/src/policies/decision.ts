import type { Warnings } from "@leveret/runtime/internal";
import type { ActionProbability } from "../tasks/results.js";

/** Something to choose. Its id and all its other fields are its features. */
export interface BanditAction {
  readonly id: string | number;
}

/** A place to fill with an action, such as a page's banner. */
export interface BanditSlot {
  /** Names the slot to `reward`, and is one of its features. */
  readonly id: string | number;
  /** Its other features, such as `{ size: "large" }`. */
  readonly features?: object;
  /** The ids of actions that must not fill it. An id that no action has is ignored. */
  readonly excluded?: readonly (string | number)[];
}

/** One draw. `actions` are indices into the logged actions: the drawn one, then the others on offer, the best first. */
export interface Choice {
  readonly actions: readonly number[];
  readonly probabilities: readonly number[];
}

export interface LoggedSlot {
  readonly id: string;
  /** The indices of the actions that it may take, if it excludes any. */
  readonly included?: readonly number[];
}

/** All that learning and the log need of a ranking. It is JSON, and holds no object of the caller's. */
export interface Decision {
  /** The context, the actions and the slots, in a form that only a policy with the same settings reads. */
  readonly features: string;
  /** One for each slot, or just one. */
  readonly choices: readonly Choice[];
  readonly slots?: readonly LoggedSlot[];
}

/** What a policy chooses from. Each slot is an object of its features, with its id among them. */
export interface EventObjects {
  readonly context: object;
  readonly actions: readonly object[];
  readonly slots?: readonly object[] | undefined;
}

/** Gives the probability of each of the `offered` actions in a slot, the best first. Without slots, all are offered. */
export type Distribution = (slot: number, offered?: readonly number[]) => ActionProbability[];

/** A model of rewards, and a way to explore. */
export interface Explorer {
  /** The word of the option `fields`, if there is one. */
  readonly fields: string | undefined;
  readonly warnings: Warnings;
  readonly flags: string;
  /** Checks an event, and changes nothing. `distribution` holds until the next call of any method. */
  read(event: EventObjects): { readonly features: string; readonly distribution: Distribution };
  learn(decision: Decision, rewards: readonly number[]): void;
  /** The value of the log's "c". */
  loggedFeatures(decision: Decision): string;
  save(): Uint8Array;
  vwModel(): Uint8Array;
}
