import { catalog } from "@leveret/bandit/internal";
import { Engine, type OptionTable, parseFlags, tableOf, trainingOptions, Warnings } from "@leveret/learner/internal";

export const optionTable = (): OptionTable => tableOf(catalog);

/** A learner, new or from a model in either format. As in the typed API, doubtful input is an error. */
export function openEngine(flags: readonly string[], model?: Uint8Array): Engine {
  const settings = parseFlags(optionTable(), flags);
  const show = (message: string): void => {
    if (!settings.get(trainingOptions.quiet)) console.warn(`leveret: ${message}`);
  };
  return new Engine(catalog, settings, { warnings: new Warnings(show, true) }, model);
}
