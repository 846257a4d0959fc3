// What fitting in memory and from a stream share: reading the rows, and turning validated candidates into a model.
import { DataError, described, quoted } from "@leveret/runtime/internal";
import { permutation, seededRandom, type Table } from "@leveret/table/internal";
import type { FitContext } from "../stage/fit-context.js";
import { blendedScores, chooseBlend } from "./blend.js";
import { BlendedPredictor } from "./candidates/blended.js";
import { type Predictor, type Problem, type Step, type Trial, validationLabels } from "./candidates/candidate.js";
import type { ColumnSummary } from "./columns/choose-features.js";
import type { EncodedTable, Encoder } from "./columns/encoder.js";
import { type Feature, readCell } from "./columns/feature.js";
import { inferFeature } from "./columns/infer-feature.js";
import type { LabelCounts, LabelSpec, Task } from "./columns/labels.js";
import { importancesOf } from "./importance.js";
import type { TrainParams } from "./params.js";
import type { TrainSummary } from "./summary.js";
import { formatCount, formatPercent } from "./summary-text.js";
import { STATE_VERSION, type TrainedState } from "./trained-state.js";
import { associationsOf } from "./validation/associations.js";
import { toProbabilities } from "./validation/loss.js";
import { newScorecard, type Scorecard } from "./validation/scorecard.js";
import { amountOf, type Target, targetOf } from "./validation/target.js";

export interface NamedTrial extends Trial {
  readonly name: string;
}

/** What is known of the data before any model is. */
export interface Survey {
  readonly label: LabelSpec;
  readonly columns: readonly ColumnSummary[];
  readonly rows: number;
  readonly isStreamed: boolean;
}

const MIN_ROWS = 10;
const RARE_CLASS_ROWS = 5;
/** With fewer rows to validate on, the scores are rough. */
const FEW_ROWS = 50;
const MAX_LEAK_WARNINGS = 5;

export class FitRun {
  readonly #warnings: string[] = [];
  #percent = 0;

  constructor(
    readonly params: TrainParams,
    readonly context: FitContext,
  ) {}

  readonly warn = (message: string): void => {
    this.#warnings.push(message);
    this.context.warn(message);
  };

  /** The next part of the work, which takes about this many percent of the time. */
  part(name: string, percent: number): Step {
    const start = this.#percent;
    this.#percent += percent;
    return (fraction) =>
      this.context.report(Math.min(99, Math.floor(start + percent * fraction)), 100, `percent: ${name}`);
  }

  /** Throws a `DataError` if the labels are too few, or do not suit the task. */
  labelOf(counts: LabelCounts, task: Task, all: number): LabelSpec {
    const { entries } = counts;
    const labelled = entries.reduce((sum, { count }) => sum + count, 0);
    if (labelled < MIN_ROWS) {
      const some = `the label ${quoted(counts.column)} is missing in ${all - labelled} of ${all} rows`;
      const found = labelled < all ? some : `there ${all === 1 ? "is 1 row" : `are ${all} rows`}`;
      throw new DataError(`too few rows: ${found}, and it takes ${MIN_ROWS} with a label to learn and validate`);
    }
    const spec = counts.spec(task);
    const rare = spec.classes
      ? entries.filter(({ count }) => count < RARE_CLASS_ROWS).sort((a, b) => a.count - b.count)
      : [];
    if (rare.length === 0) return spec;
    const listed = rare
      .slice(0, 5)
      .map(({ label, count }) => `${described(label)} (${count} ${count === 1 ? "row" : "rows"})`);
    const rest = rare.length > listed.length ? ` and ${rare.length - listed.length} more` : "";
    const subject = `${rare.length > 1 ? "classes" : "class"} ${listed.join(", ")}${rest}`;
    this.warn(
      `the ${subject} ${rare.length > 1 ? "are" : "is"} too rare to learn well; check the spelling, or merge rare classes`,
    );
    return spec;
  }

  warnOfUnlabelled(labelled: number, all: number): void {
    if (labelled === all) return;
    const found = `${formatCount(all - labelled)} of ${formatCount(all)} rows`;
    this.warn(`the label ${quoted(this.params.labelCol)} is missing in ${found}, which are left out`);
  }

  /** Gives each row's place in time, by a column whose kind is taken from `sample`. */
  timeReader(sample: Table, features: readonly Feature[]): ((table: Table) => Float64Array) | undefined {
    const { timeCol: name, dayFirst } = this.params;
    if (name === undefined) return undefined;
    const { type, values } = sample.column(name);
    const options = { declared: type === "number" ? type : "date", dayFirst, warn: this.warn } as const;
    const feature =
      features.find((own) => own.name === name && (own.kind === "date" || own.kind === "number")) ??
      inferFeature({ name, column: name, path: [] }, values, options);
    return (table) =>
      Float64Array.from(table.column(name).values as ArrayLike<unknown>, (cell) => {
        const time = typeof feature === "string" ? Number.NaN : (readCell(feature, cell) as number);
        if (!Number.isNaN(time)) return time;
        throw new DataError(`the time ${quoted(name)} is missing in some rows; fill it in, or remove those rows`);
      });
  }

  /** Blends the trials, and measures the result. */
  async conclude(problem: Problem, trials: readonly NamedTrial[], survey: Survey): Promise<TrainedState> {
    const { encoder, table, target, split } = problem;
    const { label, rows, isStreamed } = survey;
    const labels = validationLabels(problem);
    const scores = trials.map((trial) => trial.scores);
    const { alone, best } = chooseBlend({ scores, labels, target, isLatest: split.method === "latest" });
    const { members, weights, offsets } = best;

    const shuffled = permutation(table.numRows, seededRandom(problem.seed));
    const associations = associationsOf(table, encoder, problem.labels, target.numClasses, shuffled);
    for (const { name } of encoder.features.filter((_, at) => associations[at].isLeak).slice(0, MAX_LEAK_WARNINGS)) {
      this.warn(
        `column ${quoted(name)} alone all but gives the label away; if it is not known before the label is, ` +
          'the scores are too good to be true, so give the column the kind "ignored"',
      );
    }
    const byFold = split.folds.map(
      (_, fold) =>
        new BlendedPredictor(
          members.map((at) => trials[at].predictors[fold]),
          weights,
          offsets,
        ),
    );
    const importances = await importancesOf(problem, byFold, associations, this.part("ranking the columns", 5));

    const card = scorecardOf(blendedScores(best, scores), labels, target, label);
    const guess = constantGuess(problem, isStreamed);
    const constant = scorecardOf(
      new Float64Array(scores[0].length).map((_, at) => guess[at % guess.length]),
      labels,
      target,
      label,
    ).metrics();
    const metrics = card.metrics();
    if (labels.length < FEW_ROWS) this.warn(`only ${labels.length} rows were validated on, so the scores are rough`);
    else if ((metrics.logLoss ?? metrics.rmse ?? 0) > 0.995 * (constant.logLoss ?? constant.rmse ?? 0)) {
      this.warn(`the model is no better than a constant guess, so these columns say little of ${quoted(label.column)}`);
    }
    const total = weights.reduce((sum, weight) => sum + weight);
    const candidates = [...trials.keys()]
      .sort((a, b) => alone[a].loss - alone[b].loss)
      .map((at) => ({
        name: trials[at].name,
        metrics: scorecardOf(blendedScores(alone[at], scores), labels, target, label).metrics(),
        share: weights[members.indexOf(at)] / total || 0,
      }));

    const final: Predictor[] = [];
    const left = 100 - this.#percent;
    for (const at of members)
      final.push(await trials[at].finish(this.part("fitting on all rows", left / members.length)));
    const summary: TrainSummary = {
      label: label.column,
      classes: label.classes,
      rows,
      isStreamed,
      columns: withNotes(survey.columns, encoder, table),
      validation: { method: split.method, rows: labels.length },
      metrics,
      constant,
      candidates,
      importances,
      warnings: this.#warnings,
      curves: card.curves(),
    };
    await this.context.report(100, 100, "percent");
    return {
      version: STATE_VERSION,
      features: encoder.features,
      label,
      target,
      predictor: new BlendedPredictor(final, weights, offsets).save(),
      summary,
    };
  }
}

/** Under a split by time, the guess must not know the latest labels either. */
function constantGuess({ split, labels, target }: Problem, isStreamed: boolean): Float64Array {
  if (split.method !== "latest" || isStreamed) return target.prior;
  const earlier = targetOf(
    Float64Array.from(split.folds[0].training, (row) => labels[row]),
    target.numClasses,
  );
  return target.numClasses > 0 ? earlier.prior : Float64Array.of(earlier.mean);
}

function scorecardOf(scores: Float64Array, labels: Float64Array, target: Target, label: LabelSpec): Scorecard {
  const { numClasses, prior, mean, scale } = target;
  const card = newScorecard(label);
  const predicted = new Float64Array(numClasses || 1);
  for (let row = 0; row < labels.length; row++) {
    if (numClasses > 0) toProbabilities(scores, row * prior.length, predicted);
    else predicted[0] = amountOf(scores[row], target);
    card.add(mean + scale * labels[row], predicted);
  }
  return card;
}

function withNotes(columns: readonly ColumnSummary[], encoder: Encoder, table: EncodedTable): ColumnSummary[] {
  const { features, starts, numSlots } = encoder;
  let at = -1;
  return columns.map((column) => {
    if (column.kind === "ignored") return column;
    const { levels, dayFirst } = features[++at];
    let missing = 0;
    for (let row = 0; row < table.numRows; row++)
      if (Number.isNaN(table.values[row * numSlots + starts[at]])) missing++;
    const distinct = levels && new Set(table.strings[at]).add(null).size - 1;
    const notes = [
      distinct && `${formatCount(distinct)} ${distinct === 1 ? "value" : "values"}`,
      dayFirst && "day first",
      missing > 0 && `${formatPercent(missing / table.numRows)} missing`,
    ];
    return { ...column, note: notes.filter(Boolean).join(", ") };
  });
}
