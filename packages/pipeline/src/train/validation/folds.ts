// Which rows are held out to validate on.
import { permutation } from "@leveret/table/internal";

export interface Fold {
  /** In the order in which an online learner should see them. */
  readonly training: Uint32Array;
  readonly validation: Uint32Array;
}

export interface Split {
  readonly method: "folds" | "holdout" | "latest";
  readonly folds: readonly Fold[];
  /** Every row, shuffled or in the order of time. */
  readonly order: Uint32Array;
}

const NUM_FOLDS = 5;
const HOLDOUT_SHARE = 0.15;
const LATEST_SHARE = 0.2;
const MAX_HOLDOUT = 50_000;

/**
 * Sorts the shuffled rows by label and deals them out in turn, so that each fold has its share of every class or range
 * of numbers. `firstCopies` gives for each row the first that equals it, whose fold it shares.
 */
export function stratifiedSplit(
  labels: Float64Array,
  areClasses: boolean,
  { useFolds, firstCopies }: { useFolds: boolean; firstCopies: Uint32Array | undefined },
  random: () => number,
): Split {
  const { length } = labels;
  const order = permutation(length, random);
  const sorted = order.filter((row) => !firstCopies || firstCopies[row] === row).sort((a, b) => labels[a] - labels[b]);
  const parts = useFolds ? NUM_FOLDS : Math.round(1 / Math.min(HOLDOUT_SHARE, MAX_HOLDOUT / length));
  const partOf = new Int32Array(length);
  for (let at = 0, turns = permutation(parts, random); at < sorted.length; at++) {
    if (!areClasses && at % parts === 0) turns = permutation(parts, random);
    const label = labels[sorted[at]];
    // No model can predict a class that it has never seen, so a class's only row is never held out.
    const isAlone = areClasses && labels[sorted[at - 1]] !== label && labels[sorted[at + 1]] !== label;
    partOf[sorted[at]] = isAlone ? -1 : turns[at % parts];
  }
  if (firstCopies) for (let row = 0; row < length; row++) partOf[row] = partOf[firstCopies[row]];
  const folds = Array.from({ length: useFolds ? parts : 1 }, (_, part) => ({
    training: order.filter((row) => partOf[row] !== part),
    validation: order.filter((row) => partOf[row] === part),
  }));
  return { method: useFolds ? "folds" : "holdout", folds: folds.filter((fold) => fold.validation.length > 0), order };
}

/** Holds out the latest rows, and never some rows of one moment without the others. Undefined if all have one time. */
export function latestSplit(times: Float64Array, random: () => number): Split | undefined {
  const order = permutation(times.length, random).sort((a, b) => times[a] - times[b]);
  const wanted = times[order[times.length - Math.min(MAX_HOLDOUT, Math.ceil(LATEST_SHARE * times.length))]];
  const cut = order.findIndex((row) => times[row] >= wanted) || order.findIndex((row) => times[row] > wanted);
  if (cut < 0) return undefined;
  return { method: "latest", folds: [{ training: order.slice(0, cut), validation: order.slice(cut) }], order };
}
