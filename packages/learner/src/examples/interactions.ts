import { nameHashers } from "@leveret/hashing/internal";
import { OptionError, quoted } from "@leveret/runtime/internal";
import type { ExpansionRules } from "./feature-rules.js";
import { type Features, UNNAMED } from "./features.js";
import { compareTerms, normalized, sortedTerms, type Terms, withoutWildcards } from "./interaction-terms.js";
import { letterOf, lettersIn, SLOT_LETTER, WILDCARD_LETTER } from "./letters.js";

export const MAX_ORDER = 32;

/** Groups of features are numbered: first the letters, then the namespaces that are named in full. */
export const FIRST_NAMED_GROUP = 256;

const namedKey = (letter: number, hash: number): number => letter * 2 ** 32 + (hash >>> 0);
const NAMED_WILDCARD = namedKey(WILDCARD_LETTER, WILDCARD_LETTER);

/** Wildcards skip the constant and the other namespaces that VW itself adds, apart from a bandit's slots. */
const matchesWildcard = (letter: number): boolean => (letter >= 0x20 && letter <= 0x7e) || letter === SLOT_LETTER;

/** The interactions that the options ask for, with wildcards filled in as namespaces are seen. */
export class Interactions {
  /** Each interaction as the groups that it crosses. */
  plan: readonly Terms[] = [];
  /** The namespaces behind the groups from `FIRST_NAMED_GROUP` on. */
  named: readonly { letter: number; hash: number }[] = [];
  readonly permutations: boolean;
  isEmpty: boolean;
  readonly #keepDuplicates: boolean;
  readonly #byLetter: readonly Terms[];
  readonly #byName: readonly Terms[];
  #lastLetter: number | undefined;
  #isReplaced = false;
  #fullPlan: readonly Terms[] = [];
  #literalPlan: readonly Terms[] = [];
  #seenLetters: Uint8Array | undefined;
  readonly #seenNames: Set<number> | undefined;

  constructor(rules: ExpansionRules) {
    this.permutations = rules.permutations;
    this.#keepDuplicates = rules.keepDuplicates;
    const byLetter = [
      ...interactionsByLetter(rules, "quadratic", 2, 2),
      ...interactionsByLetter(rules, "cubic", 3, 3),
      ...interactionsByLetter(rules, "interactions", 2, MAX_ORDER),
    ];
    this.#byLetter = normalized(byLetter.sort(compareTerms), this.#keepDuplicates);

    const hasher = nameHashers[rules.hash];
    const keyOf = (name: string): number =>
      name === ":" ? NAMED_WILDCARD : namedKey(letterOf(name), hasher.text(name, rules.seed));
    const byName = rules.fullNames.map((word) => sortedTerms(word.split("|", MAX_ORDER + 1).map(keyOf)));
    if (byName.some((terms) => terms.length > MAX_ORDER))
      throw new OptionError(`an interaction has over ${MAX_ORDER} terms`);
    this.#byName = byName.sort(compareTerms);

    this.isEmpty = byLetter.length + byName.length === 0;
    if (byLetter.some((terms) => terms.includes(WILDCARD_LETTER))) this.#seenLetters = new Uint8Array(256);
    if (byName.some((terms) => terms.includes(NAMED_WILDCARD))) this.#seenNames = new Set();
    this.#makePlan();
  }

  /** Crosses every namespace and every interaction with one more namespace, whose hash is its letter; or stops that. */
  crossAllWith(letter: number | undefined): void {
    if (letter === this.#lastLetter) return;
    this.#lastLetter = letter;
    this.isEmpty = false;
    this.#seenLetters ??= new Uint8Array(256);
    this.#makePlan();
  }

  /** Uses these interactions from now on, whatever the options ask for. */
  replace(plan: readonly Terms[]): void {
    this.plan = this.#fullPlan = this.#literalPlan = plan;
    this.isEmpty = false;
    this.#isReplaced = true;
  }

  /** VW measures a bandit's confidence without the interactions that have wildcards. */
  useWildcards(isOn: boolean): void {
    this.plan = isOn ? this.#fullPlan : this.#literalPlan;
  }

  /** Otherwise `prepare` has nothing to do. */
  get hasWildcards(): boolean {
    return this.#seenLetters !== undefined || this.#seenNames !== undefined;
  }

  /** Brings the plan up to date for an example. */
  prepare(features: Features): void {
    if (!this.#noteNamespaces(features)) return;
    try {
      this.#makePlan();
    } catch {
      // Earlier examples' namespaces are remembered only to save work, and must not count against this one.
      this.#forget();
      this.#noteNamespaces(features);
      try {
        this.#makePlan();
      } catch (error) {
        this.#forget();
        throw error;
      }
    }
  }

  #forget(): void {
    this.#seenLetters?.fill(0);
    this.#seenNames?.clear();
  }

  #noteNamespaces({ firstRun, endRun, runLetters, runNamespaces }: Features): boolean {
    const letters = this.#seenLetters;
    const names = this.#seenNames;
    let isNew = false;
    for (let run = firstRun; letters && run < endRun; run++) {
      isNew ||= letters[runLetters[run]] === 0;
      letters[runLetters[run]] = 1;
    }
    for (let run = firstRun; names && run < endRun; run++) {
      const key = namedKey(runLetters[run], runNamespaces[run]);
      if (runNamespaces[run] === UNNAMED || names.has(key)) continue;
      isNew = true;
      names.add(key);
    }
    return isNew;
  }

  #makePlan(): void {
    if (this.#isReplaced) return;
    const keep = this.#keepDuplicates;
    const letters = [...(this.#seenLetters ?? [])].flatMap((seen, letter) =>
      seen && matchesWildcard(letter) ? [letter] : [],
    );
    const last = this.#lastLetter;
    const asked =
      last === undefined
        ? this.#byLetter
        : [...this.#byLetter, ...lengthened(this.#byLetter, last), [WILDCARD_LETTER, last]];
    const byLetter = asked.flatMap((terms) => {
      const isPair = terms.filter((term) => term === WILDCARD_LETTER).length === 2;
      return withoutWildcards(terms, WILDCARD_LETTER, letters, keep ? "any" : isPair ? "rising" : "falling");
    });
    if (this.#seenLetters) byLetter.sort(compareTerms);

    const names = sortedTerms([...(this.#seenNames ?? [])]);
    const filled = this.#byName.flatMap((terms) =>
      withoutWildcards(terms, NAMED_WILDCARD, names, keep ? "any" : "falling"),
    );
    let byName = normalized(filled, keep);
    if (last !== undefined) {
      byName = [...byName, ...lengthened(byName, namedKey(last, last))];
      if (this.#seenNames) byName = normalized([...byName, ...names.map((key) => [key, namedKey(last, last)])], keep);
    }
    const groups = new Map([...new Set(byName.flat())].map((key, index) => [key, FIRST_NAMED_GROUP + index]));
    this.named = [...groups.keys()].map((key) => ({ letter: Math.floor(key / 2 ** 32), hash: key | 0 }));
    const named = byName.map((terms) => terms.map((key) => groups.get(key) as number));
    this.plan = this.#fullPlan = [...normalized(byLetter, keep), ...named];
    this.#literalPlan = [
      ...asked.filter((terms) => !terms.includes(WILDCARD_LETTER)),
      ...(this.#seenNames ? [] : named),
    ];
  }
}

/** Each interaction with one more term and, as in VW, once again as it is. */
function lengthened(interactions: readonly Terms[], term: number): Terms[] {
  return interactions.flatMap((terms) => [[...terms, term], terms]);
}

function interactionsByLetter(
  rules: ExpansionRules,
  flag: "quadratic" | "cubic" | "interactions",
  least: number,
  most: number,
): Terms[] {
  return rules[flag].map((word) => {
    const letters = lettersIn(word);
    if (letters.length >= least && letters.length <= most) return letters;
    const count = least === most ? least : `${least} to ${most}`;
    throw new OptionError(`--${flag}: expected the first letters (bytes) of ${count} namespaces, got ${quoted(word)}`);
  });
}
