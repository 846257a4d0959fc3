// Per-decision importance sampling (Precup, Sutton and Singh, "Eligibility Traces for Off-Policy Policy Evaluation",
// 2000). What a slot is offered depends on the slots before it, so its weight is the product of their weights and its own.
import type { LoggedEvent } from "./logged-event.js";
import {
  type Estimate,
  type PolicyEstimates,
  PolicyEstimator,
  type PolicyEstimatorOptions,
} from "./policy-estimator.js";
import { RareRewards } from "./rare-rewards.js";

/** With more ids than this, they name events and not places, and slots are told apart by position. */
const MAX_SLOT_IDS = 256;

export interface SlotEstimates extends PolicyEstimates {
  /** The slot's id, or its position from 0 if it has none. */
  readonly id: string;
  /** How many events have it. Its estimates are means over those. */
  readonly events: number;
}

/** For each slot of an event, a number for each of the event's actions. */
export type SlotScores = readonly (readonly number[])[];

interface Slot {
  readonly estimator: PolicyEstimator;
  events: number;
}

/** The deviation of a sum is at most the sum of the deviations, so this interval errs on the wide side. */
const sumOf = (parts: readonly Estimate[]): Estimate =>
  parts.reduce((a, b) => ({ value: a.value + b.value, low: a.low + b.low, high: a.high + b.high }));

/** One policy's estimates, for each slot and for whole events. An event without slots counts as having one. */
export class SlotEstimators {
  readonly #options: PolicyEstimatorOptions;
  /** Each has all events: one that lacks the position has the reward 0 there. The last is past every event's slots. */
  readonly #byPosition: PolicyEstimator[];
  /** Of each event's sum of weighted rewards, as the reward of an event of weight 1. */
  readonly #totals: PolicyEstimator;
  readonly #slotsByPosition = new Map<string, Slot>();
  #slotsById: Map<string, Slot> | undefined = new Map();
  readonly #rareRewards = new RareRewards();

  constructor(options: PolicyEstimatorOptions) {
    this.#options = options;
    this.#byPosition = [new PolicyEstimator(options)];
    this.#totals = new PolicyEstimator(options);
  }

  /** Without `probabilities`, the policy is the one that wrote the log. `expected` are a model's rewards. */
  add({ outcomes, dropProbability }: LoggedEvent, probabilities?: SlotScores, expected?: SlotScores): void {
    const byPosition = this.#byPosition;
    const count = 1 / (1 - dropProbability);
    while (byPosition.length <= outcomes.length) byPosition.push(byPosition[byPosition.length - 1].copy());
    let [weight, total, correctedTotal] = [1, 0, 0];
    for (const [at, { action, probability, reward, slot }] of outcomes.entries()) {
      const [own, rewards] = [probabilities?.[at], expected?.[at]];
      const ofPolicy =
        own && rewards ? weight * own.reduce((sum, chance, other) => sum + chance * rewards[other], 0) : 0;
      if (own) weight *= own[action] / probability;
      // Jiang and Li, "Doubly Robust Off-policy Value Evaluation for Reinforcement Learning", 2016.
      const corrected = ofPolicy + weight * (reward - (rewards?.[action] ?? 0));
      byPosition[at].addWeighted(weight, reward, corrected, count);
      this.#rareRewards.add(weight, reward);
      total += weight * reward;
      correctedTotal += corrected;
      for (const each of slot ? this.#slotsOf(slot.id, at) : []) {
        each.estimator.addWeighted(weight, reward, corrected, count);
        each.events++;
      }
    }
    for (let at = outcomes.length; at < byPosition.length; at++) byPosition[at].addWeighted(weight, 0, 0, count);
    this.#totals.addWeighted(1, total, correctedTotal, count);
  }

  /** Whether the normal intervals rest on too few events. */
  get hasTooFewRewards(): boolean {
    return this.#rareRewards.areTooFew;
  }

  estimates(): PolicyEstimates & { readonly slots?: readonly SlotEstimates[] } {
    const parts = this.#byPosition.slice(0, -1).map((estimator) => estimator.estimates());
    const slots = Array.from(this.#slotsById ?? this.#slotsByPosition, ([id, { events, estimator }]) => {
      return { id, events, ...estimator.estimates() };
    });
    if (parts.length === 1) return slots.length > 0 ? { ...parts[0], slots } : parts[0];
    const { ips, doublyRobust } = this.#totals.estimates();
    const { effectiveSampleSize, meanWeight } = parts[parts.length - 1];
    const [snips, cressieRead] = [sumOf(parts.map((part) => part.snips)), sumOf(parts.map((part) => part.cressieRead))];
    // If no event has weight in some slot, nothing bounds the error of the sum.
    const bounded = meanWeight > 0 ? ips : { ...ips, low: Number.NaN, high: Number.NaN };
    return { ips: bounded, snips, doublyRobust, cressieRead, effectiveSampleSize, meanWeight, slots };
  }

  #slotsOf(id: string, position: number): Slot[] {
    if (this.#slotsById?.size === MAX_SLOT_IDS && !this.#slotsById.has(id)) this.#slotsById = undefined;
    const found = (slots: Map<string, Slot>, key: string): Slot => {
      if (!slots.has(key)) slots.set(key, { estimator: new PolicyEstimator(this.#options), events: 0 });
      return slots.get(key) as Slot;
    };
    const byPosition = found(this.#slotsByPosition, String(position));
    return this.#slotsById ? [byPosition, found(this.#slotsById, id)] : [byPosition];
  }
}
