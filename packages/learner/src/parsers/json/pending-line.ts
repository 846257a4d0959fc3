import { DataError } from "@leveret/runtime/internal";
import { MAX_EXAMPLE_LINES } from "../../examples/limits.js";

/**
 * One line of an example while its JSON is being read. JSON may give a label, or more shared features, after the
 * actions, so nothing goes into the batch until the object ends. The objects are reused.
 */
export class PendingLine {
  // Where in the line each value starts, or 0 if it was not given.
  tag = 0;
  /** `_label` as a number, or as a string in VW's text syntax. */
  label = 0;
  weight = 0;
  initial = 0;
  action = 0;
  cost = 0;
  probability = 0;
  /** Whether those three are the action, cost and density of `_label_ca`. */
  isContinuous = false;
  /** `_a`, `_p` and `_inc` of a slot. */
  actions = 0;
  probabilities = 0;
  included = 0;
  slotId = 0;

  /** Its runs among the features of the whole object, as they were written. */
  readonly runs: number[] = [];
  runCount = 0;
  /** Its letters in the order in which their namespaces closed, which is the order that VW sums them in. */
  readonly letters: number[] = [];
  letterCount = 0;

  clear(): void {
    this.tag = this.label = this.weight = this.initial = this.action = this.cost = this.probability = 0;
    this.actions = this.probabilities = this.included = this.slotId = this.runCount = this.letterCount = 0;
    this.isContinuous = false;
  }

  addLetter(letter: number): void {
    for (let at = 0; at < this.letterCount; at++) if (this.letters[at] === letter) return;
    this.letters[this.letterCount++] = letter;
  }

  /** Takes over another's action, cost and probability. */
  moveOutcomeFrom(other: PendingLine): void {
    this.action = other.action;
    this.cost = other.cost;
    this.probability = other.probability;
    other.action = other.cost = other.probability = 0;
  }
}

/** The actions or the slots of an example. */
export class PendingLines {
  count = 0;
  readonly items: PendingLine[] = [];

  add(): PendingLine {
    if (this.count === MAX_EXAMPLE_LINES)
      throw new DataError(`the example has more than ${MAX_EXAMPLE_LINES} actions or slots`);
    if (this.count === this.items.length) this.items.push(new PendingLine());
    const pending = this.items[this.count++];
    pending.clear();
    return pending;
  }
}
