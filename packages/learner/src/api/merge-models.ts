// Merges models that were trained apart, as VW's `merge_models` does. Under an adaptive rule each weight is the mean of
// the models' own, counting each by the squared gradients that it has seen there since the base; otherwise each model
// counts by its examples. Agarwal, Chapelle, Dudík and Langford, "A Reliable Effective Terascale Linear Learning System",
// 2014, equations 1 and 2.
import { isContainer, ModelError, type Warnings } from "@leveret/runtime/internal";
import { concatUint8Arrays } from "typed-array-utils";
import { FieldReader, FieldWriter, type ModelFields, viewOf } from "../model/fields.js";
import { gdSettings } from "../optimizers/gd/gd-settings.js";
import { featureOptions } from "../options/feature-options.js";
import { flagWords } from "../options/flags.js";
import { lossOptions, modelOptions, updateOptions } from "../options/learning-options.js";
import type { Option } from "../options/option.js";
import { Settings } from "../options/settings.js";
import { type BuiltLayer, type Catalog, flagOf } from "../stack/reduction.js";
import { formatGeneral } from "../text/format-number.js";
import { collect } from "../text/output.js";
import { RATE, SUM_SQUARED_GRADIENTS } from "../weights/linear-model.js";
import { Engine } from "./engine.js";
import { silentWarnings } from "./outline-stack.js";

export interface NamedModel {
  /** For messages. */
  readonly name: string;
  /** Called once, so that only one model need be in memory at a time. */
  read(): Uint8Array;
}

/** By `Reduction.name`, what to do with the state of layers above the optimizer. Any other's must be the same in all. */
export interface StateRules {
  /** Nothing but 64-bit counts, which add up. */
  readonly summed: readonly string[];
  /** It does not decide what the weights mean, so the first model's will do. */
  readonly ofFirst: readonly string[];
}

const COUNTS = ["loss", "labelledWeight", "unlabelledWeight", "labelSum", "examples", "features"] as const;
/** Leveret's format has these too, and weights that were learnt under different ones cannot be averaged. */
const IN_CONTAINER: readonly Option[] = [lossOptions.lossFunction, featureOptions.fields];

class Source {
  readonly name: string;
  readonly engine: Engine;
  readonly isContainer: boolean;

  constructor(catalog: Catalog, { name, read }: NamedModel) {
    const bytes = read();
    const given = new Settings();
    given.add(modelOptions.preservePerformanceCounters);
    try {
      this.engine = new Engine(catalog, given, { warnings: silentWarnings() }, bytes ?? null);
    } catch (error) {
      throw error instanceof ModelError ? new ModelError(`${name}: ${error.message}`) : error;
    }
    this.name = name;
    this.isContainer = isContainer(bytes);
    const { layers, model, settings } = this.engine.stack;
    const { reduction } = layers[layers.length - 1];
    if (reduction.name !== "gradient-descent") {
      throw new ModelError(`${name} was trained with ${flagOf(reduction, settings)}, whose models cannot be merged`);
    }
    model.applyRegularization();
  }

  /** Whether it was written with `--predict_only_model`, and so does not say how much it has seen. */
  get lacksState(): boolean {
    const { stats, model } = this.engine.stack;
    return stats.t === stats.initialT && model.weights.data.some((weight) => weight !== 0);
  }

  flags(withContainer: boolean): string[] {
    const { settings } = this.engine;
    const entries = settings.entries("model", "resume", "container").filter(([option]) => {
      if (option === updateOptions.randomSeed || option === modelOptions.id || option === featureOptions.bits)
        return false;
      return option.saved !== "container" || (withContainer && IN_CONTAINER.includes(option));
    });
    // VW stores 0.1 as 0.100000001490116.
    const spelt = (option: Option, word: string): string =>
      option.placeholder === "X" ? formatGeneral(Number(word)) : word;
    const flags = entries.flatMap(([option, words]) =>
      words.map((word) => flagWords([[option, [spelt(option, word)]]]).join(" ")),
    );
    return [`-b ${settings.get(featureOptions.bits)}`, ...flags].filter((flag) => flag !== "--loss_function squared");
  }

  requireSameFlags(other: Source): void {
    const [own, others] = [this, other].map((source) => source.flags(this.isContainer && other.isContainer));
    const only = (source: Source, flags: string[], absent: string[]): string[] => {
      const extra = flags.filter((flag) => !absent.includes(flag));
      return extra.length > 0 ? [`only ${source.name} has ${extra.join(" ")}`] : [];
    };
    const differences = [...only(other, others, own), ...only(this, own, others)];
    if (differences.length > 0)
      throw new ModelError(`the models were trained with different flags: ${differences.join(", and ")}`);
  }
}

function bytesOf(describe: (fields: ModelFields) => void): Uint8Array {
  return concatUint8Arrays(new Uint8Array(0), ...collect((output) => describe(new FieldWriter(output))));
}

/** A layer's part of VW's format, and its part of Leveret's. */
function partsOf({ layer }: BuiltLayer): ((fields: ModelFields) => void)[] {
  return [(fields) => layer.state?.({ fields, resumable: true }), (fields) => layer.extraState?.(fields)];
}

class Merger {
  readonly target: Engine;
  readonly lacksState: boolean;
  readonly #first: Source;
  readonly #base: Source | undefined;
  readonly #rules: StateRules;
  readonly #byGradients: boolean;
  /** For each layer above the optimizer, its `partsOf` so far. */
  readonly #states: Uint8Array[][];
  #examples = 0;

  constructor(catalog: Catalog, first: Source, base: Source | undefined, rules: StateRules) {
    const settings = first.engine.settings.copy();
    for (const [option] of settings.entries("never")) settings.delete(option);
    settings.delete(modelOptions.preservePerformanceCounters);
    this.target = new Engine(catalog, settings, { warnings: silentWarnings() });
    this.lacksState = first.lacksState;
    this.#first = first;
    this.#base = base;
    this.#rules = rules;
    this.#byGradients = gdSettings(settings, true).adaptive && !this.lacksState;
    this.#states = first.engine.stack.layers.slice(0, -1).map((built) => partsOf(built).map(bytesOf));
    const { weights } = this.target.stack.model;
    weights.forEach((position) => {
      weights.data.fill(0, position, position + weights.stride);
    });
    base?.requireSameFlags(first);
    if (base) this.#addTotals(base, undefined);
  }

  add(source: Source): void {
    source.requireSameFlags(this.#first);
    if (source.lacksState !== this.lacksState) {
      const [without, other] = this.lacksState ? [this.#first, source] : [source, this.#first];
      throw new ModelError(`${without.name} was written with --predict_only_model and ${other.name} was not`);
    }
    const examples = this.#addTotals(source, this.#base);
    if (this.#byGradients) this.#addByGradients(source);
    else this.#addByExamples(source, this.lacksState ? 1 : examples);
    if (source !== this.#first) this.#addStates(source);
    for (const [hash, name] of source.engine.stack.inspector?.dictionary?.names ?? []) {
      this.target.stack.inspector?.dictionary?.names.set(hash, name);
    }
  }

  /** Adds what a model has counted since `base`, and returns the weight of its labelled examples since then. */
  #addTotals(source: Source, base: Source | undefined): number {
    const { stats, model, objective } = source.engine.stack;
    const before = this.lacksState ? undefined : base?.engine.stack;
    const total = this.target.stack;
    const elapsed = stats.t - (before?.stats.t ?? 0);
    if (elapsed < 0) throw this.#notFromBase(source);
    // Training from a model starts the counts anew, except under --preserve_performance_counters.
    const isContinued =
      before && Math.abs(stats.weight - before.stats.weight - elapsed) < Math.abs(stats.weight - elapsed);
    const since = (name: (typeof COUNTS)[number]): number => stats[name] - (isContinued ? before.stats[name] : 0);
    for (const name of COUNTS) total.stats[name] += since(name);
    total.stats.t += elapsed;
    for (const sums of ["normSums", "weightSums"] as const) {
      for (let at = 0; at < model[sums].length; at++)
        total.model[sums][at] += model[sums][at] - (before?.model[sums][at] ?? 0);
    }
    total.objective.min = Math.min(total.objective.min, objective.min);
    total.objective.max = Math.max(total.objective.max, objective.max);
    return since("labelledWeight");
  }

  /** A running mean of each weight and its state. Its total so far lies in the place of the rate, which no file holds. */
  #addByGradients(source: Source): void {
    const from = source.engine.stack.model.weights;
    const to = this.target.stack.model.weights;
    const base = this.#base?.engine.stack.model.weights;
    from.forEach((position, index) => {
      const [at, inBase] = [to.positionOf(index), base?.positionOf(index) ?? 0];
      const gradients = from.data[position + SUM_SQUARED_GRADIENTS] - (base?.data[inBase + SUM_SQUARED_GRADIENTS] ?? 0);
      if (gradients < 0) throw this.#notFromBase(source);
      const total = to.data[at + RATE] + gradients;
      // A weight that no model has changed keeps its initial value.
      const share = total > 0 ? gradients / total : 1;
      for (let field = 0; field < RATE; field++) {
        to.data[at + field] = (1 - share) * to.data[at + field] + share * from.data[position + field];
      }
      to.data[at + RATE] = total;
    });
  }

  #addByExamples(source: Source, examples: number): void {
    const from = source.engine.stack.model.weights;
    const to = this.target.stack.model.weights;
    this.#examples += examples;
    const share = this.#examples > 0 ? examples / this.#examples : 1;
    to.forEach((position) => {
      for (let field = 0; field < to.stride; field++) to.data[position + field] *= 1 - share;
    });
    from.forEach((position, index) => {
      const at = to.positionOf(index);
      for (let field = 0; field < to.stride; field++) to.data[at + field] += share * from.data[position + field];
    });
  }

  #addStates(source: Source): void {
    const { layers, settings } = source.engine.stack;
    for (const [depth, totals] of this.#states.entries()) {
      const { reduction } = layers[depth];
      const parts = partsOf(layers[depth]).map(bytesOf);
      if (this.#rules.summed.includes(reduction.name)) {
        const before = this.#base && partsOf(this.#base.engine.stack.layers[depth]).map(bytesOf);
        for (const [part, total] of totals.entries()) addCounts(total, parts[part], before?.[part]);
      } else if (!this.#rules.ofFirst.includes(reduction.name) && parts[0].join() !== totals[0].join()) {
        const flag = flagOf(reduction, settings);
        throw new ModelError(
          `${flag} has learnt other things in ${source.name} than in ${this.#first.name}, so their weights do not match`,
        );
      }
    }
  }

  finish(): void {
    const { layers, model, random } = this.target.stack;
    for (const [depth, totals] of this.#states.entries()) {
      for (const [part, describe] of partsOf(layers[depth]).entries()) describe(new FieldReader(totals[part]));
    }
    random.copy(this.#first.engine.stack.random);
    if (!this.#byGradients) return;
    model.weights.forEach((position) => {
      model.weights.data[position + RATE] = 0;
    });
  }

  #notFromBase({ name }: Source): ModelError {
    return new ModelError(`${name} was not trained from ${this.#base?.name}, which has seen examples that it has not`);
  }
}

function addCounts(totals: Uint8Array, counts: Uint8Array, before: Uint8Array | undefined): void {
  const countAt = (bytes: Uint8Array | undefined, at: number): bigint =>
    bytes ? viewOf(bytes).getBigUint64(at, true) : 0n;
  for (let at = 0; at < totals.length; at += 8) {
    const added = countAt(counts, at) - countAt(before, at);
    if (added > 0n) viewOf(totals).setBigUint64(at, countAt(totals, at) + added, true);
  }
}

/** Returns a model in the format of the first. Throws a ModelError if the models do not fit together. */
export function mergeStoredModels(
  catalog: Catalog,
  [first, ...rest]: readonly NamedModel[],
  base: NamedModel | undefined,
  rules: StateRules,
  warnings: Warnings,
): Uint8Array {
  const source = new Source(catalog, first);
  const merger = new Merger(catalog, source, base && new Source(catalog, base), rules);
  merger.add(source);
  for (const model of rest) merger.add(new Source(catalog, model));
  merger.finish();
  if (merger.lacksState) {
    warnings.advise(
      "merge-equal",
      "models written with --predict_only_model do not say what they have seen, so each counts the same",
    );
  }
  return source.isContainer ? merger.target.save() : merger.target.vwModel(!merger.lacksState);
}
