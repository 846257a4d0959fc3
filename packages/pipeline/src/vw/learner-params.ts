import { MAX_SYNCS_PER_PASS } from "@leveret/cluster/internal";
import { flagWords, type Option, parseFlags, Settings, splitWords } from "@leveret/learner/internal";
import type { ParamSpecs, ParamValues } from "@leveret/runtime/internal";
import { optionTable } from "./open-engine.js";

const isNames = (value: unknown): boolean => Array.isArray(value) && value.every((name) => typeof name === "string");

/** What every fitted VW model takes. */
export const SCORING_PARAMS = {
  /** VW's flags for scoring alone, such as "--epsilon 0". */
  testArgs: { type: "string", default: "" },
} as const satisfies ParamSpecs;

/** What every VW estimator takes. One that is left out has the value in `initialModel`, or else VW's default. */
export const LEARNER_PARAMS = {
  /** VW's flags. They win over the parameters below. */
  args: { type: "string", default: "" },
  numPasses: { type: "integer", default: 1, min: 1 },
  /** How often the partitions' learners average their weights within each pass, besides at its end. */
  numSyncsPerPass: { type: "integer", default: 0, min: 0, max: MAX_SYNCS_PER_PASS },
  numBits: { type: "integer", optional: true, min: 1, max: 32 },
  hashSeed: { type: "integer", optional: true, min: 0, max: 4_294_967_295 },
  learningRate: { type: "number", optional: true, min: 0 },
  powerT: { type: "number", optional: true },
  l1: { type: "number", optional: true, min: 0 },
  l2: { type: "number", optional: true, min: 0 },
  /** Columns to cross, by their first letters as in "ua", or by their names as in ["user", "ad"]. */
  interactions: {
    type: "custom",
    expected: 'an array of first letters such as "ua", or of column names such as ["user", "ad"]',
    check: (value: unknown): value is readonly (string | readonly string[])[] =>
      Array.isArray(value) && value.every((item) => typeof item === "string" || isNames(item)),
    optional: true,
  },
  /** The first letters of columns to leave out. */
  ignoreNamespaces: { type: "string", optional: true },
  /** A model to go on from: native VW's, or what `getModel` or a learner's `save` gave. */
  initialModel: { type: "bytes", optional: true },
} as const satisfies ParamSpecs;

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

/** Those of `specs` whose flag is in `args`. */
export function overriddenParams(specs: ParamSpecs, args: string): string[] {
  const given = settingsOf(splitWords(args));
  const isGiven = (name: string): boolean => given.has(optionTable().named(name));
  return Object.keys(specs).filter((name) => OPTIONS_OF[name]?.some(isGiven));
}

/** The words of `args`, and then flags for the parameters that it leaves alone. */
export function learnerFlags(specs: ParamSpecs, params: LearnerParams): string[] {
  const overridden = overriddenParams(specs, params.args);
  const options = Object.entries(params)
    .filter(([name, value]) => Object.hasOwn(OPTIONS_OF, name) && !overridden.includes(name) && value !== "")
    .map(([name, value]) => [OPTIONS_OF[name][0], name === "ignoreNamespaces" ? [value] : value]);
  const typed = Settings.fromObject(optionTable(), Object.fromEntries(options));
  return [...splitWords(params.args), ...flagWords(typed.entries("model", "resume", "container", "never"))];
}

/** The first of these flags that the settings have. */
export function findFlag(settings: Settings, ...flags: readonly string[]): Option | undefined {
  return optionTable().options.find((option) => flags.includes(option.flag) && settings.has(option));
}
