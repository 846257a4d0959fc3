import { nameHashers } from "@leveret/hashing/internal";
import { DataError, decodeUtf8, described, OptionError, quoted } from "@leveret/runtime/internal";
import type { LabelWords } from "../../examples/label-words.js";
import type { ModelFields } from "../../model/fields.js";
import type { Option } from "../../options/option.js";
import type { Stack } from "../../stack/reduction.js";
import { Byte } from "../../text/byte.js";
import type { Output } from "../../text/output.js";
import { classOptions } from "./class-options.js";

const FROM_0 =
  "a label shows that the classes count from 0; say --indexing 0, for until then, and in a VW model, they count from 1";
const SHIFTED_NAMES =
  "an unknown name has become a class of its own, as in VW, in place of the last one; --indexing 1 prevents that";

/** The classes of a learner: how many there are, whether they count from 0 or 1, and any names that they have. */
export class ClassSet {
  readonly count: number;
  readonly names: readonly string[] | undefined;
  /** The number of the first class. It is 1 until a label shows otherwise. */
  first: number;
  /** Whether `first` is final. */
  isSettled: boolean;
  readonly #stack: Stack;
  readonly #numbers: ReadonlyMap<string, number>;

  /** `option` gives the count. */
  constructor(stack: Stack, option: Option<number | undefined>) {
    const { settings } = stack;
    this.#stack = stack;
    this.count = settings.get(option) as number;
    this.names = settings.get(classOptions.namedLabels)?.split(",");
    this.#numbers = new Map(this.names?.map((name, index) => [name, index + 1]));
    this.first = settings.get(classOptions.indexing) ?? 1;
    this.isSettled = settings.has(classOptions.indexing);
    if (!this.names) return;
    if (this.first === 0) throw new OptionError("--named_labels cannot be used with --indexing 0");
    const repeated = this.names.find((name, index) => this.#numbers.get(name) !== index + 1);
    if (repeated) throw new OptionError(`--named_labels has ${quoted(repeated)} twice`);
    if (this.names.length !== this.count) {
      throw new OptionError(`--named_labels has ${this.names.length} names, but --${option.flag} is ${this.count}`);
    }
  }

  get last(): number {
    return this.first + this.count - 1;
  }

  has(number: number): boolean {
    return number >= this.first && number <= this.last;
  }

  /** The first label that is 0 or `count` tells where the classes start. */
  observe(number: number): void {
    if (this.isSettled || (number !== 0 && number !== this.count)) return;
    this.first = Math.min(number, 1);
    this.isSettled = true;
    if (number === 0) this.#stack.advise("from-0", this.names ? SHIFTED_NAMES : FROM_0);
  }

  /** Whether `number` is a class, or would be once observed. Complains if not. */
  admits(number: number): boolean {
    if (this.has(number)) return true;
    if (number === 0 && !this.isSettled) {
      if (!this.names) this.#stack.advise("from-0", FROM_0);
      return true;
    }
    // An unknown name has been complained of already.
    if (this.names) return false;
    const hint = number === 0 ? "; if the classes count from 0, say --indexing 0" : "";
    this.#stack.complain("class-range", () => `the class ${number} is not from ${this.first} to ${this.last}${hint}`);
    return false;
  }

  /** The class that part of a label names. An unknown name is 0. */
  read(words: LabelWords, start: number, end: number): number {
    if (!this.names) {
      // As in VW, a word is hashed to a number.
      const number = nameHashers.strings.bytes(words.bytes, start, end, 0) >>> 0;
      if (number > this.last && words.bytes[start] > Byte.Nine) {
        const word = quoted(decodeUtf8(words.bytes, start, end));
        words.complain("class-name", () => `the class ${word} is not a number; for names, use --named_labels`);
      }
      return number;
    }
    const name = decodeUtf8(words.bytes, start, end);
    const number = this.#numbers.get(name);
    if (number === undefined) words.complain("class-name", () => `${quoted(name)} is not one of --named_labels`);
    return number ?? 0;
  }

  /** The text of a class given to the typed API. */
  spell(value: unknown): string {
    if (this.names ? this.#numbers.has(value as string) : Number.isInteger(value) && (value as number) >= 0) {
      return String(value);
    }
    const expected = this.names ? "one of namedLabels" : `a whole number from ${this.first} to ${this.last}`;
    throw new DataError(`a class must be ${expected}, got ${described(value)}`);
  }

  /** A class as the user knows it. */
  shown(number: number): number | string {
    return this.names ? (this.names[number - 1] ?? "unknown") : number;
  }

  /** The name or number of the class at a place, counted from 0. */
  keyAt(place: number): number | string {
    return this.names?.[place] ?? this.first + place;
  }

  write(number: number, output: Output): void {
    if (this.names) output.text(this.names[number - 1] ?? "");
    else output.digits(number);
  }

  extraState(fields: ModelFields): void {
    const first = fields.field("", "uint8", this.first);
    const isSettled = fields.field("", "uint8", Number(this.isSettled)) === 1;
    if (this.isSettled) return;
    this.first = first;
    this.isSettled = isSettled;
  }
}
