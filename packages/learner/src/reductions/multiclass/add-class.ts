// One more class in a trained one-against-all model (`--add_class`). The stored classes keep their weights. The new
// one starts as their mean, so its score is never the highest until it has been trained.
import { OptionError, quoted } from "@leveret/runtime/internal";
import { addClassOptions } from "../../options/model-change-options.js";
import type { ModelConversion } from "../../stack/conversion.js";
import { classOptions } from "./class-options.js";
import type { ClassSet } from "./class-set.js";
import type { Classifier } from "./classifier.js";

const { oaa, namedLabels } = classOptions;

/** The count of classes once these numbers are among them. */
function countWith({ first, last }: ClassSet, words: readonly string[]): number {
  const name = words.find((word) => !/^\d+$/.test(word));
  let next = last + 1;
  if (name)
    throw new OptionError(`--add_class ${quoted(name)}: the model's classes are numbers, and the next is ${next}`);
  for (const number of words.map(Number).sort((a, b) => a - b)) {
    if (number < first || number > next) {
      const hint = first === 1 && number === 0 ? "; if they count from 0, say --indexing 0" : "";
      throw new OptionError(
        `--add_class ${number}: the model's classes are ${first} to ${next - 1}, so the next is ${next}${hint}`,
      );
    }
    if (number === next) next++;
  }
  return next - first;
}

export const addClass: ModelConversion = {
  option: addClassOptions.addClass,
  newOptions: [classOptions.classWeight],

  convert(settings, given, { layers: [{ layer }] }) {
    if (!settings.has(oaa) || !("classes" in layer)) {
      throw new OptionError("--add_class needs a model that was trained with --oaa");
    }
    const { classes, width } = layer as Classifier;
    const words = given.get(addClassOptions.addClass);
    // A class that the model has already is passed over, so that a script may name it on every run.
    const names = classes.names && [...new Set([...classes.names, ...words])];
    const count = names?.length ?? countWith(classes, words);
    for (const option of [oaa, namedLabels]) settings.delete(option);
    settings.add(oaa, String(count));
    if (names) settings.add(namedLabels, names.join(","));

    const perClass = width / classes.count;
    return (submodel) =>
      submodel < width
        ? [submodel]
        : Array.from({ length: classes.count }, (_, at) => at * perClass + (submodel % perClass));
  },
};
