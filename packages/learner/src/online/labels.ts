import { DataError, described } from "@leveret/runtime/internal";

/** A class. Labels with the same text, such as 1 and "1", are the same class. */
export type ClassLabel = boolean | string | number;

export interface ClassPrediction<Label extends ClassLabel = ClassLabel> {
  /** The most probable class. Undefined until the model knows of one. */
  readonly label: Label | undefined;
  /** The probability of each known class, under its label as text. They sum to 1. */
  readonly probabilities: Record<string, number>;
}

export const MAX_CLASSES = 4096;
/** Leaves room, in 32-bit weights, for the differences of labels. */
const MAX_NUMBER = 1e30;

export const isClassLabel = (label: unknown): label is ClassLabel =>
  typeof label === "boolean" || typeof label === "string" || Number.isFinite(label);

export const isNumberLabel = (label: unknown): label is number =>
  typeof label === "number" && Math.abs(label) <= MAX_NUMBER;

export const CLASS_LABEL = "a boolean, a string or a finite number";
export const NUMBER_LABEL = "a number between -1e30 and 1e30";

export function checkNumber(value: unknown, name: string): void {
  if (!isNumberLabel(value)) throw new DataError(`the ${name} must be ${NUMBER_LABEL}, got ${described(value)}`);
}

/** Numbers the classes in the order in which they come. */
export class Classes {
  readonly labels: ClassLabel[] = [];
  readonly names: string[] = [];
  readonly #indices = new Map<string, number>();

  constructor(labels: readonly ClassLabel[] = []) {
    for (const label of labels) this.add(label);
  }

  /** Throws unless the label is a class already, or can become one. */
  check(label: unknown): void {
    if (!isClassLabel(label)) throw new DataError(`the label must be ${CLASS_LABEL}, got ${described(label)}`);
    if (this.labels.length >= MAX_CLASSES && this.indexOf(label) === undefined) {
      throw new DataError(`the label ${described(label)} would make more than ${MAX_CLASSES} classes`);
    }
  }

  indexOf(label: ClassLabel): number | undefined {
    return this.#indices.get(String(label));
  }

  add(label: ClassLabel): number {
    this.#indices.set(String(label), this.labels.length);
    this.names.push(String(label));
    return this.labels.push(label) - 1;
  }

  /** From a probability for each class. */
  prediction(values: ArrayLike<number>): ClassPrediction {
    const { names, labels } = this;
    let probabilities: Record<string, number> = {};
    let best = 0;
    for (let at = 0; at < names.length; at++) {
      // Assigning to this name would set the prototype.
      if (names[at] === "__proto__") probabilities = { ...probabilities, [names[at]]: values[at] };
      else probabilities[names[at]] = values[at];
      if (values[at] > values[best]) best = at;
    }
    return { label: labels[best], probabilities };
  }
}
