// `--synthcover`: each of N votes goes to the action whose predicted cost is least, and adds ψ/N to that cost. This
// imitates the policies of `--cover`, each of which avoids what those before it chose, with one model.
// After Agarwal et al., "Taming the Monster: A Fast and Simple Algorithm for Contextual Bandits", 2014.
import { type ModelFile, Ranking, type Stack, versionNumber } from "@leveret/learner/internal";
import type { Outcome } from "../../labels/outcome.js";
import { synthcoverOptions } from "../../options/extra-exploration-options.js";
import { explorationOptions } from "../../options/options.js";
import { enforceMinimumProbability, fillConstant } from "../../stack/distributions.js";
import type { Decision } from "../../stack/policy.js";
import { Explorer } from "./explorer.js";
import { optionalExploration } from "./optional-exploration.js";

const f32 = Math.fround;

class Synthcover extends Explorer {
  readonly #epsilon: number;
  readonly #size: number;
  readonly #penalty: number;
  readonly #votes = new Ranking();
  /** The costs that have been seen, to which predictions are clamped. */
  #minCost = 0;
  #maxCost = 0;

  constructor(stack: Stack) {
    super(stack);
    const { settings } = stack;
    this.#epsilon = settings.get(explorationOptions.epsilon) ?? 0;
    this.#size = settings.get(synthcoverOptions.synthcoverSize);
    this.#penalty = f32(f32(1 / this.#size) * settings.get(synthcoverOptions.synthcoverPsi));
  }

  predict(decision: Decision): void {
    this.base.predict(decision);
    this.#vote(decision.ranking);
  }

  /** As in VW, the range has taken in this event's cost by the time of the votes. */
  override learn(decision: Decision, outcome: Outcome): void {
    this.base.learn(decision, outcome);
    this.#observe(outcome);
    this.#vote(decision.ranking);
  }

  override update(decision: Decision, outcome: Outcome): void {
    this.base.update(decision, outcome);
    this.#observe(outcome);
  }

  #observe({ cost }: Outcome): void {
    this.#minCost = Math.min(this.#minCost, cost);
    this.#maxCost = Math.max(this.#maxCost, cost);
  }

  #vote(ranking: Ranking): void {
    const { actions, scores, count } = ranking;
    if (count === 1) {
      scores[0] = 1;
      return;
    }
    const votes = this.#votes;
    const share = f32(1 / this.#size);
    for (let at = 0; at < count; at++) scores[at] = Math.max(this.#minCost, Math.min(scores[at], this.#maxCost));
    // A sorted list is a heap.
    ranking.sort();
    fillConstant(votes, count, 0);
    for (let vote = 0; vote < this.#size; vote++) {
      votes.scores[actions[0]] += share;
      scores[0] += this.#penalty;
      // The leader keeps the votes for as long as it is no worse than the next.
      if (scores[0] > scores[1] || (count > 2 && scores[0] > scores[2])) sinkRoot(ranking);
    }
    enforceMinimumProbability(votes, this.#epsilon);
    votes.sort();
    ranking.clear();
    for (let at = count - 1; at >= 0; at--) ranking.add(votes.actions[at], votes.scores[at]);
  }

  state({ fields }: ModelFile): void {
    if (fields.version < versionNumber(8, 9, 0)) return;
    this.#minCost = fields.field("_min_cost ", "float32", this.#minCost);
    this.#maxCost = fields.field("_max_cost ", "float32", this.#maxCost);
  }
}

/** Restores a binary heap, ordered by score and then action, whose root has grown. */
function sinkRoot({ actions, scores, count }: Ranking): void {
  const action = actions[0];
  const score = scores[0];
  let at = 0;
  for (let child = 1; child < count; child = 2 * at + 1) {
    const right = child + 1;
    if (right < count && precedes(scores[right], actions[right], scores[child], actions[child])) child = right;
    if (precedes(score, action, scores[child], actions[child])) break;
    actions[at] = actions[child];
    scores[at] = scores[child];
    at = child;
  }
  actions[at] = action;
  scores[at] = score;
}

const precedes = (score: number, action: number, otherScore: number, otherAction: number): boolean =>
  score < otherScore || (score === otherScore && action < otherAction);

export const synthcover = optionalExploration(
  "synthcover",
  synthcoverOptions,
  synthcoverOptions.synthcover,
  (stack) => new Synthcover(stack),
);
