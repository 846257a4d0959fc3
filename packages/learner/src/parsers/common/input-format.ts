import type { LabelType } from "../../examples/example.js";
import type { FeatureRules } from "../../examples/feature-rules.js";
import { featureOptions } from "../../options/feature-options.js";
import { inputOptions } from "../../options/input-options.js";
import { modelOptions } from "../../options/learning-options.js";
import type { Settings } from "../../options/settings.js";

export interface JsonFormat {
  readonly syntax: "json" | "dsjson";
  readonly rules: FeatureRules;
  readonly chainHash: boolean;
  /** The words of `--ignore_features_dsjson_experimental`, if it is given. */
  readonly ignored?: readonly string[];
  /** JSON gives labels by their parts. These two say how they are spelt as text. */
  readonly multiline: boolean;
  readonly keyword: LabelType<unknown>["keyword"];
  /** Whether a dsjson event with slots and no outcomes is ranked. VW's runs skip it, and a training run must agree. */
  readonly ranksOpenSlots: boolean;
}

export interface CsvFormat {
  readonly syntax: "csv";
  readonly rules: FeatureRules;
  /** Undefined where the header is to show it. */
  readonly separator: string | undefined;
  /** The names of the columns, where they are not to be taken from the first line. */
  readonly header: readonly string[] | undefined;
  readonly hasHeaderLine: boolean;
  /** The word of `--csv_ns_value`. */
  readonly scales: string | undefined;
  /** Whether an empty row ends an example. */
  readonly multiline: boolean;
}

/** All that a parser depends on. Plain data: it goes to other threads and identifies a cache. */
export type InputFormat = { readonly syntax: "text"; readonly rules: FeatureRules } | JsonFormat | CsvFormat;

export function inputFormat(
  settings: Settings,
  rules: FeatureRules,
  { multiline, labels }: { multiline: boolean; labels: LabelType<unknown> },
): InputFormat {
  const { json, dsjson, chainHash, csv, csvSeparator, csvHeader, csvNoFileHeader, csvNsValue } = inputOptions;
  settings.refuseTogether(csv, json, dsjson);
  for (const option of [csvSeparator, csvHeader, csvNoFileHeader, csvNsValue]) settings.refuseWithout(option, csv);
  settings.refuseWithout(csvNoFileHeader, csvHeader);
  // VW applies these to its text format alone, and passes over them silently for any other.
  for (const option of [
    featureOptions.affix,
    featureOptions.spelling,
    featureOptions.redefine,
    featureOptions.dictionary,
  ]) {
    settings.refuseTogether(option, json, dsjson, csv);
  }
  if (settings.get(csv)) {
    return {
      syntax: "csv",
      rules,
      separator: settings.get(csvSeparator)?.replace("\\t", "\t") ?? (settings.get(csvNoFileHeader) ? "," : undefined),
      header: settings
        .get(csvHeader)
        ?.split(",")
        .map((name) => name.trim().replace(/^"(.*)"$/s, "$1")),
      hasHeaderLine: !settings.get(csvNoFileHeader),
      scales: settings.get(csvNsValue),
      multiline,
    };
  }
  // VW's scripts often give both, and mean the second.
  const syntax = settings.get(dsjson) ? "dsjson" : settings.get(json) ? "json" : "text";
  if (syntax === "text") return { syntax, rules };
  const ranksOpenSlots = settings.get(modelOptions.testOnly);
  const ignored = settings.get(inputOptions.ignoreJsonFeatures);
  return {
    syntax,
    rules,
    chainHash: settings.get(chainHash),
    multiline,
    keyword: labels.keyword,
    ranksOpenSlots,
    ...(ignored.length > 0 && { ignored }),
  };
}
