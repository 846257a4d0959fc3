// VW identifies a namespace by its first byte, its `namespace_index`. This code calls that the letter.
import { encodeUtf8 } from "@leveret/runtime/internal";

export const DEFAULT_LETTER = 0x20;
export const WILDCARD_LETTER = 0x3a;
export const CONSTANT_LETTER = 128;
/** Stands for the default namespace of a bandit's slot. */
export const SLOT_LETTER = 139;

export function letterOf(namespace: string): number {
  if (namespace === "") return DEFAULT_LETTER;
  const first = namespace.charCodeAt(0);
  return first < 0x80 ? first : encodeUtf8(namespace.slice(0, 2))[0];
}

/** The letters in an option's word, where `\x20` and the like stand for any byte. */
export function lettersIn(word: string): number[] {
  const parts = word.split(/\\x([0-9a-f]{2})/i);
  return parts.flatMap((part, index) => (index % 2 === 1 ? [Number.parseInt(part, 16)] : [...encodeUtf8(part)]));
}

/** A letter as it is written in an option. */
export function spellLetter(letter: number): string {
  return letter > 0x20 && letter < 0x7f ? String.fromCharCode(letter) : `\\x${letter.toString(16).padStart(2, "0")}`;
}

/** A table with 1 at every letter in `words`. */
export function letterSet(words: readonly string[]): Uint8Array {
  const set = new Uint8Array(256);
  for (const letter of words.flatMap(lettersIn)) set[letter] = 1;
  return set;
}

/** A count for each letter, from words such as "2" (every namespace) and "a3". Later words win. */
export function countsByLetter(words: readonly string[], fallback = 0): Int32Array {
  const counts = new Int32Array(256).fill(fallback);
  for (const word of words) {
    const [first, ...digits] = lettersIn(word);
    if (/^\d/.test(word)) counts.fill(Number(word));
    else counts[first] = Number(String.fromCharCode(...digits)) || 0;
  }
  return counts;
}

/** What each letter becomes under `--redefine` words such as "n:=ab". As in VW, the default namespace stays itself. */
export function redefinedLetters(words: readonly string[]): Uint8Array {
  const letters = Uint8Array.from({ length: 256 }, (_, letter) => letter);
  for (const word of words) {
    const operator = word.indexOf(":=");
    const [target = DEFAULT_LETTER] = lettersIn(word.slice(0, operator));
    for (const source of lettersIn(word.slice(operator + 2))) {
      if (source === WILDCARD_LETTER) letters.fill(target);
      else letters[source] = target;
    }
  }
  letters[DEFAULT_LETTER] = DEFAULT_LETTER;
  return letters;
}
