// Gradient-boosted trees. All folds stop at the same round, which one fold's few rows would choose poorly.
import { ModelError } from "@leveret/runtime/internal";
import { denseColumn, type SlotGroup } from "@leveret/table/internal";
import { binTable } from "../../trees/boosting/bin-table.js";
import { Booster } from "../../trees/boosting/booster.js";
import { type BoostingSettings, boostingSettings } from "../../trees/boosting/boosting-params.js";
import { type Ensemble, isValidEnsemble, leafOf } from "../../trees/boosting/ensemble.js";
import type { EncodedRow } from "../columns/encoder.js";
import { type Candidate, concatenated, type Layout, type Predictor, type Problem, type Step } from "./candidate.js";

export interface BoostedState {
  readonly type: "boosted";
  readonly ensemble: Ensemble;
}

const PATIENCE = 12;
/** A round counts as a gain if it lowers the best loss by this share. */
const MIN_GAIN = 0.001;
const MAX_ROUNDS = 600;
/** Bounds the time to score a row with many classes. */
const MAX_TREES = 3000;
/** With more rows times scores, those held out add too little to be worth the time of a second fit. */
const MAX_REFIT_SCORES = 200_000;

export class BoostedPredictor implements Predictor {
  constructor(
    private readonly state: BoostedState,
    { encoder, target }: Layout,
  ) {
    const { ensemble } = state;
    if (ensemble.baseScores.length !== target.prior.length || !isValidEnsemble(ensemble, encoder.numSlots))
      throw new ModelError("the saved trees are malformed");
  }

  score({ values }: EncodedRow, into: Float64Array): void {
    const { ensemble } = this.state;
    const { roots, treeWeights } = ensemble;
    into.set(ensemble.baseScores);
    for (let tree = 0, output = 0; tree < roots.length; tree++) {
      into[output] += treeWeights[tree] * ensemble.values[leafOf(ensemble, roots[tree], values, 0)];
      if (++output === into.length) output = 0;
    }
  }

  save(): BoostedState {
    return this.state;
  }
}

/** Fewer rows get smaller trees, and more classes longer steps. */
function settingsFor({ table, encoder, target, seed }: Problem): BoostingSettings {
  const { numRows } = table;
  const stepSize = target.numClasses > 10 ? 0.25 : target.numClasses > 2 ? 0.15 : 0.1;
  return boostingSettings({
    numLeaves: Math.max(4, Math.min(63, Math.round(Math.sqrt(numRows) / 4))),
    maxDepth: 12,
    maxBins: numRows < 2000 ? Math.max(8, Math.min(64, numRows >> 3)) : 255,
    maxCategories: 250,
    stepSize,
    firstStepSize: stepSize,
    minInstancesPerNode: Math.max(2, Math.min(20, Math.round(Math.sqrt(numRows) / 5))),
    lambdaL2: target.numClasses > 2 ? 0.1 : 1,
    subsamplingRate: numRows < 10_000 ? 0.8 : 1,
    featureFraction: encoder.numSlots <= 4 ? 1 : Math.max(0.25, Math.min(0.7, 3 / Math.sqrt(encoder.numSlots))),
    seed,
  });
}

export const boostedCandidate: Candidate = {
  name: "boosted trees",
  cost: 5,
  async validate(problem, step) {
    const { encoder, table, labels, split, target } = problem;
    const settings = settingsFor(problem);
    const slots = Array.from(
      encoder.numLevels,
      (count): SlotGroup => ({ column: "", size: 1, ...(count > 0 && { levels: new Array(count) }) }),
    );
    const binned = await binTable(denseColumn(table.values, table.numRows, encoder.numSlots), slots, settings, () =>
      step(0),
    );
    const boosterOf = (training: Uint32Array, validation: Uint32Array | undefined, fold: number) =>
      new Booster(
        binned,
        { labels, numClasses: target.numClasses, training: training.slice().sort(), validation },
        { ...settings, seed: settings.seed + fold },
      );
    const boosters = split.folds.map(({ training, validation }, fold) => boosterOf(training, validation, fold));
    const maxRounds = Math.max(30, Math.min(MAX_ROUNDS, Math.floor(MAX_TREES / target.prior.length)));
    const { rounds, scores } = await boostInStep(boosters, maxRounds, step);

    const predictorOf = (ensemble: Ensemble) => new BoostedPredictor({ type: "boosted", ensemble }, problem);
    const predictors = boosters.map((booster) => predictorOf(booster.ensemble(rounds)));
    return {
      scores,
      predictors,
      async finish(report) {
        if (split.method === "holdout" && table.numRows * target.prior.length > MAX_REFIT_SCORES) return predictors[0];
        const booster = boosterOf(split.order, undefined, 1);
        await booster.train({ maxIter: rounds }, (round) => report(round / rounds));
        return predictorOf(booster.ensemble(rounds));
      },
    };
  },
};

/** The first booster leads, since it may use threads, and the others follow it round by round. */
async function boostInStep(
  boosters: readonly Booster[],
  maxIter: number,
  step: Step,
): Promise<{ rounds: number; scores: Float64Array }> {
  const [first, ...others] = boosters;
  const now = (rounds: number) => ({
    rounds,
    loss: boosters.reduce((sum, booster) => sum + booster.validationLosses[rounds], 0),
    scores: concatenated(boosters.map((booster) => booster.validationScores())),
  });
  let best = now(0);
  for (let gained = best; first.rounds < maxIter && first.rounds - gained.rounds < PATIENCE; ) {
    await first.train(
      { maxIter: Math.min(maxIter, gained.rounds + PATIENCE), earlyStoppingRound: Infinity },
      (rounds) => {
        for (const other of others) other.addRound();
        const own = now(rounds);
        if (own.loss < best.loss) best = own;
        if (own.loss < (1 - MIN_GAIN) * gained.loss) gained = own;
        // Most fits stop long before the last round.
        return step(Math.sqrt(rounds / maxIter));
      },
    );
  }
  return best;
}
