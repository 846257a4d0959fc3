import { GRAM_MULTIPLIER, type NameHasher, nameHashers } from "@leveret/hashing/internal";
import { decodeUtf8, grown, writeUtf8 } from "@leveret/runtime/internal";
import { Byte } from "../text/byte.js";
import type { Entry } from "./dictionary.js";
import type { FeatureRules } from "./feature-rules.js";
import { type FeatureName, Features } from "./features.js";
import { DEFAULT_LETTER, lettersIn } from "./letters.js";

export const AFFIX_LETTER = 132;
export const SPELLING_LETTER = 133;
export const DICTIONARY_LETTER = 135;
const AFFIX_MULTIPLIER = 13903957;

interface Affix {
  readonly length: number;
  readonly isPrefix: boolean;
  /** Tells this affix from another with the same letters. */
  readonly multiplier: number;
}

/** From a word such as "+2a,-3". VW makes the last one first. */
function affixesByLetter(word: string | undefined): Affix[][] {
  const byLetter = Array.from({ length: 256 }, (): Affix[] => []);
  for (const part of word?.split(",") ?? []) {
    const [digit, letter = DEFAULT_LETTER] = lettersIn(part.replace(/^[+-]/, ""));
    const [length, isPrefix] = [digit - Byte.Zero, !part.startsWith("-")];
    const multiplier = (AFFIX_MULTIPLIER + Math.imul(2 * length + Number(isPrefix), GRAM_MULTIPLIER)) | 0;
    byLetter[letter].unshift({ length, isPrefix, multiplier });
  }
  return byLetter;
}

/** What each byte becomes in a word's spelling: Abc.12% is Aaa.00#. */
const SHAPES = Uint8Array.from({ length: 256 }, (_, byte) => {
  const kind = [/\d/, /[a-z]/, /[A-Z]/, /\./].findIndex((pattern) => pattern.test(String.fromCharCode(byte)));
  return "#0aA.".charCodeAt(kind + 1);
});

/** Makes the features of `--affix`, `--spelling` and `--dictionary` from names, and holds them until their namespace closes. */
export class AffixSpellingFeatures {
  readonly affixes = new Features();
  readonly spellings = new Features();
  readonly entries = new Features();
  readonly #dictionaries: readonly { letter: number; words: ReadonlyMap<string, Entry> }[];
  readonly #affixesOf: readonly (readonly Affix[])[];
  readonly #isSpelt = new Uint8Array(256);
  readonly #letters: Uint8Array;
  readonly #hasher: NameHasher;
  #word = new Uint8Array(64);
  #shape = new Uint8Array(64);

  /** `letters` gives each letter as `--redefine` leaves it. */
  constructor({ affix, spelling, dictionaries = [], hash, names }: FeatureRules, letters: Uint8Array) {
    this.#affixesOf = affixesByLetter(affix);
    for (const word of spelling) this.#isSpelt[word.startsWith("_") ? DEFAULT_LETTER : lettersIn(word)[0]] = 1;
    this.#dictionaries = dictionaries.map(({ letter, entries }) => ({ letter, words: new Map(entries) }));
    this.#letters = letters;
    this.#hasher = nameHashers[hash];
    if (names) [this.affixes.names, this.spellings.names, this.entries.names] = [[], [], []];
  }

  clear(): void {
    this.affixes.clear();
    this.spellings.clear();
    this.entries.clear();
  }

  addText(name: string, value: number, letter: number, namespace: number): void {
    this.#word = grown(this.#word, 3 * name.length);
    this.add(this.#word, 0, writeUtf8(name, this.#word, 0), value, letter, namespace);
  }

  add(bytes: Uint8Array, start: number, end: number, value: number, written: number, namespace: number): void {
    const { affixes, spellings } = this;
    const letter = this.#letters[written];
    for (const { length, isPrefix, multiplier } of this.#affixesOf[letter]) {
      if (end === start) break;
      const from = isPrefix ? start : Math.max(start, end - length);
      const to = Math.min(end, from + length);
      const name =
        affixes.names && nameOf("affix", letter, "", `${isPrefix ? "+" : "-"}${length}=${decodeUtf8(bytes, from, to)}`);
      affixes.add(Math.imul(this.#hasher.bytes(bytes, from, to, namespace), multiplier), value, name);
    }
    for (const dictionary of this.#dictionaries)
      if (dictionary.letter === letter) this.#addEntry(dictionary.words, decodeUtf8(bytes, start, end), letter);
    if (this.#isSpelt[letter] === 0) return;
    this.#shape = grown(this.#shape, end - start);
    const shape = this.#shape;
    for (let at = start; at < end; at++) shape[at - start] = SHAPES[bytes[at]];
    const name = spellings.names && nameOf("spelling", letter, "_", decodeUtf8(shape, 0, end - start));
    spellings.add(nameHashers.strings.bytes(shape, 0, end - start, namespace), value, name);
  }

  #addEntry(words: ReadonlyMap<string, Entry>, word: string, letter: number): void {
    const { entries } = this;
    for (const [hash, value] of words.get(word) ?? [])
      entries.add(hash, value, entries.names && nameOf("dictionary", letter, "_", `${word}=${hash >>> 0}`));
  }
}

function nameOf(namespace: string, letter: number, joint: string, form: string): FeatureName {
  return { namespace, name: letter === DEFAULT_LETTER ? form : String.fromCharCode(letter) + joint + form };
}
