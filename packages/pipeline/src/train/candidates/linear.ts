// Ridge or logistic regression, with the penalty that validates best. With splines it is an additive model.
import type { EncodedRow } from "../columns/encoder.js";
import { lossAt } from "../validation/loss.js";
import { Basis, type BasisState, fitBasis, momentsOf, scoreTerms, type Terms } from "./basis.js";
import { type Candidate, concatenated, type Layout, lossOf, type Predictor, type Problem } from "./candidate.js";
import { minimize } from "./lbfgs.js";
import { screened } from "./screening.js";

/** For a model of log(label + shift). Its score s stands for the label factor × exp(mean + scale × s) - shift. */
interface LogLink {
  readonly shift: number;
  readonly mean: number;
  readonly scale: number;
  /** Turns the geometric mean into the mean: Duan's smearing estimate. */
  readonly factor: number;
}

export interface LinearState {
  readonly type: "linear";
  readonly basis: BasisState;
  readonly weights: Float64Array;
  readonly link?: LogLink;
}

/** Terms times scores in one pass. Beyond this, a sample of the rows is used. */
const MAX_WORK = 6_000_000;
const PENALTY_STEP = 4;
const MAX_PENALTIES = 9;
const MIN_GAIN = 0.002;
/** A candidate with this many times the best loss adds nothing to a blend. */
const HOPELESS = 2.5;
/** With many classes, most slopes are below this. */
const NEGLIGIBLE = 1e-5;
const STOPPING = { maxIterations: 30, tolerance: 3e-4 };

export class LinearPredictor implements Predictor {
  readonly #basis: Basis;
  readonly #terms: Omit<Terms, "offsets">;

  constructor(
    private readonly state: LinearState,
    private readonly layout: Layout,
  ) {
    this.#basis = new Basis(state.basis, layout);
    this.#terms = { indices: new Uint32Array(this.#basis.maxTerms), values: new Float32Array(this.#basis.maxTerms) };
  }

  score(row: EncodedRow, into: Float64Array): void {
    const { weights, link } = this.state;
    const end = this.#basis.expand(row.values, 0, this.#terms.indices, this.#terms.values, 0);
    scoreTerms(this.#terms, 0, end, weights, into);
    if (link) into[0] = throughLink(into[0], link, this.layout);
  }

  save(): LinearState {
    return this.state;
  }
}

function throughLink(score: number, { shift, mean, scale, factor }: LogLink, { target }: Layout): number {
  const amount = Math.min(factor * Math.exp(mean + scale * score) - shift, 1.25 * target.max);
  return (amount - target.mean) / target.scale;
}

export function linearCandidate(name: string, { hasSplines = false, isLog = false, isScreened = false }): Candidate {
  return {
    name,
    cost: 1,
    async validate(problem, step, bestLoss) {
      const { folds, order } = problem.split;
      const basis = new Basis(fitBasis(problem, hasSplines), problem);
      const maxRows = Math.max(1000, Math.floor(MAX_WORK / basis.maxTerms / problem.target.prior.length));
      const solverOf = (rows: Uint32Array) =>
        new Solver(problem, basis, rows.subarray(-maxRows), { isLog, isScreened });
      const solvers = folds.map(({ training }) => solverOf(training));
      const heldOut = folds.map(({ validation }) => basis.expandRows(problem, validation));
      const loss = lossOf(problem);

      // Each fit starts from the one before.
      let tried = 0;
      const fit = async (penalty: number) => {
        const states: LinearState[] = [];
        for (const solver of solvers) {
          states.push(solver.solve(penalty));
          await step(tried / MAX_PENALTIES);
        }
        tried++;
        const scores = concatenated(states.map((state, fold) => scoreRows(heldOut[fold], state, problem)));
        return { penalty, states, scores, loss: loss(scores) };
      };
      let chosen = await fit((Math.max(16, basis.maxTerms) * (problem.target.numClasses > 0 ? 1 : 4)) / 8);
      for (let factor = 1 / PENALTY_STEP; tried < MAX_PENALTIES && chosen.loss < 2 * HOPELESS * bestLoss; ) {
        const next = await fit(chosen.penalty * factor);
        const gain = chosen.loss - next.loss;
        if (gain > 0) chosen = next;
        if (gain <= 0 && tried === 2) factor = PENALTY_STEP;
        else if (gain < MIN_GAIN * chosen.loss || chosen.loss - 3 * gain > HOPELESS * bestLoss) break;
      }
      return {
        scores: chosen.scores,
        predictors: chosen.states.map((state) => new LinearPredictor(state, problem)),
        async finish() {
          const solver = solverOf(order);
          if (!isScreened) solver.weights.set(chosen.states[0].weights);
          return new LinearPredictor(solver.solve(chosen.penalty, { maxIterations: 80, tolerance: 1e-5 }), problem);
        },
      };
    },
  };
}

function scoreRows(terms: Terms, { weights, link }: Omit<LinearState, "type" | "basis">, layout: Layout): Float64Array {
  const own = new Float64Array(layout.target.prior.length);
  const scores = new Float64Array((terms.offsets.length - 1) * own.length);
  for (let row = 0, at = 0; at < scores.length; row++) {
    scoreTerms(terms, terms.offsets[row], terms.offsets[row + 1], weights, own);
    for (let k = 0; k < own.length; k++) scores[at++] = link ? throughLink(own[k], link, layout) : own[k];
  }
  return scores;
}

class Solver {
  readonly weights: Float64Array;
  readonly #terms: Terms;
  readonly #labels: Float64Array;
  /** Each term's sum of squares. */
  readonly #squares: Float64Array;
  readonly #link: LogLink | undefined;

  constructor(
    private readonly problem: Problem,
    private readonly basis: Basis,
    rows: Uint32Array,
    { isLog, isScreened }: { isLog: boolean; isScreened: boolean },
  ) {
    const { target } = problem;
    this.#terms = basis.expandRows(problem, rows);
    this.#labels = new Float64Array(rows.length).map((_, at) => problem.labels[rows[at]]);
    this.weights = new Float64Array(basis.size * target.prior.length);
    this.weights.set(target.prior);
    this.#squares = new Float64Array(basis.size);
    const { offsets, indices, values } = this.#terms;
    for (let at = 0; at < offsets[rows.length]; at++) this.#squares[indices[at]] += values[at] * values[at];
    if (isScreened) this.#terms = screened(this.#terms, this.#labels, this.#squares, target);
    if (!isLog) return;
    const shift = target.min > 0 ? 0 : target.mean / 10;
    const logs = this.#labels.map((label) =>
      Math.log(Math.max(target.min, target.mean + target.scale * label) + shift),
    );
    const { mean, scale } = momentsOf(logs);
    this.#labels = logs.map((log) => (log - mean) / scale);
    this.#link = { shift, mean, scale, factor: 1 };
  }

  solve(penalty: number, stopping = STOPPING): LinearState {
    const { numClasses, prior } = this.problem.target;
    const curvature = numClasses > 0 ? 0.25 / numClasses : 1;
    const scales = new Float64Array(this.weights.length);
    for (let at = 0; at < scales.length; at++) {
      scales[at] = 1 / (penalty + curvature * this.#squares[Math.floor(at / prior.length)]);
    }
    minimize((point, gradient) => this.#evaluate(point, gradient, penalty), this.weights, scales, stopping);
    const state = { type: "linear", basis: this.basis.state, weights: this.weights.slice() } as const;
    if (!this.#link) return state;
    const { scale } = this.#link;
    const fitted = scoreRows(this.#terms, state, this.problem);
    const total = (logs: Float64Array): number => logs.reduce((sum, log) => sum + Math.exp(scale * log), 0);
    return { ...state, link: { ...this.#link, factor: total(this.#labels) / total(fitted) } };
  }

  #evaluate(weights: Float64Array, gradient: Float64Array, penalty: number): number {
    const { numClasses, prior } = this.problem.target;
    const terms = this.#terms;
    const { offsets, indices, values } = terms;
    const labels = this.#labels;
    const width = prior.length;
    const scores = new Float64Array(width);
    const slopes = new Float64Array(width);
    let total = 0;
    // The intercepts go unpenalized.
    gradient.fill(0, 0, width);
    for (let at = width; at < weights.length; at++) {
      gradient[at] = penalty * weights[at];
      total += 0.5 * gradient[at] * weights[at];
    }
    for (let row = 0; row < labels.length; row++) {
      const start = offsets[row];
      const end = offsets[row + 1];
      scoreTerms(terms, start, end, weights, scores);
      total += lossAt(scores, 0, labels[row], numClasses, slopes);
      for (let k = 0; k < width; k++) {
        const slope = slopes[k];
        if (slope < NEGLIGIBLE && slope > -NEGLIGIBLE) continue;
        for (let at = start; at < end; at++) gradient[indices[at] * width + k] += slope * values[at];
      }
    }
    return total;
  }
}
