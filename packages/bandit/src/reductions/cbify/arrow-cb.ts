// ARRoW-CB: a bandit that also has examples with full labels, which may come from another distribution. Policy i weighs
// the bandit's events by λᵢ and those examples by 1 - λᵢ, and the one with the least estimated cost so far acts.
// Zhang, Agarwal, Daumé, Langford and Negahban, "Warm-starting Contextual Bandits", 2019.
import {
  type Example,
  Features,
  formatFixed,
  type ModelFields,
  type Ranker,
  Ranking,
  type Settings,
  type Stack,
} from "@leveret/learner/internal";
import { OptionError } from "@leveret/runtime/internal";
import { Outcome } from "../../labels/outcome.js";
import { explorationOptions } from "../../options/options.js";
import { warmCbOptions } from "../../options/warm-cb-options.js";
import { rankOf } from "../../stack/distributions.js";
import { Decision, type Policy } from "../../stack/policy.js";
import { EXPLORER } from "../../tasks/kinds.js";
import { DEFAULT_EPSILON } from "../cb-explore-adf/epsilon-greedy.js";
import type { CbifySampler } from "./cbify-sampler.js";

const f32 = Math.fround;
/** VW moves a feature to an action's own weight by these two numbers. */
const HASH_FACTOR = 28904713;
const ACTION_STEP = 4832917;
const SMALLEST_FLOAT = 2 ** -126;

/** The middle λ, with each one below it half as far from 0 and each above it half as far from 1. */
function lambdasOf(settings: Settings, epsilon: number): Float32Array {
  const lambdas = new Float32Array(settings.get(warmCbOptions.choicesLambda));
  const fromBandit = settings.get(warmCbOptions.interactionUpdate);
  if (fromBandit !== settings.get(warmCbOptions.warmStartUpdate)) return lambdas.fill(Number(fromBandit));
  const scheme = settings.get(warmCbOptions.lambdaScheme);
  const middle = lambdas.length >> 1;
  lambdas[middle] = scheme <= 2 ? 0.5 : epsilon / f32(1 + epsilon);
  for (let at = middle - 1; at >= 0; at--) lambdas[at] = lambdas[at + 1] / 2;
  for (let at = middle + 1; at < lambdas.length; at++) lambdas[at] = 1 - f32(1 - lambdas[at - 1]) / 2;
  return scheme % 2 === 0 ? lambdas.fill(0, 0, 1).fill(1, -1) : lambdas;
}

/** Actions count from 0 here. */
export class ArrowCb {
  readonly width: number;
  readonly decision: Decision;
  readonly #policy: Policy;
  readonly #ranker: Ranker;
  readonly #sampler: CbifySampler;
  readonly #actionCount: number;
  readonly #spread: number;
  readonly #epsilon: number;
  readonly #lambdas: Float32Array;
  /** For each policy, the importance of a labelled example and of an event. Together they sum to the number of both. */
  readonly #warmWeights: Float32Array;
  readonly #banditWeights: Float32Array;
  /** For each policy, the inverse propensity estimate of its total cost. */
  readonly #costs: Float32Array;
  #varianceSum = 0;
  readonly #features = new Features();
  readonly #explored = new Ranking();
  readonly #outcome = new Outcome();

  constructor(stack: Stack, sampler: CbifySampler, actionCount: number) {
    const { settings } = stack;
    this.#epsilon = settings.get(explorationOptions.epsilon) ?? DEFAULT_EPSILON;
    const lambdas = lambdasOf(settings, this.#epsilon);
    const { layer, spread } = stack.baseByIndex(EXPLORER, lambdas.length);
    if (!layer.ranker) throw new OptionError("--warm_cb needs an exploration algorithm directly under it");
    this.width = lambdas.length * layer.width;
    this.decision = new Decision(stack);
    this.#policy = layer;
    this.#ranker = layer.ranker;
    this.#sampler = sampler;
    this.#actionCount = actionCount;
    this.#spread = spread;
    this.#lambdas = lambdas;
    this.#costs = new Float32Array(lambdas.length);
    const [warm, events] = [warmCbOptions.warmStart, warmCbOptions.interaction].map((option) =>
      f32(settings.get(option)),
    );
    const scaled = (share: number, lambda: number): number =>
      f32(share * f32(warm + events)) / f32(f32(f32(f32(1 - lambda) * warm) + f32(lambda * events)) + SMALLEST_FLOAT);
    this.#warmWeights = lambdas.map((lambda) => scaled(f32(1 - lambda), lambda));
    this.#banditWeights = lambdas.map((lambda) => scaled(lambda, lambda));
  }

  /** Starts an example. */
  load(example: Example): void {
    const { decision } = this;
    const features = this.#features;
    features.clear();
    features.append(example.features);
    features.mapHashes(Math.imul(this.#spread, HASH_FACTOR));
    decision.setNumbered(features, this.#actionCount, ACTION_STEP, example);
    decision.weight = example.weight;
    decision.random.begin();
  }

  get #leader(): number {
    const costs = this.#costs;
    let leader = 0;
    for (let policy = 1; policy < costs.length; policy++) if (costs[policy] < costs[leader]) leader = policy;
    return leader;
  }

  /** The action that a policy ranks first. */
  choice(policy: number = this.#leader): number {
    this.#policy.predict(this.#decisionFor(policy));
    return this.decision.ranking.actions[0];
  }

  /** Draws an action from the leader's probabilities. */
  explore(): number {
    this.choice();
    this.#explored.copy(this.decision.ranking);
    this.#sampler.draw(this.#explored, this.decision.random);
    return this.#sampler.action;
  }

  /** Charges the drawn action's cost to each policy that would have chosen it. */
  estimateCosts(cost: number): void {
    const { action, probability } = this.#sampler;
    const [leader, leadersChoice] = [this.#leader, this.#explored.actions[0]];
    for (let policy = 0; policy < this.#costs.length; policy++) {
      if ((policy === leader ? leadersChoice : this.choice(policy)) === action)
        this.#costs[policy] += f32(cost / probability);
    }
  }

  learnDrawn(cost: number, isWarmStart: boolean): void {
    const { action, probability } = this.#sampler;
    const weights = isWarmStart ? this.#warmWeights : this.#banditWeights;
    for (let policy = 0; policy < weights.length; policy++) {
      const weight = f32(this.decision.weight * weights[policy]);
      this.#policy.update(this.#decisionFor(policy), this.#outcome.set(action, cost, probability, weight));
    }
  }

  learnAll(costOf: (action: number) => number): void {
    const { decision } = this;
    for (let policy = 0; policy < this.#lambdas.length; policy++) {
      decision.offset = policy * this.#policy.width;
      for (let action = 0; action < this.#actionCount; action++) {
        decision.costs[action] = costOf(action);
        decision.weights[action] = decision.weight * this.#warmWeights[policy];
      }
      this.#ranker.learn(decision);
    }
  }

  /** Adds the inverse probability with which the leader's new choice was explored: the variance of its estimate. */
  measureVariance(): void {
    const explored = this.#explored;
    this.#varianceSum = f32(this.#varianceSum + f32(1 / explored.scores[rankOf(explored, this.choice())]));
  }

  #decisionFor(policy: number): Decision {
    this.decision.submodel = policy * this.#policy.width;
    return this.decision;
  }

  summary(events: number): string[] {
    const [chosen, first, last] = [this.#leader, 0, -1].map((at) => formatFixed(this.#lambdas.at(at) as number, 6));
    return [
      `average variance estimate = ${events > 0 ? formatFixed(this.#varianceSum / events, 6) : "n.a."}`,
      `theoretical average variance = ${formatFixed(f32(this.#actionCount / this.#epsilon), 6)}`,
      `last lambda chosen = ${chosen} among lambdas ranging from ${first} to ${last}`,
    ];
  }

  extraState(fields: ModelFields): void {
    this.#varianceSum = fields.field("", "float32", this.#varianceSum);
    for (let at = 0; at < this.#costs.length; at++) this.#costs[at] = fields.field("", "float32", this.#costs[at]);
  }
}
