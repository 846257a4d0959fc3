import type { Example } from "../../examples/example.js";
import { Features } from "../../examples/features.js";
import { CONSTANT_LETTER } from "../../examples/letters.js";
import type { Line, Lines } from "../../stack/bulk.js";
import type { Layer } from "../../stack/layer.js";
import type { Regressor } from "../../stack/regressor.js";
import { Ranking } from "./ranking.js";

/** An action with label-dependent features: one line of a multi-line example. */
export class Candidate implements Line {
  readonly #merged = new Features();
  readonly #copy = new Features();
  #isMerged = false;
  #own: Features = this.#copy;
  /** What is still to be added to the hashes of `#own`. */
  #shift = 0;
  shared: Features | undefined = undefined;
  /** What the ranking calls it. */
  action = 0;
  /** NaN if it is not known. */
  cost = Number.NaN;
  weight = 1;
  /** The line that it stands for, whose tag the audit shows. */
  example: Example | undefined = undefined;

  /** What the ranker makes of the cost and the weight, for its regressor to learn. */
  label = Number.NaN;
  labelWeight = 1.5;
  /** After `predict`: the raw score, which estimates the cost. */
  score = Number.NaN;
  /** After `Lines.learn`: the clamped score from before its update. */
  prediction = Number.NaN;
  /** After `predict` or `learn`; shared features and interactions included. */
  featureCount = 0;

  get own(): Features {
    if (this.#shift !== 0) this.#applyShift();
    return this.#own;
  }

  /** Its features are these, with `shift` added to each hash. They are copied only if they are shifted and then read. */
  setOwn(features: Features, shift: number): void {
    if (this.#own !== features) this.#own = features;
    this.#shift = shift;
    this.share(undefined);
  }

  /** Its own and the shared ones. They are put together only when asked for, which scoring seldom needs. */
  get features(): Features {
    if (!this.shared) return this.own;
    const merged = this.#merged;
    if (this.#isMerged) return merged;
    merged.clear();
    merged.append(this.own);
    merged.append(this.shared, CONSTANT_LETTER);
    this.#isMerged = true;
    return merged;
  }

  #applyShift(): void {
    const copy = this.#copy;
    copy.clear();
    copy.append(this.#own);
    const { hashes, end } = copy;
    for (let at = 0, shift = this.#shift; at < end; at++) hashes[at] += shift;
    this.#own = copy;
    this.#shift = 0;
  }

  share(shared: Features | undefined): void {
    if (this.shared !== shared) this.shared = shared;
    this.#isMerged = false;
  }
}

/** The input and output of one call to a ranker. Each calling layer reuses its own. */
export class RankQuery {
  /** Only the first `count` are in use. */
  readonly candidates: Candidate[] = [];
  count = 0;
  /** The submodel that is asked. */
  offset = 0;
  /** After `predict`: each candidate's action and score, the lowest score first. */
  readonly ranking = new Ranking();

  /** Set by `addNumbered`: the features of action 0, and what each further action adds to their hashes. */
  numbered: Features | undefined = undefined;
  step = 0;

  clear(): void {
    this.count = 0;
    this.numbered = undefined;
  }

  /** Fills an empty query with `count` actions that have the same features, each at `step` weights past the one before. */
  addNumbered(features: Features, count: number, step: number, example: Example): void {
    for (let action = 0; action < count; action++) this.add(features, action, Number.NaN, 1, example, action * step);
    this.numbered = features;
    this.step = step;
  }

  /** `features` are neither copied nor changed. */
  add(
    features: Features,
    action: number,
    cost: number = Number.NaN,
    weight = 1,
    example?: Example,
    shift = 0,
  ): Candidate {
    if (this.count === this.candidates.length) this.candidates.push(new Candidate());
    const candidate = this.candidates[this.count++];
    candidate.setOwn(features, shift);
    candidate.action = action;
    candidate.cost = cost;
    candidate.weight = weight;
    if (candidate.example !== example) candidate.example = example;
    return candidate;
  }

  /** Adds one with the features and the line of another query's candidate. */
  addLike({ own, shared, example }: Candidate, action: number, cost: number, weight?: number): void {
    this.add(own, action, cost, weight, example).share(shared);
  }

  /** Gives the features of a shared line, apart from its constant, to every candidate added so far. They are not copied. */
  share(shared: Features): void {
    for (let at = 0; at < this.count; at++) this.candidates[at].share(shared);
  }
}

/** A layer that takes candidates with their costs, and orders them from the cheapest. */
export interface Ranker extends Layer {
  /** The layer below, which scores one candidate. */
  readonly regressor: Regressor;
  /** The same layer, for many candidates at once. */
  readonly lines: Lines;
  /** Sets each candidate's score. */
  score(query: RankQuery): void;
  /** Also ranks them. */
  predict(query: RankQuery): void;
  /** Learns, if every cost is known. It does not predict, and leaves the scores and the ranking as they were. */
  learn(query: RankQuery): void;
}
