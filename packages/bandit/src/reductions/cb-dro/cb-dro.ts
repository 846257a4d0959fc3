// `--cb_dro`, distributionally robust optimization: each event is learnt with the importance that the worst plausible
// distribution gives it, so that the policy raises a lower bound on its reward. chi-squared.ts has that distribution.
// Faury et al., "Distributionally Robust Counterfactual Risk Minimization", 2020.
import type { ModelFields, Ranking, Reduction, Stack } from "@leveret/learner/internal";
import { Outcome } from "../../labels/outcome.js";
import { cbDroOptions } from "../../options/extra-exploration-options.js";
import { isFamilyOn } from "../../options/option-families.js";
import { banditOptions } from "../../options/options.js";
import type { Decision, Policy } from "../../stack/policy.js";
import { PolicyWrapper } from "../../stack/policy-wrapper.js";
import { COST_POLICY, EXPLORER } from "../../tasks/kinds.js";
import { ChiSquaredBound } from "./chi-squared.js";

const f32 = Math.fround;
const { cbDroAlpha, cbDroTau, cbDroWmax } = cbDroOptions;
/** Every event is learnt from a little. */
const MIN_IMPORTANCE = f32(0.01);

class CbDro extends PolicyWrapper {
  readonly #bound: ChiSquaredBound;
  readonly #explores: boolean;
  readonly #reweighted = new Outcome();

  constructor(stack: Stack) {
    const { settings } = stack;
    const { kind, layer } = stack.baseOf([EXPLORER, COST_POLICY]);
    super(layer as Policy);
    this.#explores = kind === EXPLORER;
    this.#bound = new ChiSquaredBound(
      settings.get(cbDroAlpha),
      settings.get(cbDroTau),
      settings.get(cbDroWmax) ?? Infinity,
    );
  }

  override learn(decision: Decision, outcome: Outcome): void {
    this.base.predict(decision);
    this.base.learn(decision, this.#reweigh(decision, outcome));
  }

  /** Follows a prediction. */
  override update(decision: Decision, outcome: Outcome): void {
    this.base.update(decision, this.#reweigh(decision, outcome));
  }

  #reweigh({ ranking }: Decision, { action, cost, probability, weight }: Outcome): Outcome {
    const chosen = this.#explores ? likeliestAction(ranking) : ranking.actions[0];
    const inverse = f32(1 / probability);
    this.#bound.add(chosen === action ? inverse : 0, -cost);
    const importance = f32(this.#bound.relativeProbability(inverse, -cost) / inverse);
    return this.#reweighted.set(action, cost, probability, f32(weight * Math.max(importance, MIN_IMPORTANCE)));
  }

  extraState(fields: ModelFields): void {
    this.#bound.extraState(fields);
  }
}

/** Of equally likely actions, VW takes the last. */
function likeliestAction({ actions, scores, count }: Ranking): number {
  let best = 0;
  for (let at = 1; at < count; at++) {
    if (scores[at] > scores[best] || (scores[at] === scores[best] && actions[at] > actions[best])) best = at;
  }
  return actions[best];
}

export const cbDro: Reduction<Policy> = {
  name: "cb-dro",
  options: [cbDroOptions.cbDro],
  provides: "same",
  isOn: (settings) => isFamilyOn(settings, cbDroOptions, cbDroOptions.cbDro),
  build(stack) {
    stack.settings.refuseWithout(cbDroOptions.cbDro, banditOptions.cbExploreAdf, banditOptions.cbAdf);
    stack.settings.refuseTogether(cbDroOptions.cbDro, banditOptions.noPredict);
    return new CbDro(stack);
  },
};
