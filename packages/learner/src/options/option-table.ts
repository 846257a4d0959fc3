import { nearest, OptionError, quoted } from "@leveret/runtime/internal";
import { type Option, type OptionGroup, snakeCase } from "./option.js";
import { vwFlags } from "./vw-flags.js";

/** A reduction that is exported as `name` from `leveret/NAME`, and its flags without their dashes. */
export interface OptionalImport {
  readonly name: string;
  readonly flags: readonly string[];
}

/** Finds options by typed name or by flag, and explains a miss. */
export class OptionTable {
  readonly options: readonly Option[];
  readonly #byName: ReadonlyMap<string, Option>;
  readonly #byFlag: ReadonlyMap<string, Option>;
  readonly #imports: readonly OptionalImport[];

  constructor(groups: readonly OptionGroup[], imports: readonly OptionalImport[] = []) {
    this.#imports = imports;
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
    this.#throwIfNotImported(snakeCase(name), name);
    const guess = nearest(name, this.#byName.keys());
    throw new OptionError(`unknown option ${quoted(name)}${guess ? `; did you mean ${guess}?` : ""}`);
  }

  /** The option of a flag written with its dashes, such as "-b" or "--passes". */
  flagged(flag: string): Option {
    const option = this.#byFlag.get(flag) ?? this.options.find(({ short }) => short && `-${short}` === flag);
    if (option) return option;
    this.#throwIfNotImported(flag.slice(2), flag);
    if (vwFlags().includes(flag.slice(2))) throw new OptionError(`${flag} is a VW flag that is not supported here`);
    const guess = flag.length > 2 ? nearest(flag, this.#byFlag.keys()) : undefined;
    throw new OptionError(`unknown flag ${quoted(flag)}${guess ? `; did you mean ${guess}?` : ""}`);
  }

  #throwIfNotImported(flag: string, asGiven: string): void {
    const name = this.#imports.find(({ flags }) => flags.includes(flag))?.name;
    if (name === undefined) return;
    throw new OptionError(
      `${asGiven} needs a reduction that this learner does not hold; ` +
        `import { ${name} } from "leveret/${name}", and pass { reductions: [${name}] } after the options`,
    );
  }
}
