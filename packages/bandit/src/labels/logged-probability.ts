import type { Example, LabelWords } from "@leveret/learner/internal";
import { DataError, described, quoted } from "@leveret/runtime/internal";

/** Where `byte` next stands in a label, or `end`. */
export function find({ bytes }: LabelWords, byte: number, start: number, end: number): number {
  let at = start;
  while (at < end && bytes[at] !== byte) at++;
  return Math.min(at, end);
}

const FAULTS = {
  missing: "has a cost and no probability, so it is skipped",
  "not-a-number": "has a probability that is not a number, so it is skipped",
  zero: "has a probability of 0 or less, so it is skipped",
  "above-1": "has a probability above 1, which is taken as 1",
};

/** Each fault is a kind of its own, so that skipped events are counted by reason. */
export function complainOfProbability(words: LabelWords, example: Example, fault: keyof typeof FAULTS): void {
  words.complain(`probability-${fault}`, () => {
    const label = Array.from({ length: words.count }, (_, word) => words.text(word)).join(" ");
    return `the event ${example.tag === "" ? "" : `${quoted(example.tag)} `}labelled ${quoted(label)} ${FAULTS[fault]}`;
  });
}

const FIRST_LETTER = 0x41;

/** The probability with which a logged action was taken, or 0 if nothing can be learnt by it. */
export function readProbability(words: LabelWords, start: number, end: number, example: Example): number {
  const isWord = start === end || words.bytes[start] >= FIRST_LETTER || words.bytes[end - 1] >= FIRST_LETTER;
  const probability = isWord ? 0 : words.numberBetween(start, end, "probability");
  if (probability > 0 && probability <= 1) return probability;
  complainOfProbability(words, example, isWord ? "not-a-number" : probability > 1 ? "above-1" : "zero");
  return probability > 1 ? 1 : 0;
}

export function checkedProbability(probability: unknown): number {
  if (typeof probability === "number" && Math.fround(probability) > 0 && probability <= 1) return probability;
  throw new DataError(`the probability must be above 0 and at most 1, got ${described(probability)}`);
}

export function checkedCost(cost: unknown): number {
  if (typeof cost === "number" && Number.isFinite(Math.fround(cost))) return cost;
  throw new DataError(`the cost must be a finite number, got ${described(cost)}`);
}

export function checkedAction(action: unknown, first: number, count: number): number {
  if (typeof action === "number" && Number.isInteger(action) && action >= first && action < first + count)
    return action;
  throw new DataError(
    `an action must be a whole number from ${first} to ${first + count - 1}, got ${described(action)}`,
  );
}

/** `action:cost:probability`, from the typed API. The actions count from `first`. */
export function spellOutcome(label: unknown, first: number, count: number): string {
  if (typeof label !== "object" || label === null || Array.isArray(label)) {
    throw new DataError(`the label must be { action, cost, probability }, got ${described(label)}`);
  }
  const { action, cost, probability } = label as Record<string, unknown>;
  return `${checkedAction(action, first, count)}:${checkedCost(cost)}:${checkedProbability(probability)}`;
}
