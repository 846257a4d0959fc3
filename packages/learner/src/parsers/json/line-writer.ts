import { DataError } from "@leveret/runtime/internal";
import { BLANK, EXACT_LABEL } from "../../examples/batch.js";
import type { BatchBuilder } from "../../examples/batch-builder.js";
import { Byte } from "../../text/byte.js";
import { formatGeneral } from "../../text/format-number.js";
import type { JsonFormat } from "../common/input-format.js";
import type { JsonExample } from "./json-example.js";
import type { JsonScanner } from "./json-scanner.js";
import type { PendingLine } from "./pending-line.js";

/** A logged outcome that cannot be learnt from. Events that are skipped for one `reason` are counted together. */
export class InvalidOutcome extends DataError {
  readonly reason: string;

  constructor(reason: string, message: string) {
    super(message);
    this.reason = reason;
  }
}

/** Moves an example's pending lines into the batch, spelling each label as VW's text would. */
export class LineWriter {
  readonly #builder: BatchBuilder;
  readonly #example: JsonExample;
  readonly #scanner: JsonScanner;
  readonly #format: JsonFormat;
  #importance = 1.5;

  constructor(builder: BatchBuilder, example: JsonExample, format: JsonFormat) {
    this.#builder = builder;
    this.#example = example;
    this.#scanner = example.scanner;
    this.#format = format;
  }

  /** `eventId` is where that string starts, or 0. */
  write(importance: number, eventId = 0): void {
    const { hasMulti, slots, shared } = this.#example;
    const { multiline, keyword, syntax } = this.#format;
    this.#importance = importance;
    if (hasMulti && !multiline) throw new DataError("_multi needs a learner of actions, such as --cb_explore_adf");
    if (slots.count > 0 && !keyword) throw new DataError("_slots needs --ccb_explore_adf or --slates");
    if (keyword === "slates") this.#slate();
    else if (keyword === "ccb") this.#ccb();
    else if (hasMulti) this.#cbAdf();
    else this.#labelled(shared);
    if (!(hasMulti || keyword || (multiline && syntax === "dsjson"))) return;
    if (eventId > 0) {
      const scanner = this.#scanner;
      scanner.string(eventId);
      this.#builder.writeBytes(scanner.text, scanner.start, scanner.end);
    }
    this.#builder.closeExample(BLANK);
  }

  #cbAdf(): void {
    const { shared, actions, labelIndex } = this.#example;
    if (labelIndex > 0) {
      const index = this.#whole(labelIndex, "_labelIndex");
      if (index >= actions.count) {
        throw new InvalidOutcome(
          "label-index",
          `_labelIndex is ${index}, but it counts from 0 among ${actions.count} actions`,
        );
      }
      if (shared.cost > 0) actions.items[index].moveOutcomeFrom(shared);
    } else if (shared.cost > 0) {
      throw new InvalidOutcome("label-index", "there is a cost, but no _labelIndex to say whose it is");
    }
    this.#line(shared, "shared");
    for (let index = 0; index < actions.count; index++) this.#labelled(actions.items[index]);
  }

  #ccb(): void {
    const builder = this.#builder;
    const { shared, actions, slots } = this.#example;
    this.#line(shared, "ccb shared");
    for (let index = 0; index < actions.count; index++) this.#line(actions.items[index], "ccb action");
    for (let index = 0; index < slots.count; index++) {
      const slot = slots.items[index];
      if (slot.label > 0) {
        this.#labelled(slot);
        continue;
      }
      builder.writeText("ccb slot");
      if (slot.cost > 0 && this.hasChoice(slot))
        this.#outcome(this.#whole(this.#first(slot.actions), "_a"), slot.cost, this.#first(slot.probabilities));
      this.#included(slot.included);
      this.#line(slot, "");
    }
    if (slots.count > 0 || shared.cost === 0) return;
    // A plain bandit's event is one slot. Its actions count from 1.
    const action = shared.action > 0 ? this.#whole(shared.action, "_label_Action") - 1 : -1;
    if (action < 0)
      throw new InvalidOutcome("label-index", "an event without _slots needs a _label_Action of at least 1");
    builder.writeText("ccb slot");
    this.#outcome(action, shared.cost, shared.probability);
    this.#line(slots.add(), "");
  }

  #slate(): void {
    const builder = this.#builder;
    const { shared, actions, slots } = this.#example;
    const isLabelled = shared.cost > 0 && this.#format.syntax === "dsjson";
    builder.writeText("slates shared ");
    if (isLabelled) this.#cost(shared.cost);
    this.#line(shared, "");
    for (let index = 0; index < actions.count; index++) {
      const action = actions.items[index];
      if (action.slotId === 0) throw new DataError(`action ${index} of the slate has no _slot_id`);
      builder.writeText("slates action ");
      this.#line(action, String(this.#whole(action.slotId, "_slot_id")));
    }
    for (let index = 0; index < slots.count; index++) {
      const slot = slots.items[index];
      builder.writeText("slates slot");
      if (isLabelled && this.hasChoice(slot))
        this.#outcome(this.#whole(this.#first(slot.actions), "_a"), 0, this.#first(slot.probabilities));
      this.#line(slot, "");
    }
  }

  /** Whether a slot says which action was chosen, and how likely that was. */
  hasChoice({ actions, probabilities }: PendingLine): boolean {
    return this.#first(actions) > 0 && this.#first(probabilities) > 0;
  }

  /** Where the first number of a list starts, or the number that stands for the list; 0 if there is none. */
  #first(list: number): number {
    const scanner = this.#scanner;
    if (list === 0 || scanner.bytes[list] !== Byte.OpenBracket) return list;
    const first = scanner.space(list + 1);
    return scanner.bytes[first] === Byte.CloseBracket ? 0 : first;
  }

  #included(list: number): void {
    const scanner = this.#scanner;
    for (let at = this.#first(list), mark = " "; at > 0 && scanner.bytes[at] !== Byte.CloseBracket; mark = ",") {
      this.#builder.writeText(mark);
      this.#builder.writeText(String(this.#whole(at, "_inc")));
      at = at === list ? 0 : scanner.next(scanner.number(at), Byte.CloseBracket);
    }
  }

  /** A line with whichever label it was given: text, a bandit's outcome, or a number. */
  #labelled(pending: PendingLine): void {
    const builder = this.#builder;
    const scanner = this.#scanner;
    const { label, weight, initial, cost } = pending;
    const isText = label > 0 && scanner.bytes[label] === Byte.Quote;
    if (isText) {
      scanner.string(label);
      builder.writeBytes(scanner.text, scanner.start, scanner.end);
      if (weight > 0) builder.writeText(" ");
      if (weight > 0) this.#number(weight);
    } else if (pending.isContinuous) {
      this.#continuous(pending);
    } else if (cost > 0) {
      this.#outcome(pending.action > 0 ? this.#whole(pending.action, "the action") : 0, cost, pending.probability);
    } else if (label > 0) {
      this.#number(label);
      if (weight > 0 || initial > 0) builder.writeText(weight > 0 ? " " : " 1");
      if (weight > 0) this.#number(weight);
      if (initial > 0) builder.writeText(" ");
      if (initial > 0) this.#number(initial);
    }
    this.#line(pending, "", isText ? 0 : EXACT_LABEL);
  }

  /** `ca action:cost:density`, or nothing for a decision that has no cost yet. */
  #continuous({ action, cost, probability }: PendingLine): void {
    if (cost === 0) return;
    if (action === 0 || probability === 0)
      throw new InvalidOutcome("probability", "_label_ca has a cost, but no action or no pdf_value");
    for (const [place, start] of [action, cost, probability].entries()) {
      this.#builder.writeText(place === 0 ? "ca " : ":");
      this.#number(start);
    }
  }

  /** ` action:cost:probability`, or without the cost if that is 0. */
  #outcome(action: number, cost: number, probability: number): void {
    const builder = this.#builder;
    const scanner = this.#scanner;
    if (probability === 0) throw new InvalidOutcome("probability", "there is a cost, but no probability");
    scanner.number(probability);
    if (!(scanner.value > 0 && scanner.value <= 1)) {
      throw new InvalidOutcome(
        "probability",
        `the probability is ${formatGeneral(scanner.value)}, where it must be above 0 and at most 1`,
      );
    }
    builder.writeText(" ");
    builder.writeText(String(action));
    builder.writeText(":");
    if (cost > 0) {
      this.#cost(cost);
      builder.writeText(":");
    }
    this.#number(probability);
  }

  #cost(start: number): void {
    this.#number(start);
    const { value } = this.#scanner;
    if (!Number.isFinite(value))
      throw new InvalidOutcome("cost", `the cost is ${value}, where it must be a finite 32-bit number`);
  }

  /** Copies a number. A class may be written as 2.0, which a label of text may not. */
  #number(start: number): void {
    const scanner = this.#scanner;
    const end = scanner.number(start);
    if (end - start > 2 && (scanner.value | 0) === scanner.value) this.#builder.writeText(String(scanner.value | 0));
    else this.#builder.writeBytes(scanner.bytes, start, end);
  }

  #whole(start: number, role: string): number {
    const scanner = this.#scanner;
    scanner.number(start);
    const { value } = scanner;
    if (value >>> 0 === value) return value >>> 0;
    throw new DataError(`${role} is ${formatGeneral(value)}, where it must be a whole number of at least 0`);
  }

  /** Ends the label with `words`, and adds the pending line's tag and features. */
  #line(pending: PendingLine, words: string, marks = EXACT_LABEL): void {
    const builder = this.#builder;
    const scanner = this.#scanner;
    if (words !== "") builder.writeText(words);
    builder.closeLabel();
    if (pending.tag > 0) {
      scanner.string(pending.tag);
      builder.writeBytes(scanner.text, scanner.start, scanner.end);
    }
    const source = this.#example.features;
    for (let place = 0; place < pending.letterCount; place++) {
      const letter = pending.letters[place];
      for (let index = 0; index < pending.runCount; index++) {
        const run = pending.runs[index];
        if (source.runLetters[run] !== letter) continue;
        builder.features.addRun(source, run);
        builder.closeNamespace(letter, source.runNamespaces[run]);
      }
    }
    builder.closeExample(marks, this.#importance);
  }
}
