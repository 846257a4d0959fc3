import { described, ModelError, OptionError, resolveParams } from "@leveret/runtime/internal";
import { readWholeFile } from "@leveret/runtime/internal-node";
import { WRITE_OPTIONS, type WriteOptions, writeFile } from "@leveret/table/internal-node";
import { type ExpectedClass, type LoadStageOptions, loadStage } from "../persistence/load-stage.js";
import { Stage } from "../stage/stage.js";

/**
 * Saves a stage or a pipeline, fitted or not, as one file.
 * Rejects with a `FileError` if the file cannot be written, or exists and `overwrite` is not set.
 */
export async function writeStage(path: string, stage: Stage, options: WriteOptions = {}): Promise<void> {
  const { overwrite } = resolveParams("writeStage", WRITE_OPTIONS, options);
  if (!(stage instanceof Stage)) throw new OptionError(`writeStage takes a path and a stage, not ${described(stage)}`);
  await writeFile(path, [stage.save()], overwrite);
}

/**
 * Writes a fitted VW model in VW's binary format, which native VW opens with `-i`.
 * Rejects with a `FileError` if the file cannot be written, or exists and `overwrite` is not set.
 */
export async function saveNativeModel(
  path: string,
  model: { getNativeModel(): Uint8Array },
  options: WriteOptions = {},
): Promise<void> {
  const { overwrite } = resolveParams("saveNativeModel", WRITE_OPTIONS, options);
  if (typeof model?.getNativeModel !== "function") {
    throw new OptionError(`saveNativeModel takes a path and a fitted VW model, not ${described(model)}`);
  }
  await writeFile(path, [model.getNativeModel()], overwrite);
}

/**
 * Opens what `writeStage` wrote, which must be of the `expected` class.
 * Rejects with a `ModelError` if it is not, and with a `FileError` if it cannot be read.
 */
export async function readStage<Expected extends Stage>(
  path: string,
  expected: ExpectedClass<Expected>,
  options?: LoadStageOptions,
): Promise<Expected> {
  const bytes = readWholeFile(path);
  try {
    return loadStage(bytes, expected, options);
  } catch (error) {
    throw error instanceof ModelError ? new ModelError(`${path}: ${error.message}`, { cause: error }) : error;
  }
}
