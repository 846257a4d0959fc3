import type { Example, LabelWords } from "@leveret/learner/internal";
import { DataError } from "@leveret/runtime/internal";
import { type CbLabel, NumberedLabels, readAction } from "./cb-label.js";
import { checkedAction } from "./logged-probability.js";

/** A label may list the actions that were on offer. */
export class LegacyLabels extends NumberedLabels {
  override parse(words: LabelWords, example: Example<CbLabel>, firstWord = 0): void {
    super.parse(words, example, firstWord);
    const { listed } = example.label;
    // One action with a cost is what was taken, out of all.
    if (listed.count === 1 && !Number.isNaN(listed.values[0])) listed.clear();
    const { count, classes, values } = listed;
    listed.clear();
    for (let at = 0; at < count; at++) {
      if (this.has(classes[at])) listed.add(classes[at], values[at]);
      else this.complainOfRange(words, classes[at], "it is not on offer");
    }
  }
}

/** The action of the policy that is evaluated, and then the logged label. */
export class CbEvalLabels extends LegacyLabels {
  override parse(words: LabelWords, example: Example<CbLabel>): void {
    if (words.count < 2) throw new DataError("--eval needs the action to evaluate, and then action:cost:probability");
    example.label.evaluated = readAction(words, words.start(0), words.end(0));
    super.parse(words, example, 1);
    if (example.labelled && !this.has(example.label.evaluated))
      this.complainOfRange(words, example.label.evaluated, "it never matches");
  }

  override spell(value: unknown): string {
    const logged = super.spell(value);
    return `${checkedAction((value as { evaluated: unknown }).evaluated, 1, this.count)} ${logged}`;
  }
}
