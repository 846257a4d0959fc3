import { mixBlock } from "@leveret/hashing/internal";
import { CONSTANT_LETTER, type Example, type Features, FIRST_NAMED_GROUP, type Stack } from "@leveret/learner/internal";
import type { Decision } from "../stack/policy.js";

const UNCROSSED_CONTEXT =
  "no interaction crosses the shared features with the actions', so the context has no effect on which is chosen; " +
  "cross them with -q, for instance -q ::";
const HELD_OUT_LEARNT =
  "as in VW, held-out events of several lines are learnt from too, so the holdout loss is biased low; " +
  "judge passes by validation data, or use --holdout_off";
/** Flags of learners that can relate features without an interaction. */
const NONLINEAR = ["automl", "nn", "lrq", "lrqfa", "rank", "stage_poly", "autolink"];

function hasLetter({ runLetters, firstRun, endRun }: Features, letter: number): boolean {
  return letter !== CONSTANT_LETTER && runLetters.subarray(firstRun, endRun).includes(letter);
}

/** Comparing every pair of scores is the quickest test for this many actions. */
const MAX_PAIRWISE = 32;

/** Actions with the same features have the same score, which is rare in others once they are trained. */
function mayHaveEqualScores({ scores, count }: Decision): boolean {
  if (count > MAX_PAIRWISE) return true;
  for (let at = 1; at < count; at++) {
    const score = scores[at];
    for (let other = 0; other < at; other++) if (scores[other] === score) return true;
  }
  return false;
}

const float = new Float32Array(1);
const floatBits = new Int32Array(float.buffer);

/** Equal for the same features in any order. It fits the small integers that engines store unboxed. */
function fingerprint({ hashes, values, start, end }: Features, seed: number): number {
  let sum = seed;
  for (let at = start; at < end; at++) {
    float[0] = values[at];
    sum = (sum + mixBlock(hashes[at], floatBits[0])) | 0;
  }
  return (sum ^ (sum >>> 15)) & 0x3fffffff;
}

function spelt({ hashes, values, start, end }: Features): string {
  return Array.from(hashes.subarray(start, end), (hash, at) => `${hash}:${values[start + at]}`)
    .sort()
    .join();
}

/** Warns of what VW does silently with events of several lines. */
export class EventWarnings {
  readonly #stack: Stack;
  #hasCheckedContext: boolean;
  #hasFoundEqualActions = false;
  /** Linearly probed pairs of a fingerprint and its action plus 1. A `Map` would make garbage for each event. */
  #seen = new Int32Array(0);

  constructor(stack: Stack) {
    this.#stack = stack;
    this.#hasCheckedContext = stack.settings.entries("model").some(([{ flag }]) => NONLINEAR.includes(flag));
  }

  /** Follows the prediction for an event whose last lines are the actions of `decision`. */
  checkActions(decision: Decision, lines: readonly Example[]): void {
    const first = lines.length - decision.count;
    if (first === 1 && decision.count > 1) this.checkContext(lines[0].features, lines[1].features);
    if (!this.#hasFoundEqualActions && mayHaveEqualScores(decision)) this.checkDistinct(lines, first);
  }

  /** Warns if two of the actions, from `first` on, have the same features. In a slate they must also share a slot. */
  checkDistinct(lines: readonly Example[], first = 0): void {
    if (this.#hasFoundEqualActions) return;
    const count = lines.length - first;
    const length = 8 << (31 - Math.clz32(count | 1));
    if (this.#seen.length < length) this.#seen = new Int32Array(length);
    const seen = this.#seen.fill(0, 0, length);
    for (let action = 0; action < count; action++) {
      const { features, label } = lines[first + action];
      const key = fingerprint(features, (label as { slot?: number }).slot ?? 0);
      let at = (2 * key) & (length - 1);
      while (seen[at + 1] !== 0 && seen[at] !== key) at = (at + 2) & (length - 1);
      const other = seen[at + 1] - 1;
      seen[at] = key;
      seen[at + 1] = action + 1;
      if (other < 0 || spelt(lines[first + other].features) !== spelt(features)) continue;
      this.#hasFoundEqualActions = true;
      const fault = hasOnlyConstant(features) ? "have no features" : "have the same features";
      const message = `actions ${other} and ${action} (counted from 0) ${fault}, so they can never be told apart`;
      this.#stack.advise("equal-actions", `${message}; give each action a feature of its own, such as an id`);
      return;
    }
  }

  /** Tests the first event that has a context. It must follow the prediction, which expands wildcards. */
  checkContext(shared: Features, action: Features): void {
    if (this.#hasCheckedContext || hasOnlyConstant(shared) || hasOnlyConstant(action)) return;
    this.#hasCheckedContext = true;
    if (!this.#crosses(shared, action)) this.#stack.advise("idle-context", UNCROSSED_CONTEXT);
  }

  #crosses(shared: Features, action: Features): boolean {
    const { plan, named } = this.#stack.model.expansion.interactions;
    return plan.some((groups) => {
      const letters = groups.map((group) => named[group - FIRST_NAMED_GROUP]?.letter ?? group);
      return letters.some(
        (letter, at) =>
          hasLetter(shared, letter) && letters.some((other, place) => place !== at && hasLetter(action, other)),
      );
    });
  }

  noteHeldOut(): void {
    if (this.#stack.training) this.#stack.advise("held-out-learnt", HELD_OUT_LEARNT);
  }
}

/** Whether a line has no feature but the constant, which comes last. */
export function hasOnlyConstant({ runLetters, firstRun, endRun }: Features): boolean {
  return firstRun === endRun || runLetters[firstRun] === CONSTANT_LETTER;
}

/** 1 if a line has the constant feature, and otherwise 0. */
export function constantCount({ runLetters, firstRun, endRun }: Features): number {
  return Number(endRun > firstRun && runLetters[endRun - 1] === CONSTANT_LETTER);
}
