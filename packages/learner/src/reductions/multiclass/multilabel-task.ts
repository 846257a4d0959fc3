import { DataError, described } from "@leveret/runtime/internal";
import type { Example, LabelType } from "../../examples/example.js";
import type { LabelWords } from "../../examples/label-words.js";
import { logistic } from "../../losses/links.js";
import type { Layer } from "../../stack/layer.js";
import type { Kind, Stack } from "../../stack/reduction.js";
import type { RunStats } from "../../stack/run-stats.js";
import { type ProgressCells, type Scores, type Task, writeTagAndNewline } from "../../stack/task.js";
import { Byte } from "../../text/byte.js";
import type { Output } from "../../text/output.js";
import { readWholeNumber } from "./class-labels.js";
import { classOptions } from "./class-options.js";

/** A layer that takes the classes that apply to an example, in rising order, and says of each class whether it does. */
export interface MultilabelClassifier extends Layer {
  /** After `run`: each class's score, after and before the link, and the classes that apply. */
  readonly scores: Float32Array;
  readonly rawScores: Float32Array;
  readonly chosen: readonly number[];
  readonly featureCount: number;
  run(example: Example<number[]>, learning: boolean): void;
}

/** `class,class,...`. A comma alone says that no class applies. */
export function multilabels(count: number, needsOrder = true): LabelType<number[]> {
  return {
    create: () => [],

    parse(words: LabelWords, example: Example<number[]>): void {
      const { label } = example;
      label.length = 0;
      example.labelled = words.count === 1;
      if (words.count > 1) words.complain("multilabel-words", () => "the label is ignored; join its classes by commas");
      if (!example.labelled) return;
      const end = words.end(0);
      for (let start = words.start(0), at = start; at <= end; at++) {
        if (at < end && words.bytes[at] !== Byte.Comma) continue;
        if (at > start) label.push(readWholeNumber(words, start, at) >>> 0);
        start = at + 1;
      }
      for (let at = 0; at < label.length; at++) {
        const cause =
          label[at] >= count
            ? `is not from 0 to ${count - 1}`
            : needsOrder && at > 0 && label[at] <= label[at - 1] && "is out of order";
        const lost = needsOrder ? "it and those after it are" : "it is";
        if (cause) words.complain(cause, () => `the class ${label[at]} ${cause}, so ${lost} not learnt`);
      }
    },

    spell(value: unknown): string {
      if (!Array.isArray(value)) throw new DataError(`the label must be an array of classes, got ${described(value)}`);
      for (const item of value) {
        if (Number.isInteger(item) && item >= 0 && item < count) continue;
        throw new DataError(`a class must be a whole number from 0 to ${count - 1}, got ${described(item)}`);
      }
      return [...new Set<number>(value)].sort((a, b) => a - b).join(",") || ",";
    },
  };
}

/** The number of classes that are in only one of two rising lists. */
function differences(one: readonly number[], other: readonly number[]): number {
  let common = 0;
  for (let a = 0, b = 0; a < one.length && b < other.length; ) {
    const order = one[a] - other[b];
    if (order === 0) common++;
    if (order <= 0) a++;
    if (order >= 0) b++;
  }
  return one.length + other.length - 2 * common;
}

type Examples = readonly Example<number[]>[];
const NONE: readonly number[] = [];

class MultilabelTask implements Task<number[], number[]> {
  readonly labels: LabelType<number[]>;
  readonly multiline = false;
  readonly scores: Scores = {
    raw: () => this.#classifier.rawScores,
    probabilities: () => this.#classifier.rawScores.map(logistic),
    needsLogisticLoss: true,
    keyAt: (place) => place,
  };
  readonly #classifier: MultilabelClassifier;
  readonly #givesProbabilities: boolean;

  constructor(classifier: MultilabelClassifier, { settings }: Stack) {
    this.labels = multilabels(classifier.scores.length);
    this.#classifier = classifier;
    this.#givesProbabilities = settings.get(classOptions.probabilities);
  }

  /** With probabilities VW chooses no classes, and so counts every true one as missed. */
  get #chosen(): readonly number[] {
    return this.#givesProbabilities ? NONE : this.#classifier.chosen;
  }

  run([example]: Examples, learning: boolean): void {
    this.#classifier.run(example, learning && example.labelled && !example.heldOut);
  }

  record([{ heldOut, labelled, label, weight }]: Examples, stats: RunStats): void {
    const loss = labelled ? differences(label, this.#chosen) * weight : 0;
    stats.add(heldOut, labelled, loss, weight, this.#classifier.featureCount);
  }

  prediction(): number[] {
    return Array.from(this.#givesProbabilities ? this.#classifier.scores : this.#chosen);
  }

  progress([{ labelled, label }]: Examples): ProgressCells {
    const features = this.#classifier.featureCount;
    return { label: labelled ? label.join(",") : "unknown", prediction: this.#chosen.join(","), features };
  }

  writePrediction([example]: Examples, output: Output): void {
    if (this.#givesProbabilities) {
      for (const [number, probability] of this.#classifier.scores.entries()) {
        output.text(number > 0 ? ` ${number}:` : "0:");
        output.general(probability);
      }
      writeTagAndNewline(example, output);
    }
    output.text(`${this.#chosen.join(",")} `);
    writeTagAndNewline(example, output);
  }
}

export const MULTILABEL: Kind<MultilabelClassifier> = {
  name: "sets of classes",
  task: (top, stack) => new MultilabelTask(top, stack),
};
