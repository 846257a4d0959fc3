import { nearest, OptionError, quoted } from "@leveret/runtime/internal";
import { type Option, type OptionGroup, snakeCase } from "./option.js";
import { vwFlags } from "./vw-flags.js";

/** Finds options by typed name or by flag, and explains a miss. */
export class OptionTable {
  readonly options: readonly Option[];
  readonly #byName: ReadonlyMap<string, Option>;
  readonly #byFlag: ReadonlyMap<string, Option>;
  readonly #elsewhere: ReadonlyMap<string, string>;

  /** `elsewhere` says, for flags that the table lacks, where they are available. Each text follows the flag. */
  constructor(groups: readonly OptionGroup[], elsewhere: ReadonlyMap<string, string> = new Map()) {
    this.#elsewhere = elsewhere;
    this.options = [...new Set(groups.flatMap((group) => Object.values(group)))];
    this.#byName = new Map(this.options.map((option) => [option.name, option]));
    this.#byFlag = new Map(this.options.map((option) => [`--${option.flag}`, option]));
    const hidden = this.options.find((option) => this.#byFlag.get(`--${option.flag}`) !== option);
    if (hidden)
      throw new Error(`--${hidden.flag} is declared twice; its readers must share the one in "${hidden.group}"`);
  }

  named(name: string): Option {
    const option = this.#byName.get(name);
    if (option) return option;
    const flag = `--${snakeCase(name)}`;
    if (this.#elsewhere.has(flag)) throw new OptionError(`${name} ${this.#elsewhere.get(flag)}`);
    if (!this.#byFlag.has(flag) && vwFlags().includes(flag.slice(2))) {
      throw new OptionError(`${name} stands for ${flag}, a VW flag that is not supported here`);
    }
    const guess = this.#byFlag.get(flag)?.name ?? nearest(name, this.#byName.keys());
    throw new OptionError(`unknown option ${quoted(name)}${guess ? `; did you mean ${guess}?` : ""}`);
  }

  /** The option of a flag written with its dashes, such as "-b" or "--passes". */
  flagged(flag: string): Option {
    const option = this.#byFlag.get(flag) ?? this.options.find(({ short }) => short && `-${short}` === flag);
    if (option) return option;
    if (this.#elsewhere.has(flag)) throw new OptionError(`${flag} ${this.#elsewhere.get(flag)}`);
    if (vwFlags().includes(flag.slice(2))) throw new OptionError(`${flag} is a VW flag that is not supported here`);
    const guess = flag.length > 2 ? nearest(flag, this.#byFlag.keys()) : undefined;
    throw new OptionError(`unknown flag ${quoted(flag)}${guess ? `; did you mean ${guess}?` : ""}`);
  }
}
