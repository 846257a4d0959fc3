import { DataError, decodeUtf8, quoted } from "@leveret/runtime/internal";
import type { Example, LabelType } from "../../examples/example.js";
import type { LabelWords } from "../../examples/label-words.js";
import { Byte } from "../../text/byte.js";
import type { ClassSet } from "./class-set.js";

export interface ClassLabel {
  /** NaN if there is none. */
  value: number;
}

/** The whole number in part of a label. */
export function readWholeNumber({ bytes }: LabelWords, start: number, end: number): number {
  const isNegative = bytes[start] === Byte.Minus;
  const first = isNegative || bytes[start] === Byte.Plus ? start + 1 : start;
  let number = 0;
  let at = first;
  for (; at < end && bytes[at] >= Byte.Zero && bytes[at] <= Byte.Nine; at++) {
    number = 10 * number + bytes[at] - Byte.Zero;
  }
  if (at < end || at === first || number >= 2 ** 31) {
    const text = quoted(decodeUtf8(bytes, start, end));
    throw new DataError(`the class ${text} is not a whole number below 2^31; for names, use --named_labels`);
  }
  return isNegative ? 0 - number : number;
}

/** `class importance`, each optional from the right. */
export function classLabels(classes: ClassSet): LabelType<ClassLabel> {
  return {
    create: () => ({ value: Number.NaN }),
    spell: (value) => classes.spell(value),
    takeIndexed({ index, cost }, example): boolean {
      if (classes.names || !Number.isNaN(cost)) return false;
      example.label.value = index;
      example.labelled = true;
      return true;
    },
    parse(words: LabelWords, example: Example<ClassLabel>): void {
      const { count } = words;
      if (count > 2) throw new DataError(`the label has ${count} words, where "class importance" has at most 2`);
      let value = Number.NaN;
      if (count > 0 && classes.names) value = classes.read(words, words.start(0), words.end(0));
      else if (count > 0) value = readWholeNumber(words, words.start(0), words.end(0));
      if (value === -1) {
        words.complain("class-minus-one", () => "the class -1 is read as no label; number the classes from 0 or 1");
        value = Number.NaN;
      }
      example.label.value = value;
      example.labelled = !Number.isNaN(value);
      if (count < 2) return;
      const weight = words.number(1, "importance");
      if (weight < 0) words.complain("negative", () => `the importance ${words.text(1)} is negative, and reads as 0`);
      example.weight = Math.max(weight, 0);
    },
  };
}
