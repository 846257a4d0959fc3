// ChaCha's ConfigOracle: proposes challengers that differ from the champion by one interaction, and queues them.

import type { RankQuery } from "@leveret/learner/internal";
import { type Features, type Random, SLOT_LETTER, type Stack } from "@leveret/learner/internal";
import { automlOptions } from "../../options/automl-options.js";
import { banditOptions } from "../../options/options.js";
import { SLOT_ID_LETTER } from "../ccb.js";
import { allInteractions, Config, type Interaction, isOptional } from "./config.js";
import type { NamedFields } from "./named-fields.js";

const f32 = Math.fround;
const LETTERS = 256;

interface Waiting {
  priority: number;
  /** Into `configs`. */
  index: number;
}

/** The constant, n-grams and the like are in namespaces that are never crossed. */
const isCrossable = (letter: number): boolean => (letter >= 0x20 && letter <= 0x7e) || letter === SLOT_LETTER;

export class ConfigOracle {
  /** The champion's is first. */
  configs: Config[];
  /** The next to run is last. */
  #queue: Waiting[] = [];
  /** For each namespace, the actions that have had it. */
  readonly #counts = new Float64Array(LETTERS);
  /** For each namespace, the number of the last action that it was counted for. */
  readonly #countedFor = new Float64Array(LETTERS);
  #actions = 0;
  readonly #method: typeof automlOptions.oracleType.fallback;
  readonly #order: number;
  readonly #type: Config["type"];
  readonly #lease: number;
  readonly #favorsPopular: boolean;
  readonly #hasSlots: boolean;
  readonly #random: Random;

  constructor({ settings, random }: Stack) {
    const method = settings.get(automlOptions.oracleType);
    this.#method = method;
    this.#order = method === "qbase_cubic" || settings.get(automlOptions.interactionType) === "cubic" ? 3 : 2;
    this.#type = method === "qbase_cubic" || method === "one_diff_inclusion" ? "Interaction" : "Exclusion";
    this.#lease = settings.get(automlOptions.defaultLease);
    this.#favorsPopular = settings.get(automlOptions.priorityType) === "favor_popular_namespaces";
    this.#hasSlots = settings.has(banditOptions.ccbExploreAdf);
    this.#random = random;
    this.configs = [new Config([], this.#type, this.#lease)];
  }

  /** Counts the namespaces of an event's actions, and returns whether any is new. */
  observe(query: RankQuery): boolean {
    const { count, shared } = query;
    let isNew = false;
    for (let at = 0; at < count; at++) {
      this.#actions++;
      if (this.#count(query.own(at))) isNew = true;
      if (shared && this.#count(shared)) isNew = true;
    }
    return isNew;
  }

  #count({ runLetters, firstRun, endRun }: Features): boolean {
    let isNew = false;
    for (let run = firstRun; run < endRun; run++) {
      const letter = runLetters[run];
      if (!isCrossable(letter) || this.#countedFor[letter] === this.#actions) continue;
      this.#countedFor[letter] = this.#actions;
      if (this.#counts[letter]++ === 0) isNew = true;
    }
    return isNew;
  }

  get #letters(): number[] {
    return [...this.#counts.keys()].filter((letter) => this.#counts[letter] > 0);
  }

  /** A config's interactions among the namespaces seen so far, in VW's order. */
  interactionsOf({ elements, type }: Config, withSlotIds = this.#hasSlots): Interaction[] {
    const letters = this.#letters;
    const excluded = new Set(elements);
    const chosen =
      type === "Exclusion"
        ? allInteractions(letters, this.#order).filter((interaction) => !excluded.has(interaction))
        : [...elements, ...(this.#method === "qbase_cubic" ? allInteractions(letters, 2) : [])];
    const crossed = withSlotIds ? [...chosen, ...allInteractions(letters, 1)] : [];
    return [...chosen, ...crossed.map((interaction) => interaction + String.fromCharCode(SLOT_ID_LETTER))].sort(
      (a, b) => a.length - b.length || (a < b ? -1 : 1),
    );
  }

  /** Queues the champion's challengers. */
  propose(): void {
    const [champion] = this.configs;
    if (this.#method === "champdupe") {
      // For testing the comparison: one challenger has no interactions, and the other the champion's.
      if (this.configs.length === 1) this.#add([new Config([], "Interaction", this.#lease), this.#configOf([])]);
      return;
    }
    const known = new Set(this.configs.map(({ elements }) => elements.join("\0")));
    // As in VW, these two never return to the config that the search began with, unless it was the last champion.
    if (this.#method === "one_diff" || this.#method === "one_diff_inclusion") known.add("");
    const proposed: Config[] = [];
    for (const interaction of this.#differences(champion)) {
      const elements = champion.toggled(interaction);
      if (known.has(elements.join("\0"))) continue;
      known.add(elements.join("\0"));
      proposed.push(this.#configOf(elements));
    }
    this.#add(proposed);
  }

  #configOf(elements: readonly Interaction[]): Config {
    return new Config(elements, this.#type, this.#lease);
  }

  #differences(champion: Config): Interaction[] {
    if (this.#method === "one_diff") return [...this.interactionsOf(champion).filter(isOptional), ...champion.elements];
    const all = allInteractions(this.#letters, this.#order);
    if (this.#method === "one_diff_inclusion") return all;
    // VW shuffles a list of twice the length, whose first half repeats the first interaction.
    const shuffled = [...all.map(() => all[0]), ...all];
    for (let at = 0; at < all.length; at++) {
      const other = Math.floor(f32(this.#random.next() * shuffled.length));
      [shuffled[at], shuffled[other]] = [shuffled[other], shuffled[at]];
    }
    return shuffled;
  }

  #add(configs: readonly Config[]): void {
    const first = this.configs.length;
    this.configs = [...this.configs, ...configs];
    this.#enqueue(configs.map((_, at) => first + at));
  }

  #enqueue(indices: readonly number[]): void {
    for (const index of indices) {
      let priority = 0;
      for (const excluded of this.#favorsPopular ? this.configs[index].elements : []) {
        priority = f32(priority - f32(this.#counts[excluded.charCodeAt(0)]));
      }
      this.#queue.push({ priority, index });
    }
    this.#queue.sort((a, b) => a.priority - b.priority || a.index - b.index);
  }

  /** The index of the config to run next, if any is not running. Once all have had a turn, each gets another. */
  next(): number | undefined {
    if (this.#queue.length === 0) {
      const isIdle = (index: number): boolean => index > 0 && ["New", "Inactive"].includes(this.configs[index].status);
      this.#enqueue([...this.configs.keys()].filter(isIdle));
    }
    return this.#queue.pop()?.index;
  }

  /** Makes this config the champion and the champion the first challenger, and forgets the rest. */
  promote(winner: number): void {
    const { configs } = this;
    const others = this.#method === "champdupe" ? configs.slice(1).filter((config) => config !== configs[winner]) : [];
    for (const config of others) config.status = "Inactive";
    this.configs = [configs[winner], configs[0], ...others];
    this.#queue = [];
    this.propose();
  }

  /** The part of a model before the running models' statistics. */
  state(fields: NamedFields): void {
    const inUse = fields.number("_valid_config_size", "uint64", this.configs.length);
    const counts = this.#letters.map((letter): [number, number] => [letter, this.#counts[letter]]);
    const describeLetter = (key: NamedFields, letter: number): number => key.number("", "uint8", letter);
    for (const [letter, count] of fields.under("_ns_counter").map(counts, 0, describeLetter, "uint64")) {
      this.#counts[letter] = count;
    }
    const configs = fields.under("_configs").list(
      this.configs,
      () => this.#configOf([]),
      (item, config) => config.state(item),
    );
    fields.require(inUse > 0 && inUse <= configs.length, "the number of configs is out of range");
    this.configs = configs.slice(0, inUse);
  }

  /** The part after them. */
  queueState(fields: NamedFields): void {
    const describe = (item: NamedFields, waiting: Waiting): Waiting => {
      const priority = item.number(".first", "float32", waiting.priority);
      const index = item.number(".second", "uint64", waiting.index);
      item.require(index < this.configs.length, "the config does not exist");
      return { priority, index };
    };
    const blank = (): Waiting => ({ priority: 0, index: 0 });
    this.#queue = fields.under("_index_queue").list(this.#queue.toReversed(), blank, describe).reverse();
  }
}
