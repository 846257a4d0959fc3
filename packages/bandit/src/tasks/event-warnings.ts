import { CONSTANT_LETTER, type Features, FIRST_NAMED_GROUP, type Stack } from "@leveret/learner/internal";

const UNCROSSED_CONTEXT =
  "no interaction crosses the shared features with the actions', so the context has no effect on which is chosen; " +
  "cross them with -q, for instance -q ::";
const HELD_OUT_LEARNT =
  "as in VW, held-out events of several lines are learnt from too, so the holdout loss is biased low; " +
  "judge passes by validation data, or use --holdout_off";
/** Flags of learners that can relate features without an interaction. */
const NONLINEAR = ["nn", "lrq", "lrqfa", "rank", "stage_poly", "autolink"];

function hasLetter({ runLetters, firstRun, endRun }: Features, letter: number): boolean {
  return letter !== CONSTANT_LETTER && runLetters.subarray(firstRun, endRun).includes(letter);
}

/** Warns of what VW does silently with events of several lines. */
export class EventWarnings {
  readonly #stack: Stack;
  #hasCheckedContext: boolean;

  constructor(stack: Stack) {
    this.#stack = stack;
    this.#hasCheckedContext = stack.settings.entries("model").some(([{ flag }]) => NONLINEAR.includes(flag));
  }

  /** Judges by the first event that has a context, once it is predicted and so has had its wildcards filled in. */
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
