import type { LearnerHooks } from "@leveret/learner/internal";
import type { LearnerOptions } from "../learner.js";
import { type RewardRules, requireKnownOptions, requireOption, USUAL_RULES } from "./rules.js";

/** Takes each joined event as a line of Decision Service JSON, with its newline. */
export interface EventLog {
  write(line: string): unknown;
}

export interface BanditOptions extends Partial<RewardRules>, LearnerHooks {
  /** VW's flags or typed options, in place of the default policy. It gets `-q ::` unless it names interactions. */
  readonly policy?: LearnerOptions | string;
  readonly log?: EventLog;
  /** Makes the draws repeatable. */
  readonly seed?: number;
  /** The time in milliseconds. Default `Date.now`. */
  readonly clock?: () => number;
}

/** The learning rate never decays, so that the policy follows a world that changes. */
export const USUAL_POLICY = "--cb_explore_adf --epsilon 0.2 --power_t 0 -l 0.02";

const NAMES = [...Object.keys(USUAL_RULES), "policy", "log", "seed", "clock", "onWarning"];

export function checkBanditOptions(options: BanditOptions): void {
  requireKnownOptions(options, NAMES, "; a learner's options and flags go under policy");
  const { log, seed = 0, clock = Date.now } = options;
  requireOption(log === undefined || typeof log?.write === "function", "log", "an object with a write method", log);
  requireOption(Number.isSafeInteger(seed) && seed >= 0, "seed", "a whole number of at least 0", seed);
  requireOption(typeof clock === "function", "clock", "a function", clock);
}
