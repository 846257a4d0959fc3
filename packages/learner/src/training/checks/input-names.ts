import { DataError } from "@leveret/runtime/internal";
import type { FeatureName } from "../../examples/features.js";
import type { InputFormat } from "../../parsers/common/input-format.js";
import type { ParserFactory } from "../../parsers/common/line-parser.js";
import { ExampleWriter } from "../../parsers/example-writer.js";

/**
 * The names of the features in some inputs, by hash. Training keeps no names, so a warning that needs one parses a
 * little of the input again. Each input is an object, or lines of text.
 */
export function namesIn(
  inputs: readonly unknown[],
  format: InputFormat,
  parserFor: ParserFactory,
): Map<number, FeatureName> {
  const rules = { ...format.rules, names: true, constant: false, ngram: [], skips: [] };
  const writer = new ExampleWriter({ ...format, rules }, parserFor);
  const { features } = writer.batch;
  const names = new Map<number, FeatureName>();
  for (const input of inputs) {
    try {
      if (typeof input === "string") writer.text(input);
      else writer.object(input, "");
    } catch (error) {
      // Training reports this error itself, and the names before it are still valid.
      if (!(error instanceof DataError)) throw error;
    }
    for (const [at, name] of features.names?.entries() ?? []) names.set(features.hashes[at], name);
    writer.batch.clear();
  }
  return names;
}
