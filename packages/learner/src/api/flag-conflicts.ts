// Flags given with a stored model that it was not trained with. VW takes them silently, and then misreads the
// weights or drops them. This compares the stack that they give with the stored one, and names the stored flags.
import { ModelError, OptionError } from "@leveret/runtime/internal";
import { featureOptions } from "../options/feature-options.js";
import { flagWords } from "../options/flags.js";
import { updateOptions } from "../options/learning-options.js";
import type { Option } from "../options/option.js";
import type { Settings } from "../options/settings.js";
import type { Reduction } from "../stack/reduction.js";
import { formatGeneral } from "../text/format-number.js";
import { outlineStack, submodelCount } from "./outline-stack.js";
import type { StackBuilder } from "./stack-builder.js";

const UPDATE_RULES: readonly Option[] = [
  updateOptions.sgd,
  updateOptions.adaptive,
  updateOptions.normalized,
  updateOptions.invariant,
];
const NEW_UPDATE_RULE = "to go on from its weights alone, write it with --predict_only_model first";

const reductionsOf = (stack: StackBuilder | undefined): Reduction[] =>
  stack?.layers.map(({ reduction }) => reduction) ?? [];

/** Equal for two stacks that read a model's file in the same way, if their update rule is the same. */
const layoutOf = (stack: StackBuilder): string =>
  [
    submodelCount(stack),
    ...stack.layers.flatMap(({ reduction, layer }) => (layer.state ? [reduction.name] : [])),
  ].join();

export class FlagConflicts {
  readonly #reductions: readonly Reduction[];
  /** As they are before any reduction implies more. */
  readonly #settings: Settings;
  readonly #stored: readonly Option[];
  /** Given, and absent from a model that would have stored them. */
  readonly #added: readonly Option[];

  /** `settings` have inherited those of the model. */
  constructor(reductions: readonly Reduction[], settings: Settings) {
    const options = settings.entries("model", "resume").map(([option]) => option);
    this.#reductions = reductions;
    this.#settings = settings.copy();
    this.#stored = options.filter((option) => settings.isInherited(option));
    this.#added = options.filter((option) => !settings.isInherited(option));
  }

  /** For an error in building the stack: says which of the flags that it names are the model's. */
  explainBuilding(error: unknown): unknown {
    if (!(error instanceof OptionError) || this.#added.length === 0) return error;
    const isNamed = ({ flag }: Option): boolean => new RegExp(`--${flag}\\b`).test(error.message);
    const stored = this.#stored.filter(isNamed);
    if (stored.length === 0) return error;
    const remedy = this.#remedy(this.#added.filter(isNamed));
    return new OptionError(`${error.message}; the model was trained with ${this.#spelt(stored)}${remedy}`);
  }

  /** For an error in reading the model: a file that these flags misread is not damaged. */
  explainReading(error: unknown, stack: StackBuilder): unknown {
    const trained = error instanceof ModelError ? this.#trainedStack() : undefined;
    if (!trained) return error;
    const layers = this.#addedLayerOptions(stack, trained);
    if (layers.length > 0 && layoutOf(stack) !== layoutOf(trained)) {
      return new OptionError(this.#conflict(layers, stack, trained));
    }
    const rules = this.#added.filter((option) => UPDATE_RULES.includes(option));
    if (rules.length === 0) return error;
    return new OptionError(
      `${this.#spelt(rules)} conflicts with the model, which was trained with ${this.#storedOptimizer(trained)}; ${NEW_UPDATE_RULE}`,
    );
  }

  /** For a model that has been read, and has weights. Throws if the flags would lose what it has learned. */
  check(stack: StackBuilder): void {
    const trained = this.#trainedStack();
    if (!trained) return;
    const layers = this.#addedLayerOptions(stack, trained);
    const [optimizer, storedOptimizer] = [stack, trained].map((built) => reductionsOf(built).at(-1));
    const losesWeights = stack.training && optimizer !== storedOptimizer && optimizer?.derivesWeights;
    if (losesWeights || submodelCount(stack) !== submodelCount(trained)) {
      throw new OptionError(this.#conflict(layers.length > 0 ? layers : this.#added, stack, trained));
    }
    if (this.#remedy(layers) && this.#replaced(stack, trained).length > 0) {
      stack.advise("replaced-reduction", this.#conflict(layers, stack, trained));
    }
    for (const option of [featureOptions.hash, featureOptions.hashSeed] as Option[]) {
      if (!this.#added.includes(option) || this.#settings.get(option) === option.fallback) continue;
      const stored = `the model was trained with --${option.flag} ${option.fallback}`;
      stack.advise(option.flag, `${stored}, so ${this.#spelt([option])} may give features other weights; leave it out`);
    }
  }

  /** The stack without the added flags, or undefined if there are none. */
  #trainedStack(): StackBuilder | undefined {
    if (this.#added.length === 0) return undefined;
    const settings = this.#settings.copy();
    // Flags that VW's format does not hold may shape the stack, so they go only if they need an added flag.
    for (const dropped of [this.#added, settings.entries("container", "never").map(([option]) => option)]) {
      for (const option of dropped) settings.delete(option);
      try {
        return outlineStack(this.#reductions, settings);
      } catch (error) {
        if (!(error instanceof OptionError)) throw error;
      }
    }
    return undefined;
  }

  /** The added flags that turn on a reduction that the model did not have, or another variant of its optimizer. */
  #addedLayerOptions(stack: StackBuilder, trained: StackBuilder): Option[] {
    const added = reductionsOf(stack).filter((reduction) => !reductionsOf(trained).includes(reduction));
    return this.#added.filter((option) => added.some(({ options }) => options.includes(option)));
  }

  #replaced(stack: StackBuilder, trained: StackBuilder): Reduction[] {
    return reductionsOf(trained).filter((reduction) => !reductionsOf(stack).includes(reduction));
  }

  #conflict(added: readonly Option[], stack: StackBuilder, trained: StackBuilder): string {
    const start = `${this.#spelt(added)} conflicts with the model, which was trained`;
    const replaced = this.#replaced(stack, trained);
    if (replaced.includes(reductionsOf(trained).at(-1) as Reduction)) {
      return `${start} with ${this.#storedOptimizer(trained)}; leave it out, or train a new model`;
    }
    const owners = replaced.length > 0 ? replaced : reductionsOf(trained);
    const remedy = this.#remedy(added);
    // The parameters of a reduction that can be replaced, such as --epsilon, are in the group of its alternatives.
    const alternatives = this.#reductions.flatMap(({ changeWith, options }) => (remedy && changeWith ? options : []));
    const groups = alternatives.filter((option) => !this.#stored.includes(option)).map(({ group }) => group);
    const stored = this.#stored.filter(
      (option) => owners.some(({ options }) => options.includes(option)) || groups.includes(option.group),
    );
    const how = stored.length > 0 ? `with ${this.#spelt(stored)}` : "without it";
    return `${start} ${how}${remedy || "; leave it out, or train a new model"}`;
  }

  #storedOptimizer(trained: StackBuilder): string {
    const { options } = reductionsOf(trained).at(-1) as Reduction;
    const stored = this.#stored.filter((option) => options.includes(option) || UPDATE_RULES.includes(option));
    return stored.length > 0 ? this.#spelt(stored) : "the default update (--adaptive --normalized --invariant)";
  }

  #remedy(added: readonly Option[]): string {
    const flag = this.#reductions.find(
      ({ changeWith, options, isOn }) =>
        changeWith && added.some((option) => options.includes(option)) && (isOn?.(this.#settings) ?? true),
    )?.changeWith;
    return flag ? `; to change that and keep what it has learned, add ${flag}` : "";
  }

  #spelt(options: readonly Option[]): string {
    const entries = this.#settings.entries("model", "resume").filter(([option]) => options.includes(option));
    // VW stores 0.1 as 0.100000001490116.
    const short = (option: Option, word: string): string =>
      option.placeholder === "X" ? formatGeneral(Number(word)) : word;
    return flagWords(entries.map(([option, words]) => [option, words.map((word) => short(option, word))])).join(" ");
  }
}
