import { DataError } from "@leveret/runtime/internal";
import { detached } from "./levels.js";

const MAX_TERMS = 16_000_000;

/**
 * Numbers distinct terms in order of first occurrence, by open addressing. Unlike a `Map`, it looks up a substring
 * without making a string of it, and holds no object for the garbage collector to visit but the terms themselves.
 */
export class TermIndex {
  readonly terms: string[];
  /** Pairs of a term's hash and its number plus one; zeros where vacant. */
  #slots: Int32Array;
  /** Keeps anyone from preparing terms that all collide. No result depends on it. */
  readonly #seed = (Math.random() * 2 ** 32) | 0;

  constructor(terms: readonly string[] = []) {
    this.#slots = new Int32Array(4 * 2 ** Math.ceil(Math.log2(terms.length + 256)));
    this.terms = [...terms];
    for (let number = 0; number < terms.length; number++) {
      const hash = this.#hash(terms[number], 0, terms[number].length);
      const at = this.#find(terms[number], 0, terms[number].length, hash);
      this.#slots[at] = hash;
      this.#slots[at + 1] = number + 1;
    }
  }

  /** -1 for a term that has not been added. */
  indexOf(term: string): number {
    return this.#slots[this.#find(term, 0, term.length, this.#hash(term, 0, term.length)) + 1] - 1;
  }

  /** The number of the term from `start` up to `end`, which is added if it is new. */
  add(text: string, start: number, end: number): number {
    const hash = this.#hash(text, start, end);
    const at = this.#find(text, start, end, hash);
    if (this.#slots[at + 1] !== 0) return this.#slots[at + 1] - 1;
    const count = this.terms.push(detached(text.slice(start, end)));
    if (count > MAX_TERMS) throw new DataError(`there are over ${MAX_TERMS} distinct terms; hash them instead`);
    this.#slots[at] = hash;
    this.#slots[at + 1] = count;
    if (4 * count > this.#slots.length) this.#grow();
    return count - 1;
  }

  /** FNV-1a, with its high bits folded into the low ones that choose the slot. */
  #hash(text: string, start: number, end: number): number {
    let hash = this.#seed;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
    return hash ^ (hash >>> 15);
  }

  /** Where the term is, or else where it belongs. */
  #find(text: string, start: number, end: number, hash: number): number {
    const slots = this.#slots;
    const mask = slots.length - 2;
    for (let at = (hash << 1) & mask; ; at = (at + 2) & mask) {
      if (slots[at + 1] === 0) return at;
      if (slots[at] === hash && matches(this.terms[slots[at + 1] - 1], text, start, end)) return at;
    }
  }

  #grow(): void {
    const old = this.#slots;
    const slots = new Int32Array(2 * old.length);
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let at = (old[from] << 1) & mask;
      while (slots[at + 1] !== 0) at = (at + 2) & mask;
      slots[at] = old[from];
      slots[at + 1] = old[from + 1];
    }
    this.#slots = slots;
  }
}

function matches(term: string, text: string, start: number, end: number): boolean {
  if (term.length !== end - start) return false;
  if (term.length === text.length) return term === text;
  for (let k = 0; k < term.length; k++) if (term.charCodeAt(k) !== text.charCodeAt(start + k)) return false;
  return true;
}
