// `OnlineClassifier` or `OnlineRegressor`, after one pass over the rows.
import { OnlineClassifier, OnlineRegressor } from "@leveret/learner";
import type { EncodedRow } from "../columns/encoder.js";
import { fromProbabilities } from "../validation/loss.js";
import { BlendedPredictor } from "./blended.js";
import { type Candidate, type Layout, type Predictor, type Problem, type Step, validationScores } from "./candidate.js";

export interface LiveState {
  readonly type: "live";
  readonly model: Uint8Array;
}

/** For a class that the model has not met, and any that it thinks less likely. */
const MIN_PROBABILITY = 1e-6;
/** The model's own metrics are not shown, so it keeps the fewest rows for them. */
const WINDOW = 10;
const ROWS_PER_STEP = 256;

export class LivePredictor implements Predictor {
  readonly #model: OnlineClassifier<number> | OnlineRegressor;
  /** A column's name may hold a dot, which the model would take for a path. */
  readonly #keys: readonly string[];
  readonly #fields: Record<string, unknown>;
  readonly #probabilities: Float64Array;

  constructor(
    state: LiveState | undefined,
    private readonly layout: Layout,
  ) {
    const { features } = layout.encoder;
    const { numClasses } = layout.target;
    this.#keys = features.map((_, at) => `f${at}`);
    this.#fields = Object.fromEntries(this.#keys.map((key) => [key, null]));
    this.#probabilities = new Float64Array(numClasses);
    const fields = Object.fromEntries(features.map(({ kind }, at) => [this.#keys[at], kind]));
    if (numClasses > 0)
      this.#model = state ? OnlineClassifier.load(state.model) : new OnlineClassifier({ fields, window: WINDOW });
    else this.#model = state ? OnlineRegressor.load(state.model) : new OnlineRegressor({ fields, window: WINDOW });
  }

  score(row: EncodedRow, into: Float64Array): void {
    const predicted = this.#model.predict(this.#fieldsOf(row));
    if (typeof predicted === "number") into[0] = predicted;
    else {
      const own = this.#probabilities;
      for (let k = 0; k < own.length; k++) own[k] = (predicted.probabilities[k] ?? 0) + MIN_PROBABILITY;
      fromProbabilities(own, into);
    }
  }

  learn(row: EncodedRow, label: number): void {
    this.#model.learn(this.#fieldsOf(row), label);
  }

  save(): LiveState {
    return { type: "live", model: this.#model.save() };
  }

  #fieldsOf({ values, strings }: EncodedRow): object {
    const { features, starts } = this.layout.encoder;
    for (let at = 0; at < features.length; at++) {
      const value = values[starts[at]];
      const own = strings[at] ?? (Number.isNaN(value) ? null : value);
      this.#fields[this.#keys[at]] = own !== null && features[at].kind === "date" ? new Date(value) : own;
    }
    return this.#fields;
  }
}

export async function learnRows(
  predictor: LivePredictor,
  { encoder, table, labels }: Pick<Problem, "encoder" | "table" | "labels">,
  rows: Uint32Array,
  step: Step,
): Promise<LivePredictor> {
  const row = encoder.newRow();
  for (let at = 0; at < rows.length; at++) {
    predictor.learn(encoder.load(table, rows[at], row), labels[rows[at]]);
    if (at % ROWS_PER_STEP === 0) await step(at / rows.length);
  }
  return predictor;
}

export const liveCandidate: Candidate = {
  name: "online model",
  cost: 2,
  async validate(problem, step) {
    const { folds } = problem.split;
    const predictors: LivePredictor[] = [];
    for (const [fold, { training }] of folds.entries()) {
      const report: Step = (done) => step((fold + done) / folds.length);
      predictors.push(await learnRows(new LivePredictor(undefined, problem), problem, training, report));
    }
    return {
      scores: validationScores(problem, predictors),
      predictors,
      async finish(report) {
        if (problem.isOnline || problem.split.method === "latest")
          return learnRows(predictors[0], problem, folds[0].validation, report);
        // A model leans to its last rows, so one that learned more would not have the calibration that was found for these.
        const shares = predictors.map(() => 1 / predictors.length);
        return new BlendedPredictor(predictors, shares, new Float64Array(problem.target.prior.length));
      },
    };
  },
};
