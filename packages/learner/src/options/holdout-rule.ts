import type { Settings } from "./settings.js";
import { trainingOptions } from "./training-options.js";

/** Which examples VW holds out, if any. */
export function holdoutRule(settings: Settings, multiline: boolean): ((number: number) => boolean) | undefined {
  const { passes, holdoutOff, holdoutAfter, holdoutPeriod } = trainingOptions;
  const [after, period] = [settings.get(holdoutAfter), settings.get(holdoutPeriod)];
  if (settings.get(holdoutOff)) return undefined;
  // VW numbers multi-line examples from 0 here.
  if (after > 0) return (number) => number > after + Number(multiline);
  return settings.get(passes) > 1 ? (number) => number % period === 0 : undefined;
}
