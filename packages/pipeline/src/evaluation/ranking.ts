import { DataError, quoted } from "@leveret/runtime/internal";
import { Table, vectorAt, vectorToArray } from "@leveret/table/internal";
import { badValue, finiteNumbers } from "../stage/checks.js";
import { positives } from "./classes.js";
import { evaluationWeights } from "./evaluator.js";

export interface RocOptions {
  readonly labelCol?: string;
  /** A number, or a vector whose second slot is the positive class's score. */
  readonly scoresCol?: string;
  readonly weightCol?: string;
  /** Thins the curve to about this many points. 0 keeps every distinct score. */
  readonly numBins?: number;
}

/** For each threshold, the highest first: the weight of positive and of negative rows that score at least that. */
interface Ranking {
  readonly thresholds: number[];
  readonly hits: number[];
  readonly alarms: number[];
}

export function rank(
  table: Table,
  { labelCol = "label", scoresCol = "rawPrediction", weightCol, numBins = 0 }: RocOptions,
): Ranking {
  const weights = evaluationWeights(table, weightCol);
  const scores = positiveScores(table, scoresCol);
  const isPositive = positives(table, labelCol, table.schema.field(scoresCol).classes);
  const order = Uint32Array.from(scores.keys()).sort((a, b) => scores[b] - scores[a]);
  const ranking: Ranking = { thresholds: [], hits: [], alarms: [] };
  let [hits, alarms] = [0, 0];
  for (const [position, row] of order.entries()) {
    if (isPositive[row]) hits += weights[row];
    else alarms += weights[row];
    if (scores[order[position + 1]] === scores[row]) continue;
    ranking.thresholds.push(scores[row]);
    ranking.hits.push(hits);
    ranking.alarms.push(alarms);
  }
  const count = ranking.thresholds.length;
  const step = numBins > 0 ? Math.max(1, Math.floor(count / numBins)) : 1;
  const thin = (points: number[]) => points.filter((_, point) => (point + 1) % step === 0 || point === count - 1);
  return { thresholds: thin(ranking.thresholds), hits: thin(ranking.hits), alarms: thin(ranking.alarms) };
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

function trapezoids(x: readonly number[], y: readonly number[]): number {
  return x.reduce((area, _, i) => (i === 0 ? 0 : area + ((x[i] - x[i - 1]) * (y[i] + y[i - 1])) / 2), 0);
}

export function areaUnderRoc({ hits, alarms }: Ranking): number {
  return trapezoids([0, ...rates(alarms), 1], [0, ...rates(hits), 1]);
}

export function areaUnderPr({ hits, alarms }: Ranking): number {
  const precisions = hits.map((hit, i) => (hit + alarms[i] === 0 ? 1 : hit / (hit + alarms[i])));
  return trapezoids([0, ...rates(hits)], [precisions[0], ...precisions]);
}

/** The ROC curve from (0, 0), as the columns `threshold`, `false_positive_rate` and `true_positive_rate`. */
export function rocPoints(table: Table, options: RocOptions = {}): Table {
  const { thresholds, hits, alarms } = rank(table, options);
  return Table.fromColumns({
    threshold: [Infinity, ...thresholds],
    false_positive_rate: [0, ...rates(alarms)],
    true_positive_rate: [0, ...rates(hits)],
  });
}
