import { nameHashers } from "@leveret/hashing/internal";
import {
  Byte,
  Costs,
  type Example,
  type IndexedLabel,
  type LabelType,
  type LabelWords,
} from "@leveret/learner/internal";
import { DataError, quoted } from "@leveret/runtime/internal";
import { complainOfProbability, find, readProbability, spellOutcome } from "./logged-probability.js";
import { Outcome } from "./outcome.js";

export class CbLabel {
  /** Whether the line holds features for all the others. */
  isShared = false;
  /** Every action that the label names, with its cost if it has one. */
  readonly listed = new Costs();
  /** If the example is labelled: the first of them that has a probability. */
  readonly outcome = new Outcome();
  /** Under `--eval`, the action of the policy that is evaluated. */
  evaluated = 0;
}

/** A whole number stands for itself, and any other name for its hash. */
export function readAction(words: LabelWords, start: number, end: number): number {
  return nameHashers.strings.bytes(words.bytes, start, end, 0) >>> 0;
}

/** Reads `shared`, or from `firstWord` on any number of `action:cost:probability`, each optional from the right. */
function parseCbLabel(words: LabelWords, example: Example<CbLabel>, firstWord = 0): void {
  const { label } = example;
  label.listed.clear();
  label.isShared = words.count === 1 && words.is(0, "shared");
  example.labelled = false;
  if (label.isShared || words.count === 0) return;
  let hasCost = false;
  let hasProbability = false;
  for (let word = firstWord; word < words.count; word++) {
    const start = words.start(word);
    const end = words.end(word);
    const actionEnd = find(words, Byte.Colon, start, end);
    const costEnd = find(words, Byte.Colon, actionEnd + 1, end);
    if (find(words, Byte.Colon, costEnd + 1, end) < end) {
      throw new DataError(`the label ${quoted(words.text(word))} has more parts than action:cost:probability`);
    }
    const action = readAction(words, start, actionEnd);
    const cost = actionEnd < end ? words.numberBetween(actionEnd + 1, costEnd, "cost") : Number.NaN;
    label.listed.add(action, cost);
    hasCost ||= actionEnd < end;
    if (costEnd === end || example.labelled) continue;
    hasProbability = true;
    example.labelled =
      label.outcome.set(action, cost, readProbability(words, costEnd + 1, end, example), 1).probability > 0;
  }
  if (hasCost && !hasProbability) complainOfProbability(words, example, "missing");
}

function takeOutcome({ index, cost, probability }: IndexedLabel, example: Example<CbLabel>): boolean {
  if (!(probability > 0 && probability <= 1)) return false;
  const { label } = example;
  label.isShared = false;
  label.listed.clear();
  label.listed.add(index, cost);
  label.outcome.set(index, cost, probability, 1);
  example.labelled = true;
  return true;
}

/** For an event with a line for each action. The number before the cost is ignored. */
export const adfLabels: LabelType<CbLabel> = {
  create: () => new CbLabel(),
  takeIndexed: takeOutcome,
  parse(words, example) {
    parseCbLabel(words, example);
    if (words.count > 1) throw new DataError(`an action's line may have one label, and this has ${words.count}`);
  },
  spell: (value) => spellOutcome(value, 0, 2 ** 32),
};

/** For an event on one line, whose actions are numbered from 1 to `count`. */
export class NumberedLabels implements LabelType<CbLabel> {
  protected readonly count: number;

  constructor(count: number) {
    this.count = count;
  }

  create(): CbLabel {
    return new CbLabel();
  }

  parse(words: LabelWords, example: Example<CbLabel>, firstWord = 0): void {
    parseCbLabel(words, example, firstWord);
    const { action } = example.label.outcome;
    if (example.label.isShared) throw new DataError("a shared line needs --cb_adf or --cb_explore_adf");
    if (!example.labelled || this.has(action)) return;
    example.labelled = false;
    this.complainOfRange(words, action, "its event is skipped");
  }

  protected has(action: number): boolean {
    return action >= 1 && action <= this.count;
  }

  protected complainOfRange(words: LabelWords, action: number, result: string): void {
    words.complain("action-range", () => `the action ${action} is not from 1 to ${this.count}, so ${result}`);
  }

  spell(value: unknown): string {
    return spellOutcome(value, 1, this.count);
  }
}
