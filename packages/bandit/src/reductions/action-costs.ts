import {
  classOptions,
  type ModelFields,
  type ModelFile,
  modelOptions,
  RANKER,
  type Ranker,
  Ranking,
  RankQuery,
  type Reduction,
  type Stack,
  versionNumber,
} from "@leveret/learner/internal";
import { placeOf, softmin } from "../distributions.js";
import { adviseOfUnread } from "../option-rules.js";
import { banditOptions } from "../options.js";
import type { Outcome } from "../outcome.js";
import type { CostPolicy, Decision } from "../policy.js";
import { COST_POLICY } from "../tasks/kinds.js";
import { CostGuesser } from "./cost-guesser.js";

const f32 = Math.fround;
/** Bounds on the targets and the weights of the softmax method. */
const MOST_TARGET = 100;
const LEAST_WEIGHT = 1e-15;

/** The methods are compared in Bietti, Agarwal and Langford, "A Contextual Bandit Bake-off", 2021. */
class ActionCosts implements CostPolicy {
  readonly width: number;
  readonly ranker: Ranker;
  readonly #method: "ips" | "dr" | "dm" | "mtr" | "sm";
  readonly #leastProbability: number;
  readonly #guesser: CostGuesser | undefined;
  readonly #savesEveryCopy: boolean;
  /** What the ranker is asked to learn. */
  readonly #lesson = new RankQuery();
  readonly #chances = new Ranking();
  // For each copy, under "mtr": the events learnt from, and their actions.
  readonly #events: Float64Array;
  readonly #actions: Float64Array;

  constructor(stack: Stack) {
    const { settings } = stack;
    settings.refuseTogether(banditOptions.cbAdf, classOptions.indexing, classOptions.probabilities);
    settings.imply(banditOptions.cbType, "mtr");
    settings.imply(classOptions.csoaaLdf, "multiline");
    settings.imply(classOptions.csoaaRank);
    this.#method = settings.get(banditOptions.cbType) ?? "mtr";
    this.#leastProbability = settings.get(banditOptions.clipP);
    this.#savesEveryCopy = settings.get(modelOptions.perModelSaveLoad);
    if (this.#method === "sm" && this.#leastProbability > 0) {
      stack.advise("clip-sm", "--clip_p has no effect under --cb_type sm");
    }
    adviseOfUnread(stack);
    const copies = this.#method === "dr" ? 2 : 1;
    this.ranker = stack.base(RANKER, copies);
    this.width = copies * this.ranker.width;
    this.#guesser = this.#method === "dr" ? new CostGuesser(this.ranker.regressor, stack) : undefined;
    this.#events = new Float64Array(stack.copiesAbove);
    this.#actions = new Float64Array(stack.copiesAbove);
  }

  predict(decision: Decision, offset = 0): void {
    decision.offset = offset;
    this.ranker.predict(decision);
  }

  learn(decision: Decision, outcome: Outcome): void {
    this.#guesser?.run(decision, outcome, 0, true);
    this.predict(decision);
    this.#teach(decision, outcome, 0, decision.ranking);
  }

  update(decision: Decision, outcome: Outcome, offset = 0): void {
    this.#guesser?.run(decision, outcome, offset, true);
    if (this.#method === "sm") this.ranker.predict(this.#listAll(decision, outcome, offset));
    this.#teach(decision, outcome, offset, this.#lesson.ranking);
  }

  guess(action: number): number {
    return this.#guesser?.guess(action) ?? 0;
  }

  #teach(decision: Decision, outcome: Outcome, offset: number, predicted: Ranking): void {
    if (this.#method === "mtr") this.#listTaken(decision, outcome, offset);
    else this.#listAll(decision, outcome, offset);
    if (this.#method === "sm") this.#followSoftmax(outcome, predicted);
    this.ranker.learn(this.#lesson);
  }

  /** Only the action that was taken, weighed by the inverse of its probability over the mean number of actions. */
  #listTaken({ candidates, count }: Decision, outcome: Outcome, offset: number): void {
    const copy = offset / this.width;
    this.#events[copy]++;
    this.#actions[copy] += count;
    const inverse = f32(1 / Math.max(outcome.probability, this.#leastProbability));
    const factor = f32(inverse * f32(f32(this.#events[copy]) / f32(this.#actions[copy])));
    this.#lesson.clear();
    this.#lesson.offset = offset;
    this.#lesson.addLike(candidates[outcome.action], 0, outcome.cost, f32(outcome.weight * factor));
  }

  /** Every action, with an estimate of its cost. */
  #listAll({ candidates, count }: Decision, outcome: Outcome, offset: number): RankQuery {
    const lesson = this.#lesson;
    // The direct method takes the logged cost at its face value.
    const leastProbability = this.#method === "dm" ? 1 : this.#leastProbability;
    lesson.clear();
    lesson.offset = offset;
    for (let action = 0; action < count; action++) {
      const cost = outcome.estimate(action, this.guess(action), leastProbability);
      lesson.addLike(candidates[action], action, cost, outcome.weight);
    }
    return lesson;
  }

  /** Targets one step from each score, weighed so as to follow the gradient of a softmax policy's estimated cost. */
  #followSoftmax(outcome: Outcome, predicted: Ranking): void {
    const { candidates, count } = this.#lesson;
    const chances = this.#chances;
    chances.copy(predicted);
    softmin(chances, 1);
    const direction = outcome.cost < 0 ? -1 : 1;
    const size = f32(Math.abs(outcome.estimate(outcome.action)) * chances.scores[placeOf(chances, outcome.action)]);
    for (let place = 0; place < count; place++) {
      const action = chances.actions[place];
      const isTaken = action === outcome.action;
      const target = f32(predicted.scores[place] + (isTaken ? direction : -direction));
      const weight = f32(
        outcome.weight * f32(size * (isTaken ? f32(1 - chances.scores[place]) : chances.scores[place])),
      );
      // As in VW, the targets go by place in the ranking, and the weights by action.
      candidates[place].cost = Math.max(-MOST_TARGET, Math.min(target, MOST_TARGET));
      candidates[action].weight = weight > LEAST_WEIGHT ? weight : 0;
    }
  }

  state({ fields }: ModelFile): void {
    if (fields.version < versionNumber(8, 3, 2)) return;
    if (this.#savesEveryCopy) this.#counts(fields, "event_sum_", 0, this.#events.length);
    else this.#counts(fields, "event_sum ", 0, 1);
  }

  extraState(fields: ModelFields): void {
    this.#counts(fields, "", 1, this.#events.length);
  }

  #counts(fields: ModelFields, label: string, start: number, end: number): void {
    for (let copy = start; copy < end; copy++) {
      this.#events[copy] = fields.field(label, "uint64", this.#events[copy]);
      this.#actions[copy] = fields.field("action_sum ", "uint64", this.#actions[copy]);
    }
  }
}

/** One logged outcome to costs for a ranker to learn. */
export const actionCosts: Reduction<CostPolicy> = {
  name: "action-costs",
  options: [banditOptions.cbAdf],
  provides: COST_POLICY,
  build: (stack) => new ActionCosts(stack),
};
