import { deduplicateWarnings } from "@leveret/cluster/internal";
import { type Catalog, Engine, type Settings, scalarOptions, trainingOptions } from "@leveret/learner/internal";
import { withModelFile } from "@leveret/learner/internal-node";
import { ModelError, Warnings } from "@leveret/runtime/internal";
import { readWholeFile } from "@leveret/runtime/internal-node";
import { clusterOptions } from "../../../options/cluster-options.js";
import { fileOptions, reportOptions } from "../../../options/command-options.js";
import { implyLearnerOptions } from "../../../options/implied-options.js";
import type { Terminal } from "../../../terminal/terminal.js";
import { readDictionary } from "./dictionary-files.js";
import { checkRegularizerFlags, modelOfRegularizer } from "./feature-regularizer.js";
import { checkJsonWeights } from "./json-weights.js";
import { withoutUnusedFlags } from "./unused-flags.js";

const AUTOLINK =
  "--autolink above 1 does not give VW's numbers here: VW's coefficients overwrite each other's learning rates, and its models lose them; use --sgd to compare the two";

export function warnerFor(settings: Settings, terminal: Terminal): (message: string) => void {
  const showsWarnings =
    !settings.get(trainingOptions.quiet) && ["info", "warn"].includes(settings.get(reportOptions.logLevel));
  const channel = settings.get(reportOptions.logOutput) === "stdout" ? "stdout" : "stderr";
  const warn = (message: string): void => {
    if (showsWarnings) terminal.print(channel, `[warning] ${message}\n`);
  };
  return settings.has(clusterOptions.threads) ? deduplicateWarnings(warn) : warn;
}

export function openEngine(
  catalog: Catalog,
  settings: Settings,
  terminal: Terminal,
  warn: (message: string) => void,
): Engine {
  const host = {
    warnings: new Warnings(warn, settings.get(trainingOptions.strictParse)),
    audit: settings.get(reportOptions.audit) ? terminal.stdout : undefined,
    keepNames: settings.has(fileOptions.invertHash) || settings.has(fileOptions.jsonWeightNames),
    readDictionary: (name: string) => readDictionary(settings, name),
    needsNames: settings.has(fileOptions.explain) || settings.has(fileOptions.auditRegressor),
    namesSyntax: true,
    keepsStoredRange: true,
  };
  const mask = settings.get(fileOptions.featureMask);
  const path = settings.get(fileOptions.initialRegressor) ?? mask;
  const prior = settings.get(fileOptions.inputRegularizer);
  if (mask !== undefined && mask !== path) {
    readWholeFile(mask);
    warn(`as in VW, the weights that may change are those that are not zero in ${path}, whatever ${mask} holds`);
  }
  try {
    const open = (model?: Uint8Array, rest?: Iterable<Uint8Array>): Engine =>
      withoutUnusedFlags(settings, warn, () => new Engine(catalog, implyLearnerOptions(settings), host, model, rest));
    const start = prior === undefined ? undefined : modelOfRegularizer(readWholeFile(prior), settings);
    const engine = path === undefined ? open(start) : withModelFile(path, open);
    checkRegularizerFlags(engine, settings);
    checkJsonWeights(engine, settings);
    const degree = engine.settings.get(scalarOptions.autolink) ?? 0;
    if (degree > 1 && engine.stack.training && engine.stack.model.weights.stride > 1) warn(AUTOLINK);
    return engine;
  } catch (error) {
    throw error instanceof ModelError ? new ModelError(`${path ?? prior}: ${error.message}`) : error;
  }
}
