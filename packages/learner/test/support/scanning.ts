// For holding the WebAssembly scanner to the TypeScript parsers.
import fc from "fast-check";
import { catalog } from "../../src/api/catalog.js";
import { tableOf } from "../../src/api/engine.js";
import { LABEL_END, LINE, MARKS, ROW_WIDTH, RUNS_END, TAG_END } from "../../src/examples/batch.js";
import { BatchBuilder } from "../../src/examples/batch-builder.js";
import { featureRules } from "../../src/examples/feature-rules.js";
import { settingsFrom } from "../../src/options/flags.js";
import { parseLines } from "../../src/parsers/common/line-parser.js";
import { SimdScanner } from "../../src/parsers/common/simd-scanner.js";
import { createParser } from "../../src/parsers/create-parser.js";

/** `syntax` is an input format without its rules. */
export function parse(flags, text, withScanner, syntax = { syntax: "text" }) {
  const builder = new BatchBuilder(featureRules(settingsFrom(tableOf(catalog), flags), false));
  const format = { ...syntax, rules: builder.rules };
  const scanner = withScanner ? SimdScanner.for(format, builder) : undefined;
  const bytes = scanner?.input ?? new Uint8Array(3 * text.length + 64);
  const { written } = new TextEncoder().encodeInto(text, bytes);
  scanner?.attach();
  parseLines(createParser(format, builder, scanner), builder, bytes, written, scanner);
  return builder;
}

export function contents({ size, lines, rows, text, features, importances, problems }) {
  const words = (start, end) => Buffer.from(text.subarray(start, end)).toString().trim();
  const examples = Array.from({ length: size }, (_, index) => {
    const [before, row] = [index * ROW_WIDTH, (index + 1) * ROW_WIDTH];
    const label = words(rows[before + TAG_END], rows[row + LABEL_END]);
    const tag = words(rows[row + LABEL_END], rows[row + TAG_END]);
    return [label, tag, importances[index], rows[row + RUNS_END], rows[row + LINE], rows[row + MARKS]];
  });
  const { endRun, end, hashes, values, runLetters, runNamespaces, runBounds } = features;
  const arrays = [hashes, values].map((array) => array.slice(0, end).join());
  const runs = [runLetters, runNamespaces, runBounds].map((array) => array.slice(0, endRun).join());
  return { lines, examples, arrays, runs, problems };
}

export const digits = (minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom(..."0123456789"), minLength, maxLength, size: "max" });
export const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));
export const mostly = (usual, ...others) =>
  fc.oneof({ weight: 30, arbitrary: usual }, { weight: 1, arbitrary: fc.constantFrom(...others) });
