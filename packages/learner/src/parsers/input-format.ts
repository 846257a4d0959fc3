import type { BatchBuilder } from "../examples/batch-builder.js";
import type { LabelType } from "../examples/example.js";
import type { FeatureRules } from "../examples/feature-rules.js";
import { inputOptions } from "../options/input-options.js";
import type { Settings } from "../options/settings.js";
import { DsjsonParser } from "./json/dsjson-parser.js";
import { JsonParser } from "./json/json-parser.js";
import type { LineParser } from "./line-parser.js";
import type { SimdScanner } from "./simd-scanner.js";
import { TextParser } from "./text-parser.js";

export interface JsonFormat {
  readonly syntax: "json" | "dsjson";
  readonly rules: FeatureRules;
  readonly chainHash: boolean;
  /** JSON gives labels by their parts. These two say how they are spelt as text. */
  readonly multiline: boolean;
  readonly keyword: LabelType<unknown>["keyword"];
}

/** All that a parser depends on. Plain data: it goes to other threads and identifies a cache. */
export type InputFormat = { readonly syntax: "text"; readonly rules: FeatureRules } | JsonFormat;

export function inputFormat(
  settings: Settings,
  rules: FeatureRules,
  { multiline, labels }: { multiline: boolean; labels: LabelType<unknown> },
): InputFormat {
  const { json, dsjson, chainHash } = inputOptions;
  // VW's scripts often give both, and mean the second.
  const syntax = settings.get(dsjson) ? "dsjson" : settings.get(json) ? "json" : "text";
  if (syntax === "text") return { syntax, rules };
  return { syntax, rules, chainHash: settings.get(chainHash), multiline, keyword: labels.keyword };
}

export function createParser(format: InputFormat, builder: BatchBuilder, scanner?: SimdScanner): LineParser {
  switch (format.syntax) {
    case "text":
      return new TextParser(builder, scanner);
    case "json":
      return new JsonParser(builder, format);
    case "dsjson":
      return new DsjsonParser(builder, format);
  }
}
