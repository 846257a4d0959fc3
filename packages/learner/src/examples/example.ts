import { DataError, decodeUtf8 } from "@leveret/runtime/internal";
import { Features } from "./features.js";
import type { IndexedLabel } from "./indexed-label.js";
import type { LabelWords } from "./label-words.js";

/** One line of input, as a learner sees it. The object is reused: copy what must outlive the call. */
export class Example<Label = unknown> {
  readonly features = new Features();
  readonly label: Label;
  labelled = false;
  /** The example's importance. */
  weight = 1.5;
  /** Measured but not learnt from. */
  heldOut = false;
  text: Uint8Array = new Uint8Array(0);
  tagStart = 0;
  tagEnd = 0;
  /** Its line in the input, from 1, or 0 if the input has no line numbers. */
  line = 0;

  constructor(label: Label) {
    this.label = label;
  }

  get tag(): string {
    return decodeUtf8(this.text, this.tagStart, this.tagEnd);
  }

  /** Copies what it uses of its batch, which is about to be reused. The features go to the end of `kept`. */
  detach(kept: Features): void {
    const firstRun = kept.endRun;
    kept.append(this.features);
    this.features.window(kept, firstRun, kept.endRun);
    if (this.tagStart === this.tagEnd) return;
    this.text = this.text.slice(this.tagStart, this.tagEnd);
    this.tagEnd -= this.tagStart;
    this.tagStart = 0;
  }
}

/** A fault in one line of a multi-line example. Whoever feeds the example adds the place to the message. */
export class LineError extends DataError {
  readonly example: Example;

  constructor(example: Example, message: string) {
    super(message);
    this.example = example;
  }
}

/** One syntax of labels. */
export interface LabelType<Label> {
  /** The word that starts every label of this syntax, which a label given as JSON must be spelt with. */
  readonly keyword?: "ccb" | "slates";
  create(): Label;
  /** Fills in the example's `label` and `labelled`, and its `weight` if that is not 1. There may be no words. */
  parse(words: LabelWords, example: Example<Label>): void;
  /**
   * Shortcuts past `parse` for the usual labels, of which a syntax has at most one. They change nothing and return false
   * where `parse` must read the label, as for any that calls for a warning. The number is NaN unless it is the whole label.
   */
  takeNumber?(number: number, example: Example<Label>): boolean;
  takeIndexed?(label: IndexedLabel, example: Example<Label>): boolean;
  /** The text of a label given to the typed API. Throws a DataError if the value is no such label. */
  spell(value: unknown): string;
}
