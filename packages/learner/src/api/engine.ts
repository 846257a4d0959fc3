import type { Warnings } from "@leveret/runtime/internal";
import { decodeUtf8, described, isContainer, ModelError, OptionError } from "@leveret/runtime/internal";
import { concatUint8Arrays } from "typed-array-utils";
import type { DictionaryReader } from "../examples/dictionary.js";
import { featureRules } from "../examples/feature-rules.js";
import { Inspector } from "../insight/inspector.js";
import { MAX_NAMES, NameDictionary } from "../insight/name-dictionary.js";
import { Objective } from "../losses/objective.js";
import { FieldReader, FieldWriter, type ModelFields } from "../model/fields.js";
import { readSavedLearner, type SavedLearner, writeSavedLearner } from "../model/saved-learner.js";
import { headerFlags, headerWords, withStored } from "../model/stored-settings.js";
import { readVwHeader, writeVwHeader } from "../model/vw-header.js";
import { initializeWeights, refuseConflictingInitializers } from "../optimizers/initial-weights.js";
import { featureOptions } from "../options/feature-options.js";
import { flagWords } from "../options/flags.js";
import { syntaxOptions } from "../options/input-options.js";
import { modelOptions, updateOptions } from "../options/learning-options.js";
import { OptionTable } from "../options/option-table.js";
import type { Settings } from "../options/settings.js";
import { weightOptions } from "../options/weight-options.js";
import { type InputFormat, inputFormat } from "../parsers/common/input-format.js";
import type { ParserFactory } from "../parsers/common/line-parser.js";
import type { ModelFile } from "../stack/layer.js";
import type { Catalog } from "../stack/reduction.js";
import type { Task } from "../stack/task.js";
import { collect, type Output } from "../text/output.js";
import type { SharedWeights } from "../weights/weights.js";
import { convertModel, convertStack } from "./convert-model.js";
import { FlagConflicts } from "./flag-conflicts.js";
import { optionHints } from "./option-hints.js";
import { reductionsFor } from "./optional-reductions.js";
import { silentWarnings } from "./outline-stack.js";
import { withPredictionType } from "./prediction-type.js";
import { StackBuilder } from "./stack-builder.js";
import { applyGivenRange } from "./stored-range.js";

/** What the program around an engine provides. */
export interface Host {
  readonly warnings: Warnings;
  readonly readDictionary?: DictionaryReader;
  /** Where VW's audit goes, if it is wanted. */
  readonly audit?: Output;
  /** Whether to learn the names of weights. */
  readonly keepNames?: boolean;
  /** Whether examples must come with their names, for an inspector that is put in later. */
  readonly needsNames?: boolean;
  /** Whether the data's syntax is as given, and VW text if none is, whatever a saved learner was trained on. */
  readonly namesSyntax?: boolean;
  /** Whether a model in VW's format keeps its stored range of predictions, whatever is given, as it does in VW. */
  readonly keepsStoredRange?: boolean;
  /** For an engine that only predicts. With weights that are loaded already, its model is an `outline`. */
  readonly sharedWeights?: SharedWeights;
}

export type ModelForm = "binary" | "readable" | "named";

const tables = new WeakMap<Catalog, OptionTable>();

export function tableOf(catalog: Catalog): OptionTable {
  if (!tables.has(catalog)) tables.set(catalog, new OptionTable(catalog.options, optionHints()));
  return tables.get(catalog) as OptionTable;
}

/** A stack of reductions, new or loaded, and the writing of its model files. The API and the command share it. */
export class Engine {
  readonly settings: Settings;
  readonly stack: StackBuilder;
  readonly task: Task;
  readonly format: InputFormat;
  readonly parserFor: ParserFactory;
  readonly warnings: Warnings;
  /** The options that open this engine's own saved model: those given, less any that a conversion has used up. */
  readonly given: Settings;
  readonly #catalog: Catalog;
  readonly #weightsStart: number;
  readonly #isConverted: boolean;

  /** `model` is in either format. `rest` continues one in VW's. */
  constructor(catalog: Catalog, given: Settings, host: Host, model?: Uint8Array, rest?: Iterable<Uint8Array>) {
    if (model !== undefined && !(model instanceof Uint8Array)) {
      throw new ModelError(`a model must be given as a Uint8Array of its bytes, got ${described(model)}`);
    }
    const hasUnknownLoss = model !== undefined && !isContainer(model);
    const converted = convertModel(catalog, given, {
      load:
        model &&
        ((settings) =>
          new Engine(catalog, settings, { warnings: host.warnings, readDictionary: host.readDictionary }, model, rest)),
      create: (settings) =>
        new Engine(catalog, settings, { warnings: silentWarnings(), readDictionary: host.readDictionary }),
    });
    if (converted) [model, given, rest] = [converted.model, converted.given, undefined];
    this.#isConverted = converted !== undefined;
    this.#catalog = catalog;
    this.given = given;
    const saved = model && isContainer(model) ? readSavedLearner(model) : undefined;
    const reader = model && new FieldReader(saved?.vwModel ?? model, rest);
    const header = reader && readVwHeader(reader);
    const advise = (message: string): void => host.warnings.advise("stored-settings", message);
    this.settings = header
      ? withStored(given, tableOf(catalog), saved?.flags ?? headerWords(header), advise)
      : given.copy();
    if (host.namesSyntax || syntaxOptions.some((option) => option.arity === "none" && given.has(option))) {
      for (const option of syntaxOptions) if (!given.has(option)) this.settings.delete(option);
    }
    refuseConflictingInitializers(this.settings);
    this.warnings = host.warnings;

    const inspector = inspectorFor(this.settings, host, () => this.stack.isProbing);
    const reductions = reductionsFor(catalog, this.settings);
    const conflicts = header && new FlagConflicts(reductions, this.settings);
    try {
      const objective = Objective.from(this.settings, header);
      const { warnings, sharedWeights } = host;
      this.stack = new StackBuilder(reductions, this.settings, objective, warnings, inspector, sharedWeights);
    } catch (error) {
      throw conflicts?.explainBuilding(error) ?? error;
    }
    this.parserFor = catalog.parserFor;
    this.format = inputFormat(
      this.settings,
      featureRules(this.settings, inspector !== undefined, host.readDictionary),
      this.stack.task,
    );
    // A container holds every weight that is not zero, first values included; but sparse weights are made later too.
    if ((!saved || this.settings.get(weightOptions.sparseWeights)) && !this.stack.model.isReadOnly) {
      initializeWeights(this.settings, this.stack.model.weights, this.stack.random);
      for (const { layer } of this.stack.layers) layer.initialize?.();
    }
    if (reader && conflicts) {
      try {
        this.#read(reader, saved, given);
      } catch (error) {
        throw conflicts.explainReading(error, this.stack);
      }
      if (reader.before + reader.at > reader.weightsStart) conflicts.check(this.stack);
      applyGivenRange(this.stack, given, !saved && host.keepsStoredRange === true);
    }
    this.task = withPredictionType(this.stack, hasUnknownLoss);
    this.#weightsStart = reader?.weightsStart ?? 0;
  }

  /** The model that this engine was opened from, without its weights and their names. */
  outline(model: Uint8Array): Uint8Array {
    if (this.#isConverted) return this.save({ omitsWeights: true });
    const cut = (vwModel: Uint8Array): Uint8Array => new Uint8Array(vwModel.subarray(0, this.#weightsStart));
    if (!isContainer(model)) return cut(model);
    const { flags, vwModel, states } = readSavedLearner(model);
    const kept = new Map([...states].filter(([name]) => name !== "names"));
    return writeSavedLearner({ flags, vwModel: cut(vwModel), states: kept });
  }

  /** Fails unless names are being kept. */
  get dictionary(): NameDictionary {
    const dictionary = this.stack.inspector?.dictionary;
    if (!dictionary) throw new OptionError("the learner does not know its features' names; train it with keepNames");
    return dictionary;
  }

  #read(fields: FieldReader, saved: SavedLearner | undefined, given: Settings): void {
    const { layers, stats, random, training } = this.stack;
    for (const { layer } of layers) layer.state?.({ fields, resumable: true });
    if (saved) {
      const seeded = random.state;
      for (const [name, describe] of this.#extraStates()) {
        const bytes = saved.states.get(name);
        if (bytes) describe(new FieldReader(bytes));
      }
      if (given.has(updateOptions.randomSeed)) random.state = seeded;
    } else if (!training || !this.settings.get(modelOptions.preservePerformanceCounters)) {
      stats.restart(stats.t);
    }
    for (const { layer } of layers) layer.loaded?.();
  }

  *#extraStates(): Iterable<[string, (fields: ModelFields) => void]> {
    const { stats, random, layers, inspector } = this.stack;
    yield ["tally", (fields) => stats.extraState(fields)];
    yield ["random", (fields) => random.extraState(fields)];
    if (inspector?.dictionary) yield ["names", (fields) => this.dictionary.extraState(fields)];
    for (const { reduction, layer } of layers) {
      if (layer.extraState) yield [reduction.name, layer.extraState.bind(layer)];
    }
  }

  /** Writes VW's format: `-f`, `--readable_model` or `--invert_hash`. */
  writeVwModel(
    output: Output,
    form: ModelForm,
    wanted: boolean = !this.settings.get(modelOptions.predictOnlyModel),
    { omitsWeights, isInContainer }: Pick<ModelFile, "omitsWeights" | "isInContainer"> = {},
  ): void {
    const { settings, objective, random, layers, inspector, training } = this.stack;
    // Names are known only for the weights where they lie now.
    const reduced = wanted || form === "named" ? undefined : this.#forPrediction();
    if (reduced) {
      reduced.writeVwModel(output, form, false, { omitsWeights });
      return;
    }
    // Under -t the state to resume from was never loaded.
    const resumable = wanted && (training || form !== "binary");
    const fields = new FieldWriter(output, form !== "binary");
    writeVwHeader(fields, {
      id: settings.get(modelOptions.id) ?? "",
      min: objective.min,
      max: objective.max,
      bits: settings.get(featureOptions.bits),
      topics: layers[0].layer.topics ?? 0,
      ngram: settings.get(featureOptions.ngram),
      skips: settings.get(featureOptions.skips),
      flags: headerFlags(settings, resumable, random.state),
      ownFlags: flagWords(settings.entries("model").filter(([option]) => option.unknownToVw)),
    });
    const names = form === "named" ? inspector?.namesOf(this.stack.model) : undefined;
    for (const { layer } of layers) layer.state?.({ fields, resumable, names, omitsWeights, isInContainer });
  }

  /** This model without a layer that only training needs, if it has one. */
  #forPrediction(): Engine | undefined {
    const built = this.stack.layers.find(({ layer }) => layer.forPrediction);
    if (!built?.layer.forPrediction) return undefined;
    const changed = this.settings.copy();
    const sourcesOf = built.layer.forPrediction(changed);
    const create = (settings: Settings): Engine => new Engine(this.#catalog, settings, { warnings: silentWarnings() });
    return convertStack(this.#catalog, this.stack, changed, sourcesOf, modelOptions.predictOnlyModel, create);
  }

  readableModel(): string {
    return decodeUtf8(bytesOf((output) => this.writeVwModel(output, "readable")));
  }

  vwModel(resumable?: boolean): Uint8Array {
    return bytesOf((output) => this.writeVwModel(output, "binary", resumable));
  }

  /** Leveret's container. */
  save({ omitsWeights = false } = {}): Uint8Array {
    const states = new Map<string, Uint8Array>();
    for (const [name, describe] of this.#extraStates()) {
      states.set(
        name,
        bytesOf((output) => describe(new FieldWriter(output))),
      );
    }
    const flags = flagWords(this.settings.entries("model", "resume", "container"));
    const vwModel = bytesOf((output) =>
      this.writeVwModel(output, "binary", true, { omitsWeights, isInContainer: true }),
    );
    return writeSavedLearner({ flags, vwModel, states });
  }
}

function inspectorFor(
  settings: Settings,
  { audit, keepNames = false, needsNames, warnings }: Host,
  isProbing: () => boolean,
): Inspector | undefined {
  const onFull = (): void => warnings.advise("names", `only the first ${MAX_NAMES} names of features are kept`);
  const dictionary = settings.get(weightOptions.keepNames) ? new NameDictionary(isProbing, onFull) : undefined;
  return audit || keepNames || needsNames || dictionary ? new Inspector(audit, keepNames, dictionary) : undefined;
}

function bytesOf(write: (output: Output) => void): Uint8Array {
  return concatUint8Arrays(...collect(write));
}
