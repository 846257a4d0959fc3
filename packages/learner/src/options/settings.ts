import { described, OptionError, quoted } from "@leveret/runtime/internal";
import type { Option, Saved } from "./option.js";
import type { OptionTable } from "./option-table.js";

/** An option is given without any of the options that it refines. */
export class UnusedOptionError extends OptionError {
  readonly option: Option;

  constructor(option: Option, needed: readonly Option[]) {
    super(`--${option.flag} needs ${needed.map(({ flag }) => `--${flag}`).join(" or ")}`);
    // Not enumerable, so that a printed error stays short.
    this.option = option;
    Object.defineProperty(this, "option", { enumerable: false });
  }
}

/** The options that were given, each held as the words that would give it on a command line. */
export class Settings {
  readonly #words = new Map<Option, readonly string[]>();
  #stored: Settings | undefined;

  static fromObject(table: OptionTable, options: object): Settings {
    const settings = new Settings();
    for (const [name, input] of Object.entries(options)) settings.set(table.named(name), input, table);
    return settings;
  }

  /** Gives an option its value from the typed API. `table` is for an option that stands for other flags too. */
  set(option: Option, input: unknown, table?: OptionTable): void {
    if (input === undefined) return;
    const words = option.spell(input as never);
    if (!words) throw new OptionError(`${option.name}: expected ${option.expects}, got ${described(input)}`);
    if (input === true && option.arity === "none") this.add(option);
    for (const word of words) {
      if (typeof word === "string") this.add(option, word, option.name);
      else if (table) this.add(table.flagged(`--${word.flag}`), word.word, option.name);
    }
  }

  /** The typed options that give these settings again. */
  toObject(): Record<string, unknown> {
    const options: Record<string, unknown> = {};
    for (const [option, words] of this.entries("model", "resume", "container", "never")) {
      const name = option.typedAs ?? option.name;
      const input = option.toInput ? option.toInput(words) : inputOf(option, words);
      options[name] = name in options ? [options[name], input].flat() : input;
    }
    return options;
  }

  has(option: Option): boolean {
    return this.#words.has(option);
  }

  /** Whether the model that was loaded has this option. */
  isInherited(option: Option): boolean {
    return this.#stored?.has(option) ?? false;
  }

  get<Value>(option: Option<Value>): Value {
    const words = this.#words.get(option);
    if (!words) return option.fallback;
    return (option.arity === "many" ? words : option.parse(words[0])) as Value;
  }

  /** The options given, among those stored in one of these ways, with their words, in order of flag. */
  entries(...saved: Saved[]): [Option, readonly string[]][] {
    return [...this.#words]
      .filter(([option]) => saved.includes(option.saved))
      .sort(([a], [b]) => (a.flag < b.flag ? -1 : 1));
  }

  /** Gives an option one more word. `asGiven` is how the user named the option. */
  add(option: Option, word = "", asGiven = `--${option.flag}`): void {
    // A zero ends a word in both model formats.
    const value = word.includes("\0") ? undefined : option.parse(word);
    if (value === undefined) throw new OptionError(`${asGiven}: expected ${option.expects}, got ${quoted(word)}`);
    const earlier = this.#words.get(option);
    if (earlier && option.arity === "one" && this.get(option) !== value) {
      throw new OptionError(`${asGiven} is given twice, as ${quoted(earlier[0])} and as ${quoted(word)}`);
    }
    if (earlier && option.arity === "many") (earlier as string[]).push(word);
    else this.#words.set(option, [word]);
  }

  /** Gives an option that another one implies, unless the user has given it. */
  imply(option: Option, word = ""): void {
    if (!this.has(option)) this.add(option, word);
  }

  delete(option: Option): void {
    this.#words.delete(option);
  }

  copy(): Settings {
    const copy = new Settings();
    for (const [option, words] of this.#words) copy.#words.set(option, [...words]);
    return copy;
  }

  /** Adds the settings stored in a model. A value that the model depends on cannot be changed. */
  inherit(stored: Settings): void {
    this.#stored = stored;
    for (const [option, words] of stored.#words) {
      const given = this.#words.get(option);
      if (!given) this.#words.set(option, [...words]);
      else if (option.saved !== "model" || option.overridable) continue;
      else if (option.arity === "many")
        this.#words.set(option, [...given.filter((word) => !words.includes(word)), ...words]);
      else if (this.get(option) !== stored.get(option)) {
        throw new OptionError(`--${option.flag} is ${given[0]}, but the model was trained with ${words[0]}`);
      }
    }
  }

  /** Fails, naming both, if `option` is given together with any of `others`. */
  refuseTogether(option: Option, ...others: Option[]): void {
    const other = others.find((candidate) => this.has(candidate));
    if (other && this.has(option)) throw new OptionError(`--${option.flag} cannot be used with --${other.flag}`);
  }

  /** Fails, naming both, if `option` is given without any of `others`. */
  refuseWithout(option: Option, ...others: Option[]): void {
    if (!this.has(option) || others.some((other) => this.has(other))) return;
    if (![...this.#words.keys()].some(({ uses }) => uses?.includes(option)))
      throw new UnusedOptionError(option, others);
  }
}

function inputOf(option: Option, words: readonly string[]): unknown {
  if (option.arity === "many") return [...words];
  const value = option.parse(words[0]);
  // As it was written, and not rounded to 32 bits.
  return typeof value === "number" ? Number(words[0]) : value;
}
