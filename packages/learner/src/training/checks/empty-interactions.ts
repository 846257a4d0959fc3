import { nameHashers } from "@leveret/hashing/internal";
import { quoted } from "@leveret/runtime/internal";
import { type Batch, ROW_WIDTH, RUNS_END } from "../../examples/batch.js";
import {
  CONSTANT_LETTER,
  DEFAULT_LETTER,
  letterOf,
  lettersIn,
  spellLetter,
  WILDCARD_LETTER,
} from "../../examples/letters.js";
import { featureOptions, interactionOptions } from "../../options/feature-options.js";
import type { Settings } from "../../options/settings.js";

/** A namespace that an interaction crosses. */
interface Term {
  readonly interaction: string;
  readonly letter: number;
  /** Only where it is given by its full name. */
  readonly full?: { readonly name: string; readonly hash: number };
}

/** Reductions add features of their own to the default namespace, and under the bytes that start no UTF-8 character. */
const comesFromInput = (letter: number): boolean =>
  letter !== WILDCARD_LETTER && letter !== DEFAULT_LETTER && (letter < 0x7f || letter >= 0xc2);

const MAX_LISTED = 12;

/** Notices an interaction that has no features, because no example has one of its namespaces. */
export class EmptyInteractions {
  /** Lines looked at. */
  lines = 0;
  #unseen: Term[];
  readonly #seenLetters = new Set<number>();

  constructor(settings: Settings) {
    const { quadratic, cubic, interactions, fullNameInteractions } = interactionOptions;
    const hashOf = (name: string): number =>
      nameHashers[settings.get(featureOptions.hash)].text(name, settings.get(featureOptions.hashSeed));
    const byLetter = [quadratic, cubic, interactions]
      .flatMap((option) => settings.get(option))
      .flatMap((interaction) => lettersIn(interaction).map((letter): Term => ({ interaction, letter })));
    const byName = settings
      .get(fullNameInteractions)
      .flatMap((interaction) =>
        interaction
          .split("|")
          .map((name): Term => ({ interaction, letter: letterOf(name), full: { name, hash: hashOf(name) } })),
      );
    this.#unseen = [...byLetter, ...byName].filter(({ letter }) => comesFromInput(letter));
  }

  /** Usually true after the first example, and then there is nothing more to do. */
  get hasSeenAll(): boolean {
    return this.#unseen.length === 0;
  }

  add({ rows, features: { runLetters, runNamespaces } }: Batch, from: number, to: number): void {
    this.lines += to - from;
    const end = rows[to * ROW_WIDTH + RUNS_END];
    for (let run = rows[from * ROW_WIDTH + RUNS_END]; run < end && this.#unseen.length > 0; run++) {
      const matches = ({ letter, full }: Term): boolean =>
        letter === runLetters[run] && (!full || full.hash === runNamespaces[run]);
      if (this.#unseen.some(matches)) this.#unseen = this.#unseen.filter((term) => !matches(term));
      this.#seenLetters.add(runLetters[run]);
    }
  }

  /** `namespaces` are names that the input is known to have. `hint` ends the message. */
  warning(namespaces: readonly string[], hint: string): string {
    const [{ interaction, letter, full }] = this.#unseen;
    const missing = full ? `the namespace ${quoted(full.name)}` : `a namespace that starts with ${spellLetter(letter)}`;
    const unnamed = [...this.#seenLetters].filter(
      (seen) => seen !== CONSTANT_LETTER && !namespaces.some((name) => letterOf(name) === seen),
    );
    const seen = [
      ...namespaces.map((name) => (name === "" ? "the default one" : quoted(name))),
      ...unnamed.map((seen) => (seen === DEFAULT_LETTER ? "the default one" : `${spellLetter(seen)}...`)),
    ];
    const list = seen.slice(0, MAX_LISTED).join(", ") + (seen.length > MAX_LISTED ? " and more" : "");
    return (
      `the interaction ${quoted(interaction)} is empty, since no example so far has features in ${missing}; ` +
      `the namespaces seen are: ${list || "none"}${hint}`
    );
  }
}
