import type { HashMode } from "@leveret/hashing";
import { featureOptions, interactionOptions } from "../options/feature-options.js";
import type { Settings } from "../options/settings.js";
import { type Dictionary, type DictionaryReader, dictionaryRules } from "./dictionary.js";

/** Everything that decides how input becomes features. Plain data: it goes to other threads and identifies a cache. */
export interface FeatureRules {
  readonly hash: HashMode;
  readonly seed: number;
  /** The word of `--fields`. Without it, objects are read by the rule of VW's JSON. */
  readonly fields?: string;
  readonly constant: boolean;
  readonly ignore: readonly string[];
  readonly keep: readonly string[];
  readonly ngram: readonly string[];
  readonly skips: readonly string[];
  readonly affix: string | undefined;
  readonly spelling: readonly string[];
  readonly redefine: readonly string[];
  readonly dictionaries?: readonly Dictionary[];
  /** Stands for the dictionaries in a cache. */
  readonly dictionaryDigest?: number;
  /** Set under `--sort_features` or `--feature_limit`, which alone make features depend on `-b`. */
  readonly sorting: { readonly all: boolean; readonly limits: readonly string[]; readonly bits: number } | undefined;
  /** The interactions given by letter, for a warning alone. */
  readonly crossed: readonly string[];
  /** Whether to keep each feature's name beside its hash. */
  readonly names: boolean;
}

export function featureRules(settings: Settings, names: boolean, readDictionary?: DictionaryReader): FeatureRules {
  settings.refuseWithout(featureOptions.skips, featureOptions.ngram);
  settings.refuseTogether(featureOptions.ngram, featureOptions.sortFeatures);
  const all = settings.get(featureOptions.sortFeatures);
  const limits = settings.get(featureOptions.featureLimit);
  const { quadratic, cubic, interactions } = interactionOptions;
  return {
    hash: settings.get(featureOptions.hash),
    seed: settings.get(featureOptions.hashSeed) | 0,
    fields: settings.get(featureOptions.fields),
    constant: !settings.get(featureOptions.noConstant),
    ignore: settings.get(featureOptions.ignore),
    keep: settings.get(featureOptions.keep),
    ngram: settings.get(featureOptions.ngram),
    skips: settings.get(featureOptions.skips),
    affix: settings.get(featureOptions.affix),
    spelling: settings.get(featureOptions.spelling),
    redefine: settings.get(featureOptions.redefine),
    ...dictionaryRules(settings, readDictionary),
    sorting: all || limits.length > 0 ? { all, limits, bits: settings.get(featureOptions.bits) } : undefined,
    crossed: [quadratic, cubic, interactions].flatMap((option) => settings.get(option)),
    names,
  };
}

/** Everything that decides how features are crossed. Exports store it and `FeatureRules`, so new members are optional. */
export interface ExpansionRules {
  readonly hash: HashMode;
  readonly seed: number;
  readonly quadratic: readonly string[];
  readonly cubic: readonly string[];
  readonly interactions: readonly string[];
  readonly fullNames: readonly string[];
  readonly permutations: boolean;
  readonly keepDuplicates: boolean;
  readonly ignoreLinear: readonly string[];
  /** The most features that an example may have. */
  readonly limit: number;
}

export function expansionRules(settings: Settings): ExpansionRules {
  return {
    hash: settings.get(featureOptions.hash),
    seed: settings.get(featureOptions.hashSeed),
    quadratic: settings.get(interactionOptions.quadratic),
    cubic: settings.get(interactionOptions.cubic),
    interactions: settings.get(interactionOptions.interactions),
    fullNames: settings.get(interactionOptions.fullNameInteractions),
    permutations: settings.get(interactionOptions.permutations),
    keepDuplicates: settings.get(interactionOptions.leaveDuplicateInteractions),
    ignoreLinear: settings.get(featureOptions.ignoreLinear),
    limit: settings.get(featureOptions.maxExampleFeatures),
  };
}
