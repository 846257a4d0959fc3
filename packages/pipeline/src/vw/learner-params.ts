import { MAX_SYNCS_PER_PASS } from "@leveret/cluster/internal";
import {
  featureOptions,
  flagWords,
  type Option,
  parseFlags,
  Settings,
  splitWords,
  updateOptions,
} from "@leveret/learner/internal";
import type { NumberRange, ParamSpecs, ParamValues } from "@leveret/runtime/internal";
import type { ClassLabel } from "@leveret/table/internal";
import { optionTable } from "./open-engine.js";

const isNames = (value: unknown): boolean => Array.isArray(value) && value.every((name) => typeof name === "string");

type OptionParam<Type> = NumberRange & { readonly type: Type; readonly optional: true; readonly help: string };

/** A parameter that sets one of the learner's numeric options, and takes its range and help from it. */
export function optionParam<Type extends "number" | "integer">(type: Type, option: Option): OptionParam<Type> {
  const { min, max, above, flag, fallback } = option;
  const unset = fallback === undefined ? "" : `, which is ${fallback} unless \`initialModel\` stores another value`;
  return { type, min, max, above, optional: true, help: `${option.help}. Sets \`--${flag}\`${unset}.` };
}

/** What every fitted VW model takes. */
export const SCORING_PARAMS = {
  testArgs: { type: "string", default: "", help: 'VW\'s flags for scoring alone, such as "--epsilon 0".' },
} as const satisfies ParamSpecs;

/** What every stage that learns takes. One that is left out has the value in `initialModel`, or else VW's default. */
export const FLAG_PARAMS = {
  args: { type: "string", default: "", help: "VW's flags. They override the other parameters." },
  passThroughArgs: { type: "string", default: "", help: "SynapseML's name for `args`. If both are set, both count." },
  numBits: optionParam("integer", featureOptions.bits),
  hashSeed: optionParam("integer", featureOptions.hashSeed),
  learningRate: optionParam("number", updateOptions.learningRate),
  powerT: optionParam("number", updateOptions.powerT),
  l1: optionParam("number", updateOptions.l1),
  l2: optionParam("number", updateOptions.l2),
  interactions: {
    type: "custom",
    expected: 'an array of first letters such as "ua", or of column names such as ["user", "ad"]',
    check: (value: unknown): value is readonly (string | readonly string[])[] =>
      Array.isArray(value) && value.every((item) => typeof item === "string" || isNames(item)),
    optional: true,
    help: 'Columns to cross, by their first letters as in "ua", or by their names as in ["user", "ad"].',
  },
  ignoreNamespaces: { type: "string", optional: true, help: "The first letters of columns to leave out." },
  initialModel: {
    type: "bytes",
    optional: true,
    help: "A model to continue from: native VW's, or what `getModel` or a learner's `save` gave.",
  },
} as const satisfies ParamSpecs;

/** What every VW estimator takes. */
export const LEARNER_PARAMS = {
  ...FLAG_PARAMS,
  numPasses: { type: "integer", default: 1, min: 1, help: "The number of passes over the data (`--passes`)." },
  numSyncsPerPass: {
    type: "integer",
    default: 0,
    min: 0,
    max: MAX_SYNCS_PER_PASS,
    help: "How often the partitions' learners average their weights within each pass, besides at its end.",
  },
  useBarrierExecutionMode: {
    type: "boolean",
    default: true,
    help: "Whether training on Spark is a barrier stage, which dynamic allocation forbids. The model is the same.",
  },
  splitCol: {
    type: "string",
    optional: true,
    help: "A column whose values are learnt one after another. The learners average their weights after each.",
  },
  splitColValues: {
    type: "custom",
    expected: "an array of strings, numbers or booleans",
    check: (value: unknown): value is readonly ClassLabel[] =>
      Array.isArray(value) && value.every((item) => ["string", "number", "boolean"].includes(typeof item)),
    optional: true,
    help: "The values of `splitCol` to learn, in order. Without it, all of them in rising order.",
  },
  predictionIdCol: {
    type: "string",
    optional: true,
    help: "A column of ids. With it, the model keeps what it predicted for each row just before learning from it.",
  },
} as const satisfies ParamSpecs;

export type FlagParams = ParamValues<typeof FLAG_PARAMS>;
export type LearnerParams = ParamValues<typeof LEARNER_PARAMS>;

/** For each parameter, the learner's option that it sets, and then any others by which `args` overrides it. */
const OPTIONS_OF: Readonly<Record<string, readonly string[]>> = {
  numPasses: ["passes"],
  numBits: ["bits"],
  hashSeed: ["hashSeed"],
  learningRate: ["learningRate"],
  powerT: ["powerT"],
  l1: ["l1"],
  l2: ["l2"],
  interactions: ["interactions", "quadratic", "fullNameInteractions"],
  ignoreNamespaces: ["ignore"],
  epsilon: ["epsilon"],
};

export const settingsOf = (flags: readonly string[]): Settings => parseFlags(optionTable(), flags);

/** Native VW needs these to make several passes without a file. A stage keeps its examples itself. */
const CACHE_FLAG = /^(?:--no_stdin|-c|--cache|-k|--kill_cache|--cache_file(?:=.*)?)$/s;

function argWords({ args, passThroughArgs }: FlagParams): string[] {
  const words = [...splitWords(args), ...splitWords(passThroughArgs)];
  return words.filter((word, at) => !CACHE_FLAG.test(word) && words[at - 1] !== "--cache_file");
}

/** Those of `specs` whose flag is in `args`. */
export function overriddenParams(specs: ParamSpecs, params: FlagParams): string[] {
  const given = settingsOf(argWords(params));
  const isGiven = (name: string): boolean => given.has(optionTable().named(name));
  return Object.keys(specs).filter((name) => OPTIONS_OF[name]?.some(isGiven));
}

/** The words of `args`, and then flags for the parameters that it leaves alone. */
export function learnerFlags(specs: ParamSpecs, params: FlagParams): string[] {
  const overridden = overriddenParams(specs, params);
  const options = Object.entries(params)
    .filter(([name, value]) => Object.hasOwn(OPTIONS_OF, name) && !overridden.includes(name) && value !== "")
    .map(([name, value]) => [OPTIONS_OF[name][0], name === "ignoreNamespaces" ? [value] : value]);
  const typed = Settings.fromObject(optionTable(), Object.fromEntries(options));
  return [...argWords(params), ...flagWords(typed.entries("model", "resume", "container", "never"))];
}

/** The first of these flags that the settings have. */
export function findFlag(settings: Settings, ...flags: readonly string[]): Option | undefined {
  return optionTable().options.find((option) => flags.includes(option.flag) && settings.has(option));
}
