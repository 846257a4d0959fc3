import { OptionError } from "@leveret/runtime/internal";
import { lossOptions } from "../options/learning-options.js";
import type { Settings } from "../options/settings.js";
import type { Stack } from "../stack/reduction.js";
import { formatGeneral } from "../text/format-number.js";

/**
 * A model's state holds its range of predictions, which has replaced any that was given. This restores the given one;
 * or, with `keepsStored`, leaves the stored one as VW does, and warns.
 */
export function applyGivenRange(stack: Stack, given: Settings, keepsStored: boolean): void {
  const { objective } = stack;
  const min = given.get(lossOptions.minPrediction) ?? objective.min;
  const max = given.get(lossOptions.maxPrediction) ?? objective.max;
  if (min === objective.min && max === objective.max) return;
  const stored = `${formatGeneral(objective.min)} to ${formatGeneral(objective.max)}`;
  if (keepsStored) {
    stack.advise(
      "stored-range",
      `as in VW, --min_prediction and --max_prediction do not replace the model's range of ${stored}, and only stop it from growing; they do for a model written with --save or --predict_only_model`,
    );
  } else if (min > max) {
    throw new OptionError(`the model's range is ${stored}, so give both --min_prediction and --max_prediction`);
  } else Object.assign(objective, { min, max });
}
