// `--cb_adf`: turns one logged (action a, cost c, probability p) into costs for `--csoaa_ldf` to learn, by `--cb_type`.
// mtr learns c for a alone, with weight 1/p. ips learns c/p for a and 0 for the rest. dr learns ĉ + (c - ĉ)/p for a and
// the cost model's ĉ for the rest. dm is ips with p = 1. sm follows the gradient of a softmax policy.
// Bietti, Agarwal and Langford, "A Contextual Bandit Bake-off", 2021.
import {
  classOptions,
  type ModelFields,
  type ModelFile,
  modelOptions,
  RANKER,
  type Ranker,
  Ranking,
  type Reduction,
  type Stack,
  versionNumber,
} from "@leveret/learner/internal";
import type { Outcome } from "../labels/outcome.js";
import { warnOfUnusedOptions } from "../options/option-rules.js";
import { banditOptions } from "../options/options.js";
import { rankOf, softmin } from "../stack/distributions.js";
import type { CostPolicy, Decision } from "../stack/policy.js";
import { COST_POLICY } from "../tasks/kinds.js";
import { DrCostModel } from "./dr-cost-model.js";

const f32 = Math.fround;
/** Bounds on the targets and the weights of the softmax method. */
const MAX_TARGET = 100;
const MIN_WEIGHT = 1e-15;

export class CbAdf implements CostPolicy {
  readonly width: number;
  readonly ranker: Ranker;
  readonly #cbType: "ips" | "dr" | "dm" | "mtr" | "sm";
  readonly #clipP: number;
  readonly #costModel: DrCostModel | undefined;
  readonly #savesEveryCopy: boolean;
  /** Under "sm": the ranking that an update starts from, and its softmax. */
  readonly #predicted = new Ranking();
  readonly #probabilities = new Ranking();
  // For each copy, under "mtr": the events learnt from, and their actions.
  readonly #eventSums: Float64Array;
  readonly #actionSums: Float64Array;

  constructor(stack: Stack) {
    const { settings } = stack;
    settings.refuseTogether(banditOptions.cbAdf, classOptions.indexing, classOptions.probabilities);
    settings.imply(banditOptions.cbType, "mtr");
    settings.imply(classOptions.csoaaLdf, "multiline");
    settings.imply(classOptions.csoaaRank);
    this.#cbType = settings.get(banditOptions.cbType) ?? "mtr";
    this.#clipP = settings.get(banditOptions.clipP);
    this.#savesEveryCopy = settings.get(modelOptions.perModelSaveLoad);
    if (this.#cbType === "sm" && this.#clipP > 0) {
      stack.advise("clip-sm", "--clip_p has no effect under --cb_type sm");
    }
    warnOfUnusedOptions(stack);
    const copies = this.#cbType === "dr" ? 2 : 1;
    this.ranker = stack.base(RANKER, copies);
    this.width = copies * this.ranker.width;
    this.#costModel = this.#cbType === "dr" ? new DrCostModel(this.ranker) : undefined;
    this.#eventSums = new Float64Array(stack.copiesAbove);
    this.#actionSums = new Float64Array(stack.copiesAbove);
  }

  /** The events that the first policy has learnt from. Only "mtr" counts them. */
  get eventCount(): number {
    return this.#eventSums[0];
  }

  predict(decision: Decision, offset = 0): void {
    decision.offset = decision.submodel + offset;
    this.ranker.predict(decision);
  }

  learn(decision: Decision, outcome: Outcome): void {
    this.#costModel?.run(decision, outcome, decision.submodel, true);
    this.predict(decision);
    this.#learnCosts(decision, outcome, decision.ranking);
  }

  update(decision: Decision, outcome: Outcome, ownOffset = 0): void {
    const offset = decision.submodel + ownOffset;
    this.#costModel?.run(decision, outcome, offset, true);
    decision.offset = offset;
    if (this.#cbType === "sm") this.ranker.predict(decision, this.#predicted);
    this.#learnCosts(decision, outcome, this.#predicted);
  }

  predictedCost(action: number): number {
    return this.#costModel?.predictedCost(action) ?? 0;
  }

  #learnCosts(decision: Decision, outcome: Outcome, predicted: Ranking): void {
    if (this.#cbType === "mtr") {
      this.#learnTaken(decision, outcome);
      return;
    }
    if (this.#cbType === "sm") this.#softmaxTargets(decision, outcome, predicted);
    else this.#estimateCosts(decision, outcome);
    this.ranker.learn(decision);
  }

  /** Only the action that was taken, weighed by the inverse of its probability over the mean number of actions. */
  #learnTaken(decision: Decision, { action, cost, probability, weight }: Outcome): void {
    const copy = decision.offset / this.width;
    const events = this.#eventSums[copy] + 1;
    const actions = this.#actionSums[copy] + decision.count;
    const inverse = f32(1 / Math.max(probability, this.#clipP));
    decision.costs[action] = cost;
    decision.weights[action] = weight * f32(inverse * f32(f32(events) / f32(actions)));
    this.ranker.learn(decision, action, action + 1);
    // Only now, since the base may refuse the event.
    this.#eventSums[copy] = events;
    this.#actionSums[copy] = actions;
  }

  #estimateCosts({ costs, weights, count }: Decision, outcome: Outcome): void {
    // The direct method does not divide the logged cost by its probability.
    const clipP = this.#cbType === "dm" ? 1 : this.#clipP;
    for (let action = 0; action < count; action++) {
      costs[action] = outcome.estimate(action, this.predictedCost(action), clipP);
      weights[action] = outcome.weight;
    }
  }

  /** Targets one step from each score, weighed so as to follow the gradient of a softmax policy's estimated cost. */
  #softmaxTargets({ costs, weights, count }: Decision, outcome: Outcome, predicted: Ranking): void {
    const probabilities = this.#probabilities;
    probabilities.copy(predicted);
    softmin(probabilities, 1);
    const direction = outcome.cost < 0 ? -1 : 1;
    const size = f32(
      Math.abs(outcome.estimate(outcome.action)) * probabilities.scores[rankOf(probabilities, outcome.action)],
    );
    for (let place = 0; place < count; place++) {
      const action = probabilities.actions[place];
      const isTaken = action === outcome.action;
      const target = f32(predicted.scores[place] + (isTaken ? direction : -direction));
      const weight = f32(
        outcome.weight * f32(size * (isTaken ? f32(1 - probabilities.scores[place]) : probabilities.scores[place])),
      );
      // As in VW, the targets go by place in the ranking, and the weights by action.
      costs[place] = Math.max(-MAX_TARGET, Math.min(target, MAX_TARGET));
      weights[action] = weight > MIN_WEIGHT ? weight : 0;
    }
  }

  state({ fields }: ModelFile): void {
    if (fields.version < versionNumber(8, 3, 2)) return;
    if (this.#savesEveryCopy) this.#counts(fields, "event_sum_", 0, this.#eventSums.length);
    else this.#counts(fields, "event_sum ", 0, 1);
  }

  extraState(fields: ModelFields): void {
    this.#counts(fields, "", 1, this.#eventSums.length);
  }

  #counts(fields: ModelFields, label: string, start: number, end: number): void {
    for (let copy = start; copy < end; copy++) {
      if (copy > 0 && fields.reading && fields.left === 0) {
        // `--replace_exploration` has added copies, which start as the first.
        this.#eventSums.fill(this.#eventSums[0], copy);
        this.#actionSums.fill(this.#actionSums[0], copy);
        return;
      }
      this.#eventSums[copy] = fields.field(label, "uint64", this.#eventSums[copy]);
      this.#actionSums[copy] = fields.field("action_sum ", "uint64", this.#actionSums[copy]);
    }
  }
}

export const cbAdf: Reduction<CostPolicy> = {
  name: "action-costs",
  options: [banditOptions.cbAdf],
  provides: COST_POLICY,
  build: (stack) => new CbAdf(stack),
};
