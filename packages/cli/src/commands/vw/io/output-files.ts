import { statSync } from "node:fs";
import { resolve } from "node:path";
import { type Engine, type Option, Output, type Settings } from "@leveret/learner/internal";
import { OptionError } from "@leveret/runtime/internal";
import { AtomicFile } from "@leveret/runtime/internal-node";
import { fileOptions } from "../../../options/command-options.js";
import { daemonOptions } from "../../../options/daemon-options.js";
import type { Terminal } from "../../../terminal/terminal.js";
import { writeCollisions, writeNamedWeights } from "./insight-files.js";

const { finalRegressor, readableModel, invertHash, save, predictions, rawPredictions } = fileOptions;
const STANDARD_OUTPUT = ["stdout", "/dev/stdout"];
const MODEL_FILES = [
  [finalRegressor, "binary"],
  [readableModel, "readable"],
  [invertHash, "named"],
  [save, "container"],
  [fileOptions.namedWeights, "weights"],
  [fileOptions.collisions, "collisions"],
] as const;

/** Everything that a run writes. Each file appears whole or not at all. */
export class OutputFiles {
  readonly #settings: Settings;
  readonly #terminal: Terminal;
  readonly #open = new Map<Output, AtomicFile>();

  constructor(settings: Settings, terminal: Terminal) {
    this.#settings = settings;
    this.#terminal = terminal;
    refuseOverwrites(settings);
    // Fails before training if a file cannot be written. A pipe is not tried, since its reader would see the open.
    for (const [option] of MODEL_FILES) {
      const path = settings.get(option);
      if (path !== undefined && !STANDARD_OUTPUT.includes(path) && !isSpecial(path)) new AtomicFile(path).discard();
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

  /** Writes every model file asked for or, with a suffix, the binary ones under longer names. */
  writeModels(engine: Engine, suffix = ""): void {
    const written: Output[] = [];
    for (const [option, form] of MODEL_FILES) {
      const path = this.#settings.get(option);
      if (path === undefined || (suffix !== "" && form !== "binary" && form !== "container")) continue;
      const output = this.open(path + suffix);
      writeModel(engine, form, output);
      written.push(output);
    }
    // No file is replaced until all of them have been written, in case the disk is full.
    this.flush();
    for (const output of written) this.commit(output, true);
  }

  discard(): void {
    for (const file of this.#open.values()) file.discard();
  }
}

function writeModel(engine: Engine, form: (typeof MODEL_FILES)[number][1], output: Output): void {
  if (form === "container") output.bytes(engine.save());
  else if (form === "weights") writeNamedWeights(engine, output);
  else if (form === "collisions") writeCollisions(engine, output);
  else engine.writeVwModel(output, form);
}

function isSpecial(path: string): boolean {
  try {
    const file = statSync(path);
    return !file.isFile() && !file.isDirectory();
  } catch {
    return false;
  }
}

/** The same for every name of one file. */
function identityOf(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return resolve(path);
  }
}

/** A model may replace the one that it started from. Nothing else may share a file. */
function refuseOverwrites(settings: Settings): void {
  const { data, validation, initialRegressor, featureMask, cacheFile } = fileOptions;
  const users = new Map<string, Option>();
  const options = [
    data,
    validation,
    initialRegressor,
    featureMask,
    cacheFile,
    ...MODEL_FILES.map(([file]) => file),
    predictions,
    rawPredictions,
    fileOptions.explain,
    fileOptions.auditRegressor,
    daemonOptions.portFile,
    daemonOptions.pidFile,
  ];
  const uses = options.flatMap((option) =>
    [settings.get<string | readonly string[] | undefined>(option)].flat().map((path) => ({ option, path })),
  );
  for (const { option, path } of uses) {
    if (path === undefined || STANDARD_OUTPUT.includes(path) || isSpecial(path)) continue;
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
