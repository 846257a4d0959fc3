// `--cover N`, Online Cover: N policies vote. Each learns the estimated cost less ψ·ε / P(a), where ε is the least
// probability and P the distribution of the policies before it, and so prefers the actions that they neglect.
// Agarwal et al., "Taming the Monster: A Fast and Simple Algorithm for Contextual Bandits", 2014.
import { type ModelFile, Ranking, type Stack, versionNumber } from "@leveret/learner/internal";
import type { Outcome } from "../../labels/outcome.js";
import { banditOptions, explorationOptions } from "../../options/options.js";
import { fillConstant, rankByVotes, tiedCount } from "../../stack/distributions.js";
import type { Decision } from "../../stack/policy.js";
import { DrCostModel } from "../dr-cost-model.js";
import { CoverDistribution } from "./cover-distribution.js";
import { Explorer, exploration, requireCbType } from "./explorer.js";

const f32 = Math.fround;
const { epsilon, firstOnly, psi, noUnif } = explorationOptions;

class Cover extends Explorer {
  readonly #distribution: CoverDistribution;
  readonly #sharesTies: boolean;
  readonly #costModel: DrCostModel | undefined;
  /** Under "mtr" the first policy has no cost model, so the one that the others need is trained here. */
  readonly #trainsCostModel: boolean;
  readonly #costs = new Ranking();
  readonly #savedRanking = new Ranking();
  #events = 0;

  constructor(stack: Stack) {
    requireCbType(stack, "--cover", "ips", "dr", "mtr");
    const method = stack.settings.get(banditOptions.cbType) ?? "mtr";
    const distribution = new CoverDistribution(stack.settings);
    // More room than is used, as VW's models have it.
    super(stack, (distribution.size + 1) * (method === "mtr" ? 2 : 1));
    this.#distribution = distribution;
    this.#sharesTies = !stack.settings.get(firstOnly);
    this.#costModel = method === "ips" ? undefined : new DrCostModel(this.base.ranker);
    this.#trainsCostModel = method === "mtr";
  }

  predict(decision: Decision): void {
    this.base.predict(decision);
    this.#addPolicies(decision, undefined);
  }

  override learn(decision: Decision, outcome: Outcome): void {
    this.#costModel?.run(decision, outcome, decision.submodel, this.#trainsCostModel);
    this.base.learn(decision, outcome);
    this.#addPolicies(decision, outcome);
    this.#events++;
  }

  override update(decision: Decision, outcome: Outcome): void {
    this.#savedRanking.copy(decision.ranking);
    this.learn(decision, outcome);
    decision.ranking.copy(this.#savedRanking);
  }

  /** Adds the votes of the other policies to the first one's ranking. Given an outcome, each also learns. */
  #addPolicies(decision: Decision, outcome: Outcome | undefined): void {
    const { costs, weights, count, ranking, submodel } = decision;
    const { ranker } = this.base;
    const distribution = this.#distribution;
    distribution.start(count, this.#events);
    fillConstant(this.#costs, count, 0);
    const { mass } = distribution;
    this.#addVotes(ranking);
    // VW counts the first vote whole, even if a tie divides it.
    distribution.mass = f32(mass + f32(distribution.share - distribution.floor));

    for (let policy = 1; policy < distribution.size; policy++) {
      decision.offset = submodel + (policy + 1) * ranker.width;
      for (let action = 0; outcome && action < count; action++) {
        const cost = outcome.estimate(action, this.#costModel?.predictedCost(action)) - distribution.bonus(action);
        // Under an epsilon of 0 an action without votes has no bonus that is a number, and is not learnt.
        costs[action] = Number.isNaN(cost) ? 0 : cost;
        weights[action] = Number.isNaN(cost) ? 0 : outcome.weight;
      }
      ranker.predict(decision);
      if (outcome) ranker.learn(decision);
      this.#addVotes(ranking);
    }
    rankByVotes(ranking, distribution.finish(), this.#costs);
  }

  #addVotes(ranking: Ranking): void {
    const tied = this.#sharesTies ? tiedCount(ranking) : 1;
    for (let place = 0; place < ranking.count; place++) {
      // Summed by place and not by action, as in VW. They serve only to order equal probabilities.
      this.#costs.scores[place] += ranking.scores[place];
      if (place < tied) this.#distribution.vote(ranking.actions[place], f32(this.#distribution.share / tied));
    }
  }

  override continueAfter(events: number): void {
    this.#events ||= events;
  }

  state({ fields }: ModelFile): void {
    if (fields.version < versionNumber(8, 9, 0)) return;
    this.#events = fields.field("cb cover adf storing example counter:  = ", "uint64", this.#events);
  }
}

export const cover = exploration(
  "cover",
  [explorationOptions.cover],
  [epsilon, firstOnly, psi, noUnif],
  (stack) => new Cover(stack),
);
