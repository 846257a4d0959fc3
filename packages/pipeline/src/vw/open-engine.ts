import { catalog } from "@leveret/bandit/internal";
import { openWorkerEngine, type WorkerContext } from "@leveret/cluster/internal";
import {
  consoleWarner,
  type Engine,
  type OptionTable,
  parseFlags,
  tableOf,
  trainingOptions,
} from "@leveret/learner/internal";
import { Warnings } from "@leveret/runtime/internal";

export const optionTable = (): OptionTable => tableOf(catalog);

/** A learner, new or from a model in either format. As in the typed API, doubtful input is an error. */
export function openEngine(flags: readonly string[], model?: Uint8Array, worker?: WorkerContext): Engine {
  const settings = parseFlags(optionTable(), flags);
  const show = worker && !settings.get(trainingOptions.quiet) ? worker.warn : consoleWarner(settings);
  return openWorkerEngine(catalog, settings, { warnings: new Warnings(show, true) }, model, worker?.resumeFrom);
}
