// Fits rows that are all in memory: each candidate is validated on the same folds.
import { DataError, quoted } from "@leveret/runtime/internal";
import { seededRandom, type Table } from "@leveret/table/internal";
import { momentsOf } from "./candidates/basis.js";
import { lossOf, type Problem } from "./candidates/candidate.js";
import { chooseCandidates } from "./candidates/choose-candidates.js";
import { chooseFeatures, withWords } from "./columns/choose-features.js";
import { type EncodedTable, Encoder } from "./columns/encoder.js";
import { LabelCounts, LabelReader, type Task } from "./columns/labels.js";
import type { FitRun, NamedTrial } from "./fit-run.js";
import { formatCount } from "./summary-text.js";
import type { TrainedState } from "./trained-state.js";
import { findCopies } from "./validation/duplicates.js";
import { latestSplit, type Split, stratifiedSplit } from "./validation/folds.js";
import { standardized, type Target, targetOf } from "./validation/target.js";

/** With more rows than this, one holdout is precise enough, unless the loss hangs on a rare class or a few extreme labels. */
const MAX_FOLD_ROWS = 5000;
const MIN_HOLDOUT_MINORITY = 1000;
const MAX_RARE_FOLD_ROWS = 20_000;
const HEAVY_TAIL = 5;

export async function fitTable(all: Table, task: Task, run: FitRun): Promise<TrainedState> {
  const { params } = run;
  await run.part("reading the columns", 5)(0);
  const counts = new LabelCounts(params.labelCol).add(all);
  const label = run.labelOf(counts, task, all.numRows);
  const read = new LabelReader(label).readAll(all);
  const rows = all.filterByIndex((row) => !Number.isNaN(read[row]));
  run.warnOfUnlabelled(rows.numRows, all.numRows);
  const raw = read.filter((value) => !Number.isNaN(value));
  const target = targetOf(raw, label.classes?.length ?? 0);
  const labels = raw.map((value) => standardized(value, target));

  const { features, columns } = chooseFeatures(rows, params, run.warn);
  const encoder = new Encoder(params.online ? features : withWords(features, rows), params.missingValues);
  const table = encoder.encodeTable(rows);
  const times = run.timeReader(rows, features)?.(rows);
  const split = times ? splitByTime(times, run) : splitAtRandom(table, labels, target, run);
  const problem: Problem = { encoder, table, labels, target, split, seed: params.seed, isOnline: params.online };

  const candidates = chooseCandidates(problem);
  const totalCost = candidates.reduce((sum, { cost }) => sum + cost, 0);
  const loss = lossOf(problem);
  const trials: NamedTrial[] = [];
  let bestLoss = Infinity;
  for (const { name, cost, validate } of candidates) {
    const step = run.part(name, ((split.method === "folds" ? 85 : 60) * cost) / totalCost);
    const trial = await validate(problem, step, bestLoss);
    bestLoss = Math.min(bestLoss, loss(trial.scores));
    trials.push({ name, ...trial });
  }
  return run.conclude(problem, trials, { label, columns, rows: rows.numRows, isStreamed: false });
}

function splitByTime(times: Float64Array, { params }: FitRun): Split {
  const split = latestSplit(times, seededRandom(params.seed));
  if (split) return split;
  throw new DataError(`the time ${quoted(params.timeCol as string)} is the same in every row, so none are the latest`);
}

function splitAtRandom(table: EncodedTable, labels: Float64Array, { numClasses }: Target, run: FitRun): Split {
  const random = seededRandom(run.params.seed);
  const { length } = labels;
  const firstCopies = findCopies(table, labels, random);
  const copies = firstCopies?.filter((first, row) => first !== row).length ?? 0;
  if (copies > 0.05 * length) {
    run.warn(
      `${formatCount(copies)} of ${formatCount(length)} rows repeat another row; each is held out together with its copies`,
    );
  }
  const sizes = new Float64Array(numClasses);
  if (numClasses > 0) for (const label of labels) sizes[label]++;
  const isRare =
    numClasses > 0 ? length - Math.max(...sizes) < MIN_HOLDOUT_MINORITY : Math.abs(momentsOf(labels).skew) > HEAVY_TAIL;
  const useFolds = length - copies <= (isRare ? MAX_RARE_FOLD_ROWS : MAX_FOLD_ROWS);
  return stratifiedSplit(labels, numClasses > 0, { useFolds, firstCopies }, random);
}
