import type { HashMode } from "@leveret/hashing";
import { featureOptions, interactionOptions } from "../options/feature-options.js";
import type { Settings } from "../options/settings.js";

/** Everything that decides how input becomes features. Plain data: it goes to other threads and identifies a cache. */
export interface FeatureRules {
  readonly hash: HashMode;
  readonly seed: number;
  readonly constant: boolean;
  readonly ignore: readonly string[];
  readonly keep: readonly string[];
  readonly ngram: readonly string[];
  readonly skips: readonly string[];
  /** The interactions given by letter, for a warning alone. */
  readonly crossed: readonly string[];
  /** Whether to keep each feature's name beside its hash. */
  readonly names: boolean;
}

export function featureRules(settings: Settings, names: boolean): FeatureRules {
  settings.refuseWithout(featureOptions.skips, featureOptions.ngram);
  const { quadratic, cubic, interactions } = interactionOptions;
  return {
    hash: settings.get(featureOptions.hash),
    seed: settings.get(featureOptions.hashSeed) | 0,
    constant: !settings.get(featureOptions.noConstant),
    ignore: settings.get(featureOptions.ignore),
    keep: settings.get(featureOptions.keep),
    ngram: settings.get(featureOptions.ngram),
    skips: settings.get(featureOptions.skips),
    crossed: [quadratic, cubic, interactions].flatMap((option) => settings.get(option)),
    names,
  };
}
