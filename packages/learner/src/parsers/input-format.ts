import type { BatchBuilder } from "../examples/batch-builder.js";
import type { FeatureRules } from "../examples/feature-rules.js";
import type { LineParser } from "./line-parser.js";
import { TextParser } from "./text-parser.js";

/** All that a parser depends on. Plain data: it goes to other threads and identifies a cache. */
export interface InputFormat {
  readonly syntax: "text";
  readonly rules: FeatureRules;
}

const parsers: Record<InputFormat["syntax"], (builder: BatchBuilder, format: InputFormat) => LineParser> = {
  text: (builder) => new TextParser(builder),
};

export function createParser(format: InputFormat, builder: BatchBuilder): LineParser {
  return parsers[format.syntax](builder, format);
}
