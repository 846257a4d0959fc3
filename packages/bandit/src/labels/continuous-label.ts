// The label of a continuous action: `ca action:cost:density`. For `--first_only`, `pdf left:right:density ...` or
// `chosen_action X` may follow, or stand in place of the outcome.
import { Byte, type Example, formatGeneral, type LabelType, type LabelWords } from "@leveret/learner/internal";
import { DataError, described, quoted } from "@leveret/runtime/internal";
import { type ContinuousAction, Density } from "./density.js";
import { checkedCost, find } from "./logged-probability.js";

/** What a log says of one continuous action: the prediction that was acted on, and its cost. */
export interface ContinuousOutcome extends ContinuousAction {
  cost: number;
}

export class ContinuousLabel implements ContinuousOutcome {
  action = Number.NaN;
  cost = Number.NaN;
  density = Number.NaN;
  /** The density to explore with. Empty if the label gives none. */
  readonly given = new Density();
  /** The action to explore around, or NaN. */
  chosen = Number.NaN;
}

export class ContinuousLabels implements LabelType<ContinuousLabel> {
  readonly #min: number;
  readonly #max: number;
  readonly #parts = new Float64Array(3);

  constructor(min: number, max: number) {
    this.#min = min;
    this.#max = max;
  }

  create(): ContinuousLabel {
    return new ContinuousLabel();
  }

  parse(words: LabelWords, example: Example<ContinuousLabel>): void {
    const { label } = example;
    example.labelled = false;
    label.given.clear();
    label.chosen = Number.NaN;
    if (words.count === 0) return;
    if (!words.is(0, "ca")) {
      throw new DataError(`a continuous action's label is "ca action:cost:density", got ${quoted(words.text(0))}`);
    }
    for (let word = 1, isInPdf = false; word < words.count; word++) {
      if (words.is(word, "pdf")) isInPdf = true;
      else if (words.is(word, "chosen_action") && word + 1 < words.count) label.chosen = words.number(++word, "action");
      else if (word === 1) this.#readOutcome(words, example);
      else if (isInPdf && this.#readParts(words, word) === 3)
        label.given.add(this.#parts[0], this.#parts[1], this.#parts[2]);
      else throw new DataError(`${quoted(words.text(word))} is no part of a continuous action's label`);
    }
    if (label.given.count === 0 || label.given.isValid) return;
    label.given.clear();
    words.complain("pdf-mass", () => "the label's pdf is not a density with a total mass of 1, and is ignored");
  }

  #readOutcome(words: LabelWords, example: Example<ContinuousLabel>): void {
    const { label } = example;
    const count = this.#readParts(words, 1);
    label.action = this.#parts[0];
    label.cost = this.#parts[1];
    label.density = this.#parts[2];
    example.labelled = count === 3 && label.density > 0;
    if (count > 1 && !example.labelled) {
      words.complain("density", () => `the label ${quoted(words.text(1))} has no density above 0, so it is skipped`);
    } else if (example.labelled && !this.#isInRange(label.action)) {
      const { action } = label;
      words.complain("action-range", () => `the action ${formatGeneral(action)} is not ${this.#range()}`);
    }
  }

  /** Reads up to three numbers between colons, and returns how many. */
  #readParts(words: LabelWords, word: number): number {
    const end = words.end(word);
    let count = 0;
    for (let start = words.start(word); start <= end; count++) {
      if (count === 3) throw new DataError(`${quoted(words.text(word))} in the label has more than three parts`);
      const stop = find(words, Byte.Colon, start, end);
      this.#parts[count] = words.numberBetween(start, stop, "label's number");
      start = stop + 1;
    }
    return count;
  }

  #isInRange(action: number): boolean {
    return action >= this.#min && action <= this.#max;
  }

  #range(): string {
    return `from --min_value ${formatGeneral(this.#min)} to --max_value ${formatGeneral(this.#max)}`;
  }

  spell(value: unknown): string {
    if (typeof value !== "object" || value === null || Array.isArray(value)) {
      throw new DataError(`the label must be { action, cost, density }, got ${described(value)}`);
    }
    const { action, cost, density } = value as Record<string, unknown>;
    if (typeof action !== "number" || !this.#isInRange(Math.fround(action))) {
      throw new DataError(`the action must be a number ${this.#range()}, got ${described(action)}`);
    }
    if (typeof density !== "number" || !(Math.fround(density) > 0 && Math.fround(density) < Infinity)) {
      throw new DataError(`the density must be a finite number above 0, got ${described(density)}`);
    }
    return `ca ${action}:${checkedCost(cost)}:${density}`;
  }
}
