import { SLOT_LETTER } from "@leveret/learner/internal";
import { SLOT_ID_LETTER } from "../ccb.js";
import type { NamedFields } from "./named-fields.js";

/** The namespaces that an interaction crosses, one character for each. Such strings sort as VW sorts interactions. */
export type Interaction = string;

export const lettersOf = (interaction: Interaction): number[] => Array.from(interaction, (one) => one.charCodeAt(0));

/** The interactions of a slot's own features are in every config. */
export const isOptional = (interaction: Interaction): boolean =>
  lettersOf(interaction).every((letter) => letter !== SLOT_LETTER && letter !== SLOT_ID_LETTER);

/** Every choice of `order` of these sorted letters, with repeats. */
export function allInteractions(letters: readonly number[], order: number): Interaction[] {
  if (order === 0) return [""];
  return letters.flatMap((letter, at) =>
    allInteractions(letters.slice(at), order - 1).map((rest) => String.fromCharCode(letter) + rest),
  );
}

const STATES = ["New", "Live", "Inactive", "Removed"] as const;
const TYPES = ["Exclusion", "Interaction"] as const;

/** A set of interactions to try. */
export class Config {
  /** Sorted. They are all that it has or, under "Exclusion", all that it lacks. */
  elements: readonly Interaction[];
  type: (typeof TYPES)[number];
  /** The events that it may run for before its place is reconsidered. */
  lease: number;
  status: (typeof STATES)[number] = "New";

  constructor(elements: readonly Interaction[], type: Config["type"], lease: number) {
    this.elements = elements;
    this.type = type;
    this.lease = lease;
  }

  /** Its elements, with this one added or else removed. */
  toggled(interaction: Interaction): readonly Interaction[] {
    const { elements } = this;
    if (elements.includes(interaction)) return elements.filter((other) => other !== interaction);
    return isOptional(interaction) ? [...elements, interaction].sort() : elements;
  }

  state(fields: NamedFields): this {
    this.elements = fields.under("_exclusions").list(
      this.elements,
      () => "",
      (element, interaction) => {
        const describe = (letter: NamedFields, code: number): number => letter.number("", "uint8", code);
        const letters = element.list(lettersOf(interaction), () => 0, describe);
        element.require(letters.length === 2 || letters.length === 3, "an interaction does not have 2 or 3 terms");
        return String.fromCharCode(...letters);
      },
    );
    this.lease = fields.number("_lease", "uint64", this.lease);
    this.status = fields.choice("_state", STATES, this.status);
    this.type = fields.choice("_type", TYPES, this.type);
    return this;
  }
}
