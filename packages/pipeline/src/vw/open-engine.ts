import { catalog } from "@leveret/bandit/internal";
import { openInSeat, type Seat } from "@leveret/cluster/internal";
import {
  consoleWarner,
  type Engine,
  type OptionTable,
  parseFlags,
  tableOf,
  trainingOptions,
  Warnings,
} from "@leveret/learner/internal";

export const optionTable = (): OptionTable => tableOf(catalog);

/** A learner, new or from a model in either format. As in the typed API, doubtful input is an error. */
export function openEngine(flags: readonly string[], model?: Uint8Array, seat?: Seat): Engine {
  const settings = parseFlags(optionTable(), flags);
  const show = seat && !settings.get(trainingOptions.quiet) ? seat.warn : consoleWarner(settings);
  return openInSeat(catalog, settings, { warnings: new Warnings(show, true) }, model, seat?.resumeFrom);
}
