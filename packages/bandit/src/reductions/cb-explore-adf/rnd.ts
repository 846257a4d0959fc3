// `--rnd N`, random network distillation: N regressors each learn a fixed random function of the actions that were
// taken. Where they still miss it, the features are unfamiliar, and the root of their mean squared error is taken off
// the action's cost before a softmax. Burda et al., "Exploration by Random Network Distillation", 2018, and Ciosek et
// al., "Conservative Uncertainty Estimation by Fitting Prior Networks", 2020.
import { type Stack, updateOptions } from "@leveret/learner/internal";
import { grown } from "@leveret/runtime/internal";
import { Outcome } from "../../labels/outcome.js";
import { rndOptions } from "../../options/extra-exploration-options.js";
import { explorationOptions } from "../../options/options.js";
import { enforceMinimumProbability, softmin } from "../../stack/distributions.js";
import type { Decision } from "../../stack/policy.js";
import { vwStrideBits } from "../../stack/vw-stride.js";
import { Explorer } from "./explorer.js";
import { optionalExploration } from "./optional-exploration.js";
import { RandomPrior } from "./random-prior.js";

const f32 = Math.fround;
/** The mean of the Gumbel noise that a softmax amounts to. */
const EULER_GAMMA = f32(0.5772156649015329);
const MIN_TEMPERATURE = f32(1e-3);

class Rnd extends Explorer {
  readonly #count: number;
  readonly #epsilon: number;
  readonly #noise: number;
  readonly #priorScale: number;
  readonly #prior: RandomPrior;
  readonly #target = new Outcome();
  #bonuses = new Float32Array(0);
  /** For each regressor in turn, what it should predict for each action. */
  #priors = new Float32Array(0);

  constructor(stack: Stack) {
    const { settings } = stack;
    const count = settings.get(rndOptions.rnd) as number;
    super(stack, count + 1);
    this.#count = count;
    this.#epsilon = settings.get(explorationOptions.epsilon) ?? 0;
    this.#noise = settings.get(rndOptions.rndAlpha);
    this.#priorScale = f32(Math.sqrt(settings.get(rndOptions.rndInvlambda)));
    this.#prior = new RandomPrior(stack);
    if (!stack.training && vwStrideBits(stack) === 0 && !settings.has(updateOptions.sgd)) {
      stack.advise(
        "rnd-testing",
        "as in VW, -t gives --rnd other random functions than it has learnt, so it explores at random; predict without -t",
      );
    }
  }

  predict(decision: Decision): void {
    const { scores, count, ranking } = decision;
    if (this.#bonuses.length < count) this.#bonuses = grown(this.#bonuses, count);
    const models = this.#count;
    if (this.#priors.length < count * models) this.#priors = grown(this.#priors, count * models);
    const bonuses = this.#bonuses.fill(0, 0, count);
    const priors = this.#priors;
    for (let action = 0; action < count; action++) {
      this.#load(decision, action);
      for (let model = 0; model < models; model++) priors[model * count + action] = this.#priorOf(decision, model + 1);
    }
    for (let model = 0; model < models; model++) {
      decision.offset = decision.submodel + (model + 1) * this.base.width;
      this.ranker.score(decision);
      for (let action = 0; action < count; action++) {
        const error = f32(scores[action] - priors[model * count + action]);
        bonuses[action] += f32(error * error);
      }
    }
    let temperature = MIN_TEMPERATURE;
    for (let action = 0; action < count; action++) {
      bonuses[action] = Math.sqrt(f32(bonuses[action] / models));
      temperature = Math.max(temperature, bonuses[action]);
    }
    this.base.predict(decision);
    for (let place = 0; place < count; place++) {
      ranking.scores[place] -= f32(EULER_GAMMA * f32(bonuses[ranking.actions[place]] - temperature));
    }
    softmin(ranking, f32(1 / temperature));
    enforceMinimumProbability(ranking, this.#epsilon);
  }

  override update(decision: Decision, outcome: Outcome): void {
    const { action, weight } = outcome;
    this.#load(decision, action);
    for (let model = 1; model <= this.#count; model++) {
      const noise = f32(this.#noise * f32(decision.random.generator.normal()));
      const cost = f32(noise + this.#priorOf(decision, model));
      this.base.update(decision, this.#target.set(action, cost, 1, weight), model * this.base.width);
    }
    this.base.update(decision, outcome);
  }

  #load(decision: Decision, action: number): void {
    this.#prior.load(decision.features(action), decision.numbered !== undefined);
  }

  #priorOf({ submodel }: Decision, model: number): number {
    return f32(this.#priorScale * this.#prior.valueAt(submodel + model * this.width));
  }
}

export const rnd = optionalExploration("rnd", rndOptions, rndOptions.rnd, (stack) => new Rnd(stack));
