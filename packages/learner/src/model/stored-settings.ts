// Which flags a model stores, and how they combine with those given when it is loaded.
import { ModelError, OptionError } from "@leveret/runtime/internal";
import { lettersIn, spellLetter } from "../examples/letters.js";
import { lossParameters } from "../losses/objective.js";
import { featureOptions, interactionOptions } from "../options/feature-options.js";
import { flagWords, parseFlags } from "../options/flags.js";
import { lossOptions, modelOptions, updateOptions } from "../options/learning-options.js";
import type { Option } from "../options/option.js";
import type { OptionTable } from "../options/option-table.js";
import type { Settings } from "../options/settings.js";
import { trainingOptions } from "../options/training-options.js";
import { formatGeneral } from "../text/format-number.js";
import type { VwHeader } from "./vw-header.js";

const { bits, ngram, skips, ignore, ignoreLinear, keep } = featureOptions;
const IN_OWN_FIELDS: readonly Option[] = [bits, ngram, skips];
const MERGED: readonly Option<readonly string[]>[] = [ignore, ignoreLinear, keep];

/** The flags of a VW model's header, in VW's order and spelling. */
export function headerFlags(settings: Settings, resumable: boolean, randomState: bigint): string[] {
  const spelt = (option: Option, word: string): string =>
    option.placeholder === "X"
      ? formatGeneral(option.parse(word) as number, 15)
      : word.replace(/[\0- ]/g, (blank) => spellLetter(blank.charCodeAt(0)));
  const entries = (resumable ? settings.entries("model", "resume") : settings.entries("model"))
    .filter(([option]) => !option.unknownToVw && ![...IN_OWN_FIELDS, ...MERGED].includes(option))
    .map(([option, words]): [Option, string[]] => [option, words.map((word) => spelt(option, word))]);
  for (const option of MERGED.filter((candidate) => settings.has(candidate))) {
    const letters = [...new Set(settings.get(option).flatMap(lettersIn))].sort((a, b) => a - b);
    entries.push([option, [letters.map(spellLetter).join("")]]);
  }
  if (randomState !== 0n) entries.push([updateOptions.randomSeed, [String(randomState)]]);
  return flagWords(entries);
}

export function headerWords(header: VwHeader): string[] {
  return [
    ...header.flags,
    ...header.ownFlags,
    ...flagWords([
      [bits, [String(header.bits)]],
      [ngram, header.ngram],
      [skips, header.skips],
      // An id with spaces is a name only, and no reason to refuse the model.
      [modelOptions.id, header.id ? [header.id.replace(/\s/g, "_").slice(0, 100)] : []],
    ]),
  ];
}

/** The settings to run a stored model with: those `given`, and for the rest those in its `words`. */
export function withStored(
  given: Settings,
  table: OptionTable,
  words: readonly string[],
  warn: (message: string) => void,
): Settings {
  const stored = parseStored(table, words);
  const { quadratic, cubic, interactions } = interactionOptions;
  const interactionFlags = [quadratic, cubic, interactions];
  const listed = (settings: Settings): string =>
    interactionFlags
      .flatMap((option) => settings.get(option))
      .sort()
      .join(" ");
  if (listed(given) !== "" && listed(stored) !== "") {
    if (listed(given) !== listed(stored))
      warn(`the interactions given (${listed(given)}) replace the model's (${listed(stored)})`);
    for (const option of interactionFlags) stored.delete(option);
  }
  if (given.has(lossOptions.lossFunction)) {
    for (const [option, loss] of lossParameters)
      if (loss !== given.get(lossOptions.lossFunction)) stored.delete(option);
  }
  if (given.has(featureOptions.fields) && !stored.has(featureOptions.fields)) {
    warn("the model was trained without fields, which gives objects other features than those that it has learnt");
  }
  const settings = given.copy();
  settings.inherit(stored);
  return settings;
}

function parseStored(table: OptionTable, words: readonly string[]): Settings {
  try {
    const stored = parseFlags(table, words);
    // No program stores these. With them a model could have a cache written, or silence warnings.
    const runOnly = Object.values(trainingOptions).find((option) => stored.has(option));
    if (runOnly) throw new OptionError(`it holds --${runOnly.flag}, which only a run may give`);
    return stored;
  } catch (error) {
    throw error instanceof OptionError ? new ModelError(`the model cannot be used: ${error.message}`) : error;
  }
}
