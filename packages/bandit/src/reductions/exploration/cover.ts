import { type ModelFile, Ranking, RankQuery, type Stack, versionNumber } from "@leveret/learner/internal";
import { fillEvenly, rankByVotes, tiedCount } from "../../distributions.js";
import { banditOptions, explorationOptions } from "../../options.js";
import type { Outcome } from "../../outcome.js";
import type { Decision } from "../../policy.js";
import { CostGuesser } from "../cost-guesser.js";
import { Coverage } from "./coverage.js";
import { Explorer, exploration, requireMethod } from "./explorer.js";

const f32 = Math.fround;
const { epsilon, firstOnly, psi, noUnif } = explorationOptions;

class Cover extends Explorer {
  readonly #coverage: Coverage;
  readonly #sharesTies: boolean;
  readonly #guesser: CostGuesser | undefined;
  /** Under "mtr" the first policy makes no guesses, so they are learnt here for the others. */
  readonly #ownsGuesses: boolean;
  /** The question to each policy after the first. */
  readonly #query = new RankQuery();
  readonly #costs = new Ranking();
  readonly #kept = new Ranking();
  #events = 0;

  constructor(stack: Stack) {
    requireMethod(stack, "--cover", "ips", "dr", "mtr");
    const method = stack.settings.get(banditOptions.cbType) ?? "mtr";
    const coverage = new Coverage(stack.settings);
    // More room than is used, as VW's models have it.
    super(stack, (coverage.size + 1) * (method === "mtr" ? 2 : 1));
    this.#coverage = coverage;
    this.#sharesTies = !stack.settings.get(firstOnly);
    this.#guesser = method === "ips" ? undefined : new CostGuesser(this.base.ranker.regressor, stack);
    this.#ownsGuesses = method === "mtr";
  }

  predict(decision: Decision): void {
    this.base.predict(decision);
    this.#poll(decision, undefined);
  }

  override learn(decision: Decision, outcome: Outcome): void {
    this.#guesser?.run(decision, outcome, 0, this.#ownsGuesses);
    this.base.learn(decision, outcome);
    this.#poll(decision, outcome);
    this.#events++;
  }

  override update(decision: Decision, outcome: Outcome): void {
    this.#kept.copy(decision.ranking);
    this.learn(decision, outcome);
    decision.ranking.copy(this.#kept);
  }

  /** Adds the votes of the other policies to the first one's ranking. Given an outcome, each also learns. */
  #poll({ candidates, count, ranking }: Decision, outcome: Outcome | undefined): void {
    const { ranker } = this.base;
    const coverage = this.#coverage;
    const query = this.#query;
    coverage.start(count, this.#events);
    fillEvenly(this.#costs, count, 0);
    const { mass } = coverage;
    this.#count(ranking);
    // VW counts the first vote whole, even if a tie divides it.
    coverage.mass = f32(mass + f32(coverage.share - coverage.floor));

    for (let policy = 1; policy < coverage.size; policy++) {
      query.clear();
      query.offset = (policy + 1) * ranker.width;
      for (let action = 0; action < count; action++) {
        const cost = outcome ? outcome.estimate(action, this.#guesser?.guess(action)) - coverage.bonus(action) : 0;
        // Under an epsilon of 0 an action without votes has no bonus that is a number, and is not learnt.
        if (Number.isNaN(cost)) query.addLike(candidates[action], action, 0, 0);
        else query.addLike(candidates[action], action, cost, outcome?.weight);
      }
      ranker.predict(query);
      if (outcome) ranker.learn(query);
      this.#count(query.ranking);
    }
    rankByVotes(ranking, coverage.finish(), this.#costs);
  }

  #count(ranking: Ranking): void {
    const tied = this.#sharesTies ? tiedCount(ranking) : 1;
    for (let place = 0; place < ranking.count; place++) {
      // Summed by place and not by action, as in VW. They serve only to order equal probabilities.
      this.#costs.scores[place] += ranking.scores[place];
      if (place < tied) this.#coverage.vote(ranking.actions[place], f32(this.#coverage.share / tied));
    }
  }

  state({ fields }: ModelFile): void {
    if (fields.version < versionNumber(8, 9, 0)) return;
    this.#events = fields.field("cb cover adf storing example counter:  = ", "uint64", this.#events);
  }
}

/** The votes of several policies, each trained to prefer the actions that those before it neglect. */
export const cover = exploration(
  "cover",
  [explorationOptions.cover],
  [epsilon, firstOnly, psi, noUnif],
  (stack) => new Cover(stack),
);
