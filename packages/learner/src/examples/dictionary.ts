// `--dictionary`: further features for certain words, such as their clusters or embeddings.
import { murmur3 } from "@leveret/hashing";
import { nameHashers } from "@leveret/hashing/internal";
import { encodeUtf8, OptionError, quoted } from "@leveret/runtime/internal";
import { featureOptions } from "../options/feature-options.js";
import type { Settings } from "../options/settings.js";
import { DEFAULT_LETTER, letterOf } from "./letters.js";

/** The features that a word brings. */
export type Entry = readonly (readonly [hash: number, value: number])[];

export interface Dictionary {
  readonly letter: number;
  readonly entries: readonly (readonly [word: string, features: Entry])[];
}

/** Gives the text of the dictionary with this name. */
export type DictionaryReader = (name: string) => string;

/** The members of `FeatureRules` for the dictionaries that the settings name, if there are any. */
export function dictionaryRules(
  settings: Settings,
  read?: DictionaryReader,
): { dictionaries?: Dictionary[]; dictionaryDigest?: number } {
  const words = settings.get(featureOptions.dictionary);
  if (words.length === 0) return {};
  if (!read)
    throw new OptionError("--dictionary needs the hook readDictionary, and cannot be used by threads, nodes or stages");
  const hasher = nameHashers[settings.get(featureOptions.hash)];
  const seed = nameHashers.all.text("", settings.get(featureOptions.hashSeed) | 0);
  const dictionaries = words.map((word): Dictionary => {
    const [letter, name] = /^.:./.test(word) ? [letterOf(word), word.slice(2)] : [DEFAULT_LETTER, word];
    const entries = new Map<string, [number, number][]>();
    for (const [number, line] of read(name)
      .split(/\r\n?|\n/)
      .entries()) {
      const [key, ...items] = line.match(/[^ \t\ufeff]+/g) ?? [""];
      const features = items.map((item): [number, number] => {
        const [feature, value = "1", ...rest] = item.split(":");
        if (feature && value && rest.length === 0 && !item.includes("|") && Number.isFinite(Math.fround(Number(value))))
          return [hasher.text(feature, seed), Number(value)];
        throw new OptionError(
          `--dictionary ${name}, line ${number + 1}: expected name or name:number, got ${quoted(item)}`,
        );
      });
      const kept = features.filter(([, value]) => value !== 0);
      if (kept.length > 0 && !entries.has(key)) entries.set(key, kept);
    }
    if (entries.size === 0) throw new OptionError(`--dictionary ${name} has no line with a word and its features`);
    return { letter, entries: [...entries] };
  });
  return { dictionaries, dictionaryDigest: murmur3(encodeUtf8(JSON.stringify(dictionaries)), 0) };
}
