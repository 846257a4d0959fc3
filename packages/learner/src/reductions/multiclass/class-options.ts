import { choice, integer, list, type OptionType, optionGroup, text, toggle } from "../../options/option.js";
import type { Settings } from "../../options/settings.js";

const CLASS_COUNT = { min: 1, max: 2 ** 24, saved: "model" } as const;
const LINE_MODES = ["m", "multiline", "mc", "multiline-classifier"] as const;
/** Spaces end a label, bars end the labels, and colons and commas separate their parts. */
const NAME = /^[^\s|:,]+$/;

const namedLabels: OptionType<string | undefined, readonly string[]> = {
  ...text({
    placeholder: "A,B,...",
    expects: "a list of names without spaces, bars, colons or commas",
    pattern: /^[^\s,]+(,[^\s,]+)*$/,
    saved: "model",
    help: "Names for the classes, in place of their numbers",
  }),
  spell: (names) =>
    Array.isArray(names) && names.every((name) => typeof name === "string" && NAME.test(name))
      ? [names.join(",")]
      : undefined,
  toInput: ([word]) => word.split(","),
};

const classWeight: OptionType<readonly string[], Readonly<Record<number | string, number>>> = {
  ...list({
    flag: "classweight",
    placeholder: "CLASS:X,...",
    expects: "classes, each with a weight of at least 0",
    pattern: /^(?:[^\s:,]+:(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?(?:,|$))+$/i,
    help: "Factor on the importance of each example of a class",
  }),
  spell: (weights) =>
    typeof weights === "object" &&
    weights !== null &&
    !Array.isArray(weights) &&
    Object.values(weights).every((weight) => typeof weight === "number")
      ? Object.entries(weights).map(([name, weight]) => `${name}:${weight}`)
      : undefined,
  toInput(words) {
    const pairs = words.flatMap((word) => word.split(",").filter(Boolean)).map((pair) => pair.split(":"));
    return Object.fromEntries(pairs.map(([name, weight]) => [name, Number(weight)]));
  },
};

export const classOptions = optionGroup("Many classes", {
  oaa: integer({ ...CLASS_COUNT, help: "Predict one of N classes, each learnt against all the others" }),
  oaaSubsample: integer({ default: 0, min: 0, help: "Learn each example against only N of the other classes" }),
  scores: toggle({ help: "Predict a score for each class" }),
  ect: integer({ ...CLASS_COUNT, help: "Predict one of N classes by a tournament, in logarithmic time" }),
  ectErrors: integer({
    flag: "error",
    default: 0,
    min: 0,
    max: 1023,
    saved: "model",
    help: "Matches that a class may lose and still win the tournament",
  }),
  multilabelOaa: integer({ ...CLASS_COUNT, help: "Predict which of N classes apply, counting from 0" }),
  classWeight,
  csoaa: integer({ ...CLASS_COUNT, help: "Predict the cheapest of N classes, from a cost for each" }),
  csoaaLdf: choice({
    of: LINE_MODES,
    saved: "model",
    help: "Predict the cheapest of several lines, by regression (m) or by classification (mc)",
  }),
  wapLdf: choice({ of: LINE_MODES, saved: "model", help: "Predict the cheapest of several lines, comparing pairs" }),
  ldfOverride: choice({ of: LINE_MODES, help: "Learn lines in this way, in place of the one that the model names" }),
  csoaaRank: toggle({ saved: "model", help: "Predict every line with its score, the cheapest first" }),
  csAbsoluteLoss: toggle({ help: "Report the cost of each prediction, without subtracting the least cost" }),
  probabilities: toggle({ help: "Predict a probability for each class" }),
  indexing: integer({ min: 0, max: 1, saved: "model", help: "Number of the first class; by default the labels tell" }),
  namedLabels,
});

/** Whether `--csoaa_ldf` learns to classify its lines, and not to predict their costs. */
export function classifiesLines(settings: Settings): boolean {
  const mode = settings.get(classOptions.ldfOverride) ?? settings.get(classOptions.csoaaLdf);
  return mode === "mc" || mode === "multiline-classifier";
}

/** Refuses those of the options above that would mean nothing to the learner asked for. */
export function refuseUnusedOptions(settings: Settings): void {
  const { oaa, ect, csoaa, csoaaLdf, wapLdf, multilabelOaa } = classOptions;
  settings.refuseWithout(classOptions.oaaSubsample, oaa);
  settings.refuseWithout(classOptions.scores, oaa);
  settings.refuseWithout(classOptions.ectErrors, ect);
  settings.refuseWithout(classOptions.ldfOverride, csoaaLdf, wapLdf);
  settings.refuseWithout(classOptions.csoaaRank, csoaaLdf, wapLdf, csoaa);
  settings.refuseWithout(classOptions.csAbsoluteLoss, csoaa, csoaaLdf, wapLdf);
  settings.refuseTogether(classOptions.probabilities, csoaa);
  settings.refuseWithout(classOptions.probabilities, oaa, multilabelOaa, csoaaLdf, wapLdf);
  settings.refuseWithout(classOptions.indexing, oaa, csoaa);
  settings.refuseWithout(classOptions.namedLabels, oaa, ect, csoaa, csoaaLdf, wapLdf);
}
