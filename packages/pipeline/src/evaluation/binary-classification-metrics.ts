import { DataError, quoted } from "@leveret/runtime/internal";
import { Table, vectorAt, vectorToArray } from "@leveret/table/internal";
import { badValue, finiteNumbers, requireTable } from "../stage/checks.js";
import { positives } from "./classes.js";
import { evaluationWeights } from "./evaluator.js";

export interface RocOptions {
  /** The column of labels; by default "label". */
  readonly labelCol?: string;
  /** A number, or a vector whose second slot is the positive class's score. */
  readonly scoresCol?: string;
  /** The column of each row's weight; by default every row counts once. */
  readonly weightCol?: string;
  /** Downsamples the curve to about this many points. 0 keeps every distinct score. */
  readonly numBins?: number;
}

/** For each threshold, the highest first: the weight of positive and of negative rows that score at least that. */
interface ThresholdCounts {
  readonly thresholds: number[];
  readonly truePositives: number[];
  readonly falsePositives: number[];
}

export function countsByThreshold(
  table: Table,
  { labelCol = "label", scoresCol = "rawPrediction", weightCol, numBins = 0 }: RocOptions,
): ThresholdCounts {
  requireTable(table);
  const weights = evaluationWeights(table, weightCol);
  const scores = positiveScores(table, scoresCol);
  const isPositive = positives(table, labelCol, table.schema.field(scoresCol).classes);
  const order = Uint32Array.from(scores.keys()).sort((a, b) => scores[b] - scores[a]);
  const curve: ThresholdCounts = { thresholds: [], truePositives: [], falsePositives: [] };
  let [truePositives, falsePositives] = [0, 0];
  for (const [position, row] of order.entries()) {
    if (isPositive[row]) truePositives += weights[row];
    else falsePositives += weights[row];
    if (scores[order[position + 1]] === scores[row]) continue;
    curve.thresholds.push(scores[row]);
    curve.truePositives.push(truePositives);
    curve.falsePositives.push(falsePositives);
  }
  const count = curve.thresholds.length;
  const step = numBins > 0 ? Math.max(1, Math.floor(count / numBins)) : 1;
  const downsample = (points: number[]) => points.filter((_, point) => (point + 1) % step === 0 || point === count - 1);
  return {
    thresholds: downsample(curve.thresholds),
    truePositives: downsample(curve.truePositives),
    falsePositives: downsample(curve.falsePositives),
  };
}

function positiveScores(table: Table, name: string): Float64Array {
  const column = table.column(name, "number", "vector", "boolean");
  if (column.type !== "vector") return finiteNumbers(table, name);
  if (column.size !== 2)
    throw new DataError(`column ${quoted(name)} has scores for ${column.size} classes; expected two`);
  const scores = new Float64Array(table.numRows).map((_, row) => vectorToArray(vectorAt(column, row))[1]);
  if (scores.some(Number.isNaN)) throw badValue(name, null, "a score");
  return scores;
}

/** Each value as a share of the last. */
function rates(counts: readonly number[]): number[] {
  const total = counts[counts.length - 1];
  return counts.map((count) => (total === 0 ? 0 : count / total));
}

function trapezoidArea(x: readonly number[], y: readonly number[]): number {
  return x.reduce((area, _, i) => (i === 0 ? 0 : area + ((x[i] - x[i - 1]) * (y[i] + y[i - 1])) / 2), 0);
}

export function areaUnderRoc({ truePositives, falsePositives }: ThresholdCounts): number {
  return trapezoidArea([0, ...rates(falsePositives), 1], [0, ...rates(truePositives), 1]);
}

export function areaUnderPr({ truePositives, falsePositives }: ThresholdCounts): number {
  const precisions = truePositives.map((count, i) =>
    count + falsePositives[i] === 0 ? 1 : count / (count + falsePositives[i]),
  );
  return trapezoidArea([0, ...rates(truePositives)], [precisions[0], ...precisions]);
}

/**
 * The ROC curve from (0, 0), as the columns `threshold`, `false_positive_rate` and `true_positive_rate`.
 * Throws a `DataError` if a column is missing or has the wrong type.
 */
export function rocPoints(table: Table, options: RocOptions = {}): Table {
  const { thresholds, truePositives, falsePositives } = countsByThreshold(table, options);
  return Table.fromColumns({
    threshold: [Infinity, ...thresholds],
    false_positive_rate: [0, ...rates(falsePositives)],
    true_positive_rate: [0, ...rates(truePositives)],
  });
}
