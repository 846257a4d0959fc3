import { quoted } from "@leveret/runtime/internal";
import { letterSet, spellLetter } from "./letters.js";

/** Notices when a letter in an interaction, such as the u of `-q ua`, matches two namespaces, such as user and url. */
export class CrossedLetters {
  /** Incremented whenever the answers of `isNewNamespace` may have changed. */
  notes = 0;
  readonly #watched: Uint8Array;
  readonly #hashes = new Int32Array(256);
  readonly #names: (string | undefined)[] = new Array(256).fill(undefined);
  readonly #advise: (kind: string, message: string) => void;

  constructor(interactions: readonly string[], advise: (kind: string, message: string) => void) {
    this.#watched = letterSet(interactions);
    this.#advise = advise;
  }

  /** Whether `note` must be called for this namespace. Cheap, so that a parser need not decode every name. */
  isNewNamespace(letter: number, hash: number): boolean {
    return this.#watched[letter] === 1 && (this.#hashes[letter] !== hash || this.#names[letter] === undefined);
  }

  /** Fills in tables by letter from which assembly/scanner answers `isNewNamespace`. */
  describe(watched: Int32Array, hashes: Int32Array): void {
    watched.set(this.#watched.map((isWatched, letter) => isWatched * (this.#names[letter] === undefined ? 2 : 1)));
    hashes.set(this.#hashes);
  }

  note(letter: number, hash: number, name: string): void {
    this.notes++;
    const first = this.#names[letter];
    this.#hashes[letter] = hash;
    this.#names[letter] = name;
    if (first === undefined) return;
    this.#watched[letter] = 0;
    this.#advise(
      `crossed-${letter}`,
      `the letter ${spellLetter(letter)} in an interaction crosses both ${quoted(first)} and ${quoted(name)}; ` +
        "to cross only one, give the interaction by full names",
    );
  }
}
