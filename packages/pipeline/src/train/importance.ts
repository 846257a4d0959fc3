// Permutation importance (Breiman, 2001): how much the loss of held-out rows rises when one column's values are shuffled.
import { seededRandom } from "@leveret/table/internal";
import type { Predictor, Problem, Step } from "./candidates/candidate.js";
import type { TrainSummary } from "./summary.js";
import type { Association } from "./validation/associations.js";
import { lossAt } from "./validation/loss.js";

/** Of more columns, only those that say most of the label on their own are shuffled. */
const MAX_FEATURES = 40;
/** Rows times columns. */
const MAX_SCORINGS = 6000;
const MAX_ROWS = 1000;

/** `models` has one for each fold. */
export async function importancesOf(
  problem: Problem,
  models: readonly Pick<Predictor, "score">[],
  associations: readonly Association[],
  step: Step,
): Promise<TrainSummary["importances"]> {
  const { encoder, table, labels, split, target } = problem;
  const { features, starts, numSlots } = encoder;
  const chosen = [...features.keys()]
    .sort((a, b) => associations[b].strength - associations[a].strength)
    .slice(0, MAX_FEATURES);
  const random = seededRandom(problem.seed);
  const [row, scores, slopes] = [
    encoder.newRow(),
    new Float64Array(target.prior.length),
    new Float64Array(target.prior.length),
  ];
  const rises = new Float64Array(features.length);
  const rowsPerFold = Math.ceil(
    Math.min(MAX_ROWS, MAX_SCORINGS / chosen.length / Math.sqrt(scores.length)) / models.length,
  );

  for (const [fold, { validation }] of split.folds.entries()) {
    const count = Math.min(rowsPerFold, validation.length);
    for (let k = 0; k < count; k++) {
      const index = validation[Math.floor((k * validation.length) / count)];
      const loss = (): number => {
        models[fold].score(row, scores);
        // A few extreme labels would decide a squared error.
        if (target.numClasses === 0) return Math.abs(scores[0] - labels[index]);
        return lossAt(scores, 0, labels[index], target.numClasses, slopes);
      };
      const copy = (feature: number, from: number): void => {
        for (let slot = starts[feature]; slot < starts[feature + 1]; slot++)
          row.values[slot] = table.values[from * numSlots + slot];
        row.strings[feature] = table.strings[feature]?.[from] ?? null;
      };
      encoder.load(table, index, row);
      const unshuffled = loss();
      for (const feature of chosen) {
        const [value, text] = [row.values[starts[feature]], row.strings[feature]];
        copy(feature, Math.floor(random() * table.numRows));
        if (!Object.is(value, row.values[starts[feature]]) || text !== row.strings[feature])
          rises[feature] += loss() - unshuffled;
        copy(feature, index);
      }
      if (k % 16 === 0) await step((fold + k / count) / models.length);
    }
  }
  const useful = chosen.filter((feature) => rises[feature] > 0).sort((a, b) => rises[b] - rises[a]);
  const total = useful.reduce((sum, feature) => sum + rises[feature], 0);
  return useful.map((feature) => ({ name: features[feature].name, share: rises[feature] / total }));
}
