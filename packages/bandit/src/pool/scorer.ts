// Loading a model and predicting from it, on whichever thread.
import {
  Engine,
  modelOptions,
  type SingleRunner,
  settingsFrom,
  tableOf,
  trainingOptions,
  weightOptions,
} from "@leveret/learner/internal";
import { OptionError, Warnings } from "@leveret/runtime/internal";
import { catalog } from "../api/catalog.js";
import { type Failure, failureOf, type Request, type ThreadSetup } from "./messages.js";

/** Opens the model for prediction only, so that a weight is one float. `filled` holds weights that are already loaded. */
export function openForScoring(
  { learnerOptions, isLenient }: Pick<ThreadSetup, "learnerOptions" | "isLenient">,
  warn: (message: string) => void,
  model: Uint8Array,
  filled?: Float32Array,
): Engine {
  const settings = settingsFrom(tableOf(catalog), learnerOptions);
  settings.imply(modelOptions.testOnly);
  const show = (warning: string): void => {
    if (isLenient || !settings.get(trainingOptions.quiet)) warn(warning);
  };
  const warnings = new Warnings(show, !isLenient || settings.get(trainingOptions.strictParse));
  const engine = new Engine(catalog, settings, { warnings, sharedWeights: filled ?? "new" }, model);
  if (engine.settings.get(weightOptions.sparseWeights)) {
    throw new OptionError("threads cannot share sparse weights; give the pool the model from getModel(), or from -f");
  }
  return engine;
}

export function answer(runner: SingleRunner, [inputs, isList]: Request): unknown[] | Failure {
  const predictions: unknown[] = [];
  try {
    for (const input of inputs) predictions.push(runner.run(false, input));
    return predictions;
  } catch (error) {
    return failureOf(error, isList ? `inputs[${predictions.length}]: ` : "");
  }
}
