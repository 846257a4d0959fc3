// VW applies --ignore, --keep, --ngram, the constant and sorting after it reads a cache, so one cache serves any of
// them. Ours holds finished features, which are faster to read, and they are converted when those options differ.
import { type Batch, BLANK, LABEL_END, LINE, MARKS, ROW_WIDTH, RUNS_END, TAG_END } from "../examples/batch.js";
import { BatchBuilder } from "../examples/batch-builder.js";
import type { FeatureRules } from "../examples/feature-rules.js";
import { Features, UNNAMED } from "../examples/features.js";
import { plainBatch } from "../examples/packed-batch.js";

const areEqual = (a: FeatureRules, b: FeatureRules, keys: readonly (keyof FeatureRules)[]): boolean =>
  keys.every((key) => JSON.stringify(a[key]) === JSON.stringify(b[key]));

const dropsFeatures = ({ ignore, keep, sorting }: FeatureRules): boolean =>
  ignore.length > 0 || keep.length > 0 || sorting !== undefined;

/** The rules to write a cache under: those that are wanted, unless they lose features that another run may need. */
export function rulesToStore(wanted: FeatureRules): FeatureRules {
  return dropsFeatures(wanted) ? { ...wanted, ignore: [], keep: [], sorting: undefined, ngram: [], skips: [] } : wanted;
}

export function needsConversion(stored: FeatureRules, wanted: FeatureRules): boolean {
  return !areEqual(stored, wanted, ["constant", "ignore", "keep", "ngram", "skips", "sorting"]);
}

/** Whether features that were made under `stored` hold all that `wanted` needs. */
export function canConvert(stored: FeatureRules, wanted: FeatureRules): boolean {
  if (!areEqual(stored, wanted, ["hash", "seed", "affix", "spelling", "redefine", "dictionaryDigest"])) return false;
  if (!dropsFeatures(stored) || !needsConversion(stored, wanted)) return true;
  // Release 0.1.0 wrote caches without the namespaces that it ignored.
  if (stored.sorting || stored.affix || stored.spelling.length > 0) return false;
  const [held, needed] = [stored, wanted].map((rules) => new BatchBuilder({ ...rules, redefine: [] }).placedLetters);
  return needed.every((letter, at) => letter < 0 || held[at] >= 0);
}

/** Each batch is good until the next is asked for. */
export async function* converted(
  batches: Iterable<Batch> | AsyncIterable<Batch>,
  stored: FeatureRules,
  wanted: FeatureRules,
): AsyncIterable<Batch> {
  // The stored features already have their word forms and their new letters.
  const builder = new BatchBuilder({
    ...wanted,
    affix: undefined,
    spelling: [],
    dictionaries: undefined,
    redefine: [],
    names: stored.names,
  });
  for await (const batch of batches) {
    builder.clear();
    try {
      copyExamples(batch, stored, builder);
      builder.lines = batch.lines;
    } catch (error) {
      builder.fail(error);
    }
    const problems = batch.problems.filter(({ line }) => line <= builder.lines);
    yield { ...plainBatch(builder), problems: [...problems, ...builder.problems] };
  }
}

function copyExamples(batch: Batch, stored: FeatureRules, builder: BatchBuilder): void {
  const { rows, text, features } = batch;
  const source = new Features();
  source.window(features, 0, 0);
  for (let index = 0; index < batch.size; index++) {
    const [before, row] = [index * ROW_WIDTH, (index + 1) * ROW_WIDTH];
    const firstRun = rows[before + RUNS_END];
    // An example ends with its n-grams, which belong to no namespace, and then its constant.
    let endRun = rows[row + RUNS_END] - Number(stored.constant && rows[row + MARKS] !== BLANK);
    while (stored.ngram.length > 0 && endRun > firstRun && features.runNamespaces[endRun - 1] === UNNAMED) endRun--;
    for (let run = firstRun; run < endRun; run++) {
      builder.features.addRun(source, run);
      builder.closeNamespace(features.runLetters[run], features.runNamespaces[run]);
    }
    builder.lines = rows[row + LINE];
    builder.writeBytes(text, rows[before + TAG_END], rows[row + LABEL_END]);
    builder.closeLabel(batch.numbers[index]);
    builder.writeBytes(text, rows[row + LABEL_END], rows[row + TAG_END]);
    builder.closeExample(rows[row + MARKS], batch.importances[index]);
  }
}
