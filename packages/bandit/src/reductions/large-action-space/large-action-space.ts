// `--large_action_space`: the explorer sees only the cheapest action and up to `--max_actions` others, chosen so that
// their features span those of all. What is learnt from them carries over to the rest, which get probability 0.
// Zhu, Foster, Langford and Mineiro, "Contextual Bandits with Large Action Spaces: Made Practical", 2022.
import type { ModelFields, Reduction, Stack } from "@leveret/learner/internal";
import { grown, ModelError } from "@leveret/runtime/internal";
import type { Outcome } from "../../labels/outcome.js";
import { largeActionSpaceOptions } from "../../options/large-action-space-options.js";
import { isFamilyOn } from "../../options/option-families.js";
import { banditOptions, explorationOptions } from "../../options/options.js";
import type { MeasuredLayer, MetricGroup } from "../../stack/metric-group.js";
import type { CostPolicy, Decision, Policy } from "../../stack/policy.js";
import { PolicyWrapper } from "../../stack/policy-wrapper.js";
import { COST_POLICY, EXPLORER } from "../../tasks/kinds.js";
import { ActionEmbedding, MAX_SEED } from "./action-embedding.js";
import { Spanner } from "./spanner.js";

const { largeActionSpace, maxActions, spannerC } = largeActionSpaceOptions;

/** Takes the actions outside the spanner out of its base's ranking. */
class SpannerFilter extends PolicyWrapper implements MeasuredLayer {
  readonly #stack: Stack;
  readonly #maxActions: number;
  readonly #isReweighted: boolean;
  readonly #spanner: Spanner;
  /** As in VW, the places that an event's rank leaves unused keep their actions from earlier events. */
  readonly #members: Uint32Array;
  readonly #probedMembers: Uint32Array;
  #seed: number;
  #embedding: ActionEmbedding;
  #scales = new Float64Array(0);
  #isKept = new Uint8Array(0);
  #rank = 0;

  constructor(stack: Stack) {
    const { settings, random } = stack;
    super(stack.base(COST_POLICY));
    this.#stack = stack;
    this.#maxActions = settings.get(maxActions);
    this.#isReweighted = settings.has(explorationOptions.squarecb);
    this.#spanner = new Spanner(settings.get(spannerC));
    this.#members = new Uint32Array(this.#maxActions);
    this.#probedMembers = new Uint32Array(this.#maxActions);
    this.#seed = Math.floor(Math.fround(Math.fround(random.peek() + 1) * (MAX_SEED / 2)));
    this.#embedding = new ActionEmbedding(stack, this.#maxActions, this.#seed);
  }

  override predict(decision: Decision, offset?: number): void {
    this.base.predict(decision, offset);
    this.#filter(decision);
  }

  override learn(decision: Decision, outcome: Outcome): void {
    this.predict(decision);
    this.base.update(decision, outcome);
  }

  #filter(decision: Decision): void {
    const { count, ranking, random } = decision;
    if (count <= this.#maxActions) return;
    const embedding = this.#embedding;
    embedding.compute(decision, this.#scalesFor(decision));
    if (random.isLive) this.#rank = embedding.rank;
    // Actions without features cannot be told apart, and all stay.
    if (embedding.rank === 0) return;
    const members = random.isLive ? this.#members : this.#probedMembers;
    members.set(this.#members);
    this.#spanner.choose(
      embedding.coordinates,
      count,
      Math.min(embedding.rank, this.#maxActions),
      this.#scales,
      members,
    );

    if (this.#isKept.length < count) this.#isKept = grown(this.#isKept, count);
    const isKept = this.#isKept.fill(0, 0, count);
    for (const action of members) if (action < count) isKept[action] = 1;
    const { actions, scores } = ranking;
    ranking.count = 1;
    for (let place = 1; place < count; place++) if (isKept[actions[place]]) ranking.add(actions[place], scores[place]);
  }

  /** The paper's reweighting for `--squarecb`, √(1 + d + γ · gap / 4d). VW gives action i the gap at place i. */
  #scalesFor({ count, ranking: { scores }, gamma }: Decision): Float64Array {
    const d = this.#maxActions;
    if (this.#scales.length < count) this.#scales = grown(this.#scales, count).fill(1);
    for (let place = 0; this.#isReweighted && place < count; place++) {
      this.#scales[place] = Math.sqrt(1 + d + (gamma / (4 * d)) * (scores[place] - scores[0]));
    }
    return this.#scales;
  }

  extraState(fields: ModelFields): void {
    const seed = fields.field("", "uint32", this.#seed);
    if (seed > MAX_SEED) throw new ModelError("the model is damaged: the seed of --large_action_space is out of range");
    if (seed !== this.#seed) this.#embedding = new ActionEmbedding(this.#stack, this.#maxActions, seed);
    this.#seed = seed;
    // `--max_actions` may have changed since the model was saved.
    const stored = Math.min(fields.field("", "uint32", this.#maxActions), this.#maxActions);
    for (let at = 0; at < stored; at++) this.#members[at] = fields.field("", "uint32", this.#members[at]);
  }

  metrics(): Record<string, MetricGroup> {
    return { cb_explore_adf_large_action_space: { counts: { cb_las_filtering_factor: this.#rank } } };
  }
}

/** Puts those actions back after the explorer's, with probability 0. */
class ActionMask extends PolicyWrapper {
  #isRanked = new Uint8Array(0);

  override predict(decision: Decision): void {
    this.base.predict(decision);
    this.#complete(decision);
  }

  override learn(decision: Decision, outcome: Outcome): void {
    this.base.learn(decision, outcome);
    this.#complete(decision);
  }

  #complete(decision: Decision): void {
    const { count, ranking } = decision;
    decision.leftOut = count - ranking.count;
    if (this.#isRanked.length < count) this.#isRanked = grown(this.#isRanked, count);
    const isRanked = this.#isRanked.fill(0, 0, count);
    for (let place = 0; place < ranking.count; place++) isRanked[ranking.actions[place]] = 1;
    for (let action = 0; action < count; action++) if (!isRanked[action]) ranking.add(action, 0);
  }
}

export const actionMask: Reduction<Policy> = {
  name: "action-mask",
  options: [largeActionSpace],
  provides: EXPLORER,
  isOn(settings) {
    return isFamilyOn(settings, largeActionSpaceOptions, largeActionSpace);
  },
  build(stack) {
    const { settings } = stack;
    const { bag, cover, regcb, regcbopt, elim } = explorationOptions;
    settings.refuseWithout(largeActionSpace, banditOptions.cbExploreAdf);
    // These score the actions again by themselves.
    settings.refuseTogether(largeActionSpace, bag, cover, regcb, regcbopt, elim);
    return new ActionMask(stack.base(EXPLORER));
  },
};

export const spannerFilter: Reduction<CostPolicy> = {
  name: "large-action-space",
  options: [largeActionSpace],
  provides: COST_POLICY,
  build: (stack) => new SpannerFilter(stack),
};
