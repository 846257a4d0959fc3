import { statSync } from "node:fs";
import { resolve } from "node:path";
import { type Engine, type Option, Output, type Settings } from "@leveret/learner/internal";
import { OptionError } from "@leveret/runtime/internal";
import { AtomicFile, isWrittenDirectly } from "@leveret/runtime/internal-node";
import { fileOptions } from "../../../options/command-options.js";
import { daemonOptions } from "../../../options/daemon-options.js";
import type { Terminal } from "../../../terminal/terminal.js";
import { writeRegularizer } from "./feature-regularizer.js";
import { writeCollisions, writeNamedWeights } from "./insight-files.js";
import { writeJsonWeights } from "./json-weights.js";

const { finalRegressor, readableModel, invertHash, save, predictions, rawPredictions } = fileOptions;
const { data, validation, initialRegressor, featureMask, cacheFile } = fileOptions;
const STANDARD_OUTPUT = ["stdout", "/dev/stdout"];
const MODEL_FILES = [
  [finalRegressor, "binary"],
  [readableModel, "readable"],
  [invertHash, "named"],
  [save, "container"],
  [fileOptions.namedWeights, "weights"],
  [fileOptions.collisions, "collisions"],
  [fileOptions.jsonWeights, "json"],
  [fileOptions.regularizerBinary, "prior"],
  [fileOptions.regularizerText, "readable prior"],
] as const;
type ModelForm = (typeof MODEL_FILES)[number][1];

/** Every flag that names a file: first the inputs, then the outputs. */
const FILE_OPTIONS = [
  data,
  validation,
  initialRegressor,
  featureMask,
  fileOptions.inputRegularizer,
  cacheFile,
  ...MODEL_FILES.map(([file]) => file),
  predictions,
  rawPredictions,
  fileOptions.explain,
  fileOptions.auditRegressor,
  fileOptions.extraMetrics,
  daemonOptions.portFile,
  daemonOptions.pidFile,
];
const REPLACEABLE_MODELS: readonly Option[] = [initialRegressor, featureMask, finalRegressor];

/** Everything that a run writes. Each file appears whole or not at all. */
export class OutputFiles {
  readonly #settings: Settings;
  readonly #terminal: Terminal;
  readonly #open = new Map<Output, AtomicFile>();
  /** The best model so far, for each output that cannot be replaced by a later one. */
  readonly #deferred = new Map<string, Uint8Array[]>();

  constructor(settings: Settings, terminal: Terminal) {
    this.#settings = settings;
    this.#terminal = terminal;
    refuseOverwrites(settings);
    // Fails before training if a file cannot be written. A pipe is not tried, since its reader would see the open.
    for (const [option] of MODEL_FILES) {
      const path = settings.get(option);
      if (path !== undefined && !isDirect(path)) new AtomicFile(path).discard();
    }
  }

  /** An output that stays open until `commit`. */
  open(path: string): Output {
    if (STANDARD_OUTPUT.includes(path)) return this.#terminal.stdout;
    const file = new AtomicFile(path);
    const output = new Output((bytes) => file.write(bytes));
    this.#open.set(output, file);
    return output;
  }

  flush(): void {
    this.#terminal.stdout.flush();
    for (const output of this.#open.keys()) output.flush();
  }

  /** Models are synced to disk. Predictions are not, since they can be recomputed. */
  commit(output: Output, durable: boolean): void {
    output.flush();
    this.#open.get(output)?.commit({ durable });
    this.#open.delete(output);
  }

  get hasBinaryModel(): boolean {
    return this.#settings.has(finalRegressor) || this.#settings.has(save);
  }

  /** Writes every model file asked for or, with a suffix, the binary ones under longer names. */
  writeModels(engine: Engine, suffix = ""): void {
    const models = this.#modelFiles().filter(([, form]) => suffix === "" || form === "binary" || form === "container");
    if (suffix === "") this.#deferred.clear();
    this.#write(
      engine,
      models.map(([path, form]) => [path + suffix, form]),
    );
  }

  /** Writes the model of the best pass so far. A pipe can take only one model, so it waits for `writeDeferred`. */
  writeBestModels(engine: Engine): void {
    const models = this.#modelFiles();
    for (const [path, form] of models.filter(([path]) => isDirect(path))) {
      const pieces: Uint8Array[] = [];
      const output = new Output((bytes) => void pieces.push(new Uint8Array(bytes)));
      writeModel(engine, this.#settings, form, output);
      output.flush();
      this.#deferred.set(`${form} ${path}`, pieces);
    }
    this.#write(
      engine,
      models.filter(([path]) => !isDirect(path)),
    );
  }

  writeDeferred(): void {
    for (const [path, form] of this.#modelFiles()) {
      const pieces = this.#deferred.get(`${form} ${path}`);
      if (!pieces) continue;
      const output = this.open(path);
      for (const piece of pieces) output.bytes(piece);
      this.commit(output, true);
    }
  }

  /** Writes the model in VW's format to a file that no flag names. */
  writeVwModel(engine: Engine, path: string): void {
    this.#write(engine, [[path === "stdout" ? "./stdout" : path, "binary"]]);
  }

  /** Why a model in VW's format must not be written to `path`, if the run uses that file for something else. */
  conflictOf(path: string): string | undefined {
    const other = namedFiles(this.#settings).find(
      (used) => !REPLACEABLE_MODELS.includes(used.option) && identityOf(used.path) === identityOf(path),
    );
    return other && `it is also --${other.option.flag}`;
  }

  #modelFiles(): [path: string, form: ModelForm][] {
    return MODEL_FILES.flatMap(([option, form]) => {
      const path = this.#settings.get(option);
      return path === undefined ? [] : [[path, form]];
    });
  }

  #write(engine: Engine, models: readonly [path: string, form: ModelForm][]): void {
    const outputs = models.map(([path, form]) => {
      const output = this.open(path);
      writeModel(engine, this.#settings, form, output);
      return output;
    });
    // No file is replaced until all of them have been written, in case the disk is full.
    this.flush();
    for (const output of outputs) this.commit(output, true);
  }

  discard(): void {
    for (const file of this.#open.values()) file.discard();
  }
}

function writeModel(engine: Engine, given: Settings, form: ModelForm, output: Output): void {
  if (form === "container") output.bytes(engine.save());
  else if (form === "weights") writeNamedWeights(engine, output);
  else if (form === "collisions") writeCollisions(engine, output);
  else if (form === "json") writeJsonWeights(engine, given, output);
  else if (form === "prior" || form === "readable prior") writeRegularizer(engine, output, form !== "prior");
  else engine.writeVwModel(output, form);
}

const isDirect = (path: string): boolean => STANDARD_OUTPUT.includes(path) || isWrittenDirectly(path);

/** The same for every name of one file. */
function identityOf(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return resolve(path);
  }
}

function namedFiles(settings: Settings): { option: Option; path: string }[] {
  return FILE_OPTIONS.flatMap((option) =>
    [settings.get<string | readonly string[] | undefined>(option) ?? []].flat().map((path) => ({ option, path })),
  );
}

/** A model may replace the one that it started from. Nothing else may share a file. */
function refuseOverwrites(settings: Settings): void {
  const users = new Map<string, Option>();
  for (const { option, path } of namedFiles(settings)) {
    if (isDirect(path)) continue;
    const other = users.get(identityOf(path));
    const isHarmless =
      option === validation ||
      (option === cacheFile && other === cacheFile) ||
      option === featureMask ||
      ((other === initialRegressor || other === featureMask) && (option === finalRegressor || option === save));
    if (other && !isHarmless)
      throw new OptionError(`--${option.flag} would overwrite ${path}, which is also --${other.flag}`);
    users.set(identityOf(path), option);
  }
}
