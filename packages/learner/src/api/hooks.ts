import { described, OptionError, Warnings } from "@leveret/runtime/internal";
import type { Settings } from "../options/settings.js";
import { trainingOptions } from "../options/training-options.js";

export interface LearnerHooks {
  /**
   * Takes each warning once, in place of `console.warn`. With it, a doubtful line is read as VW reads it and reported
   * here; without it, such a line throws a DataError. To listen and still refuse those lines, set the option
   * `strictParse`.
   */
  readonly onWarning?: (message: string) => void;
  /** Gives the text of each file that the option `dictionary` names. A loaded model needs it again. */
  readonly readDictionary?: (name: string) => string;
}

/** Where warnings go if the user has no hook for them. */
export function consoleWarner(given: Settings): (message: string) => void {
  return (message) => {
    if (!given.get(trainingOptions.quiet)) console.warn(`leveret: ${message}`);
  };
}

export function hostFor(
  given: Settings,
  { onWarning, readDictionary }: LearnerHooks,
): { readonly warnings: Warnings } & Pick<LearnerHooks, "readDictionary"> {
  if (onWarning && typeof onWarning !== "function") {
    throw new OptionError(`onWarning: expected a function, got ${described(onWarning)}`);
  }
  const isStrict = !onWarning || given.get(trainingOptions.strictParse);
  return { warnings: new Warnings(onWarning ?? consoleWarner(given), isStrict), readDictionary };
}
