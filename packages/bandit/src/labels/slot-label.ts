import { Byte, type Example, formatGeneral, type LabelType, type LabelWords } from "@leveret/learner/internal";
import { DataError, described, quoted } from "@leveret/runtime/internal";
import { find, readProbability } from "./logged-probability.js";
import { Outcome } from "./outcome.js";

const ROLES = ["shared", "action", "slot"] as const;
const SUM_TOLERANCE = 1e-4;
const CCB_SLOT = '"ccb slot [action:cost:probability[,action:probability...]] [action,action...]"';
const SLATE_SLOT = '"slates slot [action:probability[,action:probability...]]"';

/** The label of one line of an event with slots. */
export class SlotLabel {
  role: (typeof ROLES)[number] = "shared";
  /** On a labelled slot, what filled it. A slate's cost is on its shared line. */
  readonly outcome = new Outcome();
  /** On a slot, the actions that may fill it; if none, all may. */
  readonly allowed: number[] = [];
  /** On a slate's action, the slot that it is for. */
  slot = 0;
  /** On a slot, whether it names what filled it, even if by a probability that cannot be used. */
  isFilled = false;
}

function malformed(words: LabelWords, form: string): DataError {
  const label = Array.from({ length: words.count }, (_, word) => words.text(word)).join(" ");
  return new DataError(`the label ${quoted(label)} is not of the form ${form}`);
}

function begin(words: LabelWords, example: Example<SlotLabel>, keyword: string): SlotLabel {
  const { label } = example;
  let role = 0;
  while (role < ROLES.length && !words.is(1, ROLES[role])) role++;
  if (role === ROLES.length || !words.is(0, keyword)) {
    throw malformed(words, `"${keyword} shared", "${keyword} action" or "${keyword} slot"`);
  }
  label.role = ROLES[role];
  // Setting the length is slow even where it changes nothing.
  if (label.allowed.length > 0) label.allowed.length = 0;
  label.isFilled = example.labelled = false;
  return label;
}

function readIndex(words: LabelWords, start: number, end: number): number {
  const index = words.numberBetween(start, end, "index");
  if (Number.isInteger(index) && index >= 0) return index;
  throw new DataError(`the index ${formatGeneral(index)} is not a whole number of at least 0`);
}

/** Reads `action:cost:probability,action:probability,...`, of which the first was taken. Slates leave out the cost. */
function readChoice(words: LabelWords, word: number, example: Example<SlotLabel>, hasCost: boolean): void {
  const { label } = example;
  const wordEnd = words.end(word);
  const firstEnd = find(words, Byte.Comma, words.start(word), wordEnd);
  const actionEnd = find(words, Byte.Colon, words.start(word), firstEnd);
  const costEnd = hasCost ? find(words, Byte.Colon, actionEnd + 1, firstEnd) : actionEnd;
  if (label.isFilled || costEnd === firstEnd || find(words, Byte.Colon, costEnd + 1, firstEnd) < firstEnd) {
    throw malformed(words, hasCost ? CCB_SLOT : SLATE_SLOT);
  }
  const action = readIndex(words, words.start(word), actionEnd);
  const cost = hasCost ? words.numberBetween(actionEnd + 1, costEnd, "cost") : 0;
  let sum = readProbability(words, costEnd + 1, firstEnd, example);
  label.outcome.set(action, cost, sum, 1);
  label.isFilled = true;
  example.labelled = sum > 0;
  if (firstEnd === wordEnd || !example.labelled) return;

  for (let end = firstEnd; end < wordEnd; ) {
    const colon = find(words, Byte.Colon, end + 1, wordEnd);
    end = find(words, Byte.Comma, end + 1, wordEnd);
    if (colon >= end) throw malformed(words, hasCost ? CCB_SLOT : SLATE_SLOT);
    sum += words.numberBetween(colon + 1, end, "probability");
  }
  if (Math.abs(sum - 1) > SUM_TOLERANCE) {
    throw new DataError(`a slot's probabilities must add up to 1, and these make ${formatGeneral(sum)}`);
  }
}

function spell(value: unknown): string {
  throw new DataError(`a label needs an event with slots, got ${described(value)}`);
}

export const ccbLabels: LabelType<SlotLabel> = {
  keyword: "ccb",
  create: () => new SlotLabel(),
  spell,
  parse(words, example) {
    const { role, allowed } = begin(words, example, "ccb");
    if (words.count > (role === "slot" ? 4 : 2)) throw malformed(words, role === "slot" ? CCB_SLOT : `"ccb ${role}"`);
    for (let word = 2; word < words.count; word++) {
      const wordEnd = words.end(word);
      if (find(words, Byte.Colon, words.start(word), wordEnd) < wordEnd) {
        readChoice(words, word, example, true);
        continue;
      }
      for (let start = words.start(word); start < wordEnd; ) {
        const end = find(words, Byte.Comma, start, wordEnd);
        allowed.push(readIndex(words, start, end));
        start = end + 1;
      }
    }
  },
};

export const slatesLabels: LabelType<SlotLabel> = {
  keyword: "slates",
  create: () => new SlotLabel(),
  spell,
  parse(words, example) {
    const label = begin(words, example, "slates");
    if (label.role === "action") {
      if (words.count !== 3) throw malformed(words, '"slates action slot_index"');
      label.slot = readIndex(words, words.start(2), words.end(2));
    } else if (words.count > 3) {
      throw malformed(words, label.role === "slot" ? SLATE_SLOT : '"slates shared [cost]"');
    } else if (words.count === 3 && label.role === "slot") {
      readChoice(words, 2, example, false);
    } else if (words.count === 3) {
      label.outcome.cost = words.number(2, "cost");
      example.labelled = true;
    }
  },
};
