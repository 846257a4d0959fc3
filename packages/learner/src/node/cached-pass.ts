// The first pass over data that has a cache: whether to read the cache or to write it.
import { DataError } from "@leveret/runtime/internal";
import { type Batch, BLANK } from "../examples/batch.js";
import { BatchBuilder } from "../examples/batch-builder.js";
import type { FeatureRules } from "../examples/feature-rules.js";
import type { InputFormat } from "../parsers/common/input-format.js";
import type { ReadRequest } from "../training/data-source.js";
import { cacheOrigin, inspectCache, readCache, writingCache } from "./cache-file.js";
import { canConvert, converted, needsConversion, rulesToStore } from "./cache-rules.js";

type Batches = Iterable<Batch> | AsyncIterable<Batch>;

const under = (wanted: FeatureRules, stored: FeatureRules, batches: Batches): Batches =>
  needsConversion(stored, wanted) ? converted(batches, stored, wanted) : batches;

export interface CachedData {
  readonly cache: string;
  /** The data's path, if it is a regular file. A stream is always parsed. */
  readonly file: string | undefined;
  readonly encoding: string | undefined;
  parse(format: InputFormat): AsyncIterable<Batch>;
}

/** Reads the cache if it was made from this data under these options, and otherwise writes it. */
export function passWithCache(data: CachedData, request: ReadRequest, onFraction: (fraction: number) => void): Batches {
  const { cache, file, encoding } = data;
  const { format, rebuildCache, advise } = request;
  const found = inspectCache(cache);
  if (found === "foreign" && !rebuildCache) {
    advise("foreign-cache", `${cache} is not a Leveret cache, so it is neither used nor replaced; -k replaces it`);
    return data.parse(format);
  }
  const rules = rulesToStore(format.rules);
  const origin = cacheOrigin({ ...format, rules }, encoding, file);
  const isCurrent = typeof found === "object" && found.parsing === origin.parsing && found.data === origin.data;
  const isRead = isCurrent && file && !rebuildCache && !rules.names;
  const batches = isRead ? readCache(cache, onFraction) : writingCache(data.parse({ ...format, rules }), cache, origin);
  return under(format.rules, rules, batches);
}

/** Reads caches one after the other, without the data that they were made from. */
export async function* passOfCaches(
  caches: readonly string[],
  { format, task }: ReadRequest,
  onFraction: (fraction: number) => void,
): AsyncIterable<Batch> {
  const stored = caches.map((cache) => storedRules(cache, format));
  for (const [index, cache] of caches.entries()) {
    if (index > 0 && task.multiline) yield blankLine(format.rules);
    const batches = readCache(cache, (fraction) => onFraction((index + fraction) / caches.length));
    yield* under(format.rules, stored[index], batches);
  }
}

/** Throws a DataError if the cache cannot give the features of `wanted`. */
function storedRules(cache: string, wanted: InputFormat): FeatureRules {
  const refusal = (cause: string): DataError =>
    new DataError(`the cache ${cause}; give the data too, to build it anew`, { source: cache });
  const found = inspectCache(cache);
  if (typeof found !== "object") throw refusal("is missing, or is not one that Leveret wrote");
  const { rules, encoding: _, ...syntax } = JSON.parse(found.parsing);
  // As in VW, a run on a cache need not name the syntax that the data was in.
  const isOtherSyntax =
    wanted.syntax !== "text" && JSON.stringify(syntax) !== JSON.stringify({ ...wanted, rules: undefined });
  if (isOtherSyntax || !canConvert(rules, wanted.rules)) throw refusal("was built with other feature options");
  return rules;
}

function blankLine(rules: FeatureRules): Batch {
  const builder = new BatchBuilder(rules);
  builder.closeExample(BLANK);
  return builder;
}
