import { choice, integer, type OptionType, optionGroup, text, toggle } from "../../options/option.js";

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
};

export const classOptions = optionGroup("Many classes", {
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
