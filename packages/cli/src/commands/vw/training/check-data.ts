// Finds runs that end normally although they had nothing to learn from.
import { type Engine, trainingOptions, WORD_LABEL } from "@leveret/learner/internal";
import { DataError } from "@leveret/runtime/internal";
import { fileOptions } from "../../../options/command-options.js";

const WORDS_AS_LABELS =
  "every label is a word, so nothing was learned and no model is written. Name the classes with --named_labels, as in --oaa 2 --named_labels spam,ham, or use numbers";

/** Call after the first pass, before any model is written. Throws if every label is a word, and warns of other cases. */
export function checkFirstPass({ settings, stack, task, warnings }: Engine, source: string): void {
  const { examples, heldOutExamples, labelledWeight, unlabelledWeight, labelSum } = stack.stats;
  const words = warnings.largestCount(WORD_LABEL);
  // Labelled examples are not counted, but their weight is. A word reads as the label 0, or as no label.
  const areAllWords = words > 0 && labelSum === 0 && words >= Math.min(examples, labelledWeight) + heldOutExamples;
  if (stack.training && !task.multiline && areAllWords) throw new DataError(WORDS_AS_LABELS, { source });

  warnings.line = 0;
  warnings.source = source;
  // Without -d, a command with -i often only converts the model.
  const expectsData = settings.has(fileOptions.data) || !settings.has(fileOptions.initialRegressor);
  const readsNothing = settings.get(fileOptions.noStdin) && !settings.has(fileOptions.data);
  if (examples + heldOutExamples === 0) {
    // Some tasks run examples without counting them, such as search on unlabelled sequences.
    const hasRunExample = stack.currentStats !== undefined;
    if (hasRunExample || !expectsData || readsNothing || settings.get(trainingOptions.examples) === 0) return;
    warnings.advise("no-examples", `no examples were read, so nothing was ${stack.training ? "learned" : "predicted"}`);
  } else if (stack.training && labelledWeight === 0 && heldOutExamples === 0 && unlabelledWeight > 0) {
    if (!settings.has(fileOptions.finalRegressor) && !settings.has(fileOptions.save)) return;
    warnings.advise(
      "no-labels",
      'no example has a usable label, so the model has learned nothing; in text, a label needs a space before the "|"',
    );
  }
}

export function warnOfEmptyValidation({ warnings }: Engine, path: string): void {
  warnings.line = 0;
  warnings.source = path;
  warnings.advise("no-validation", "--validation has no labelled examples, so no pass can be judged");
}
