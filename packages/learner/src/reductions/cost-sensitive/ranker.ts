import type { Example } from "../../examples/example.js";
import { Features } from "../../examples/features.js";
import { CONSTANT_LETTER } from "../../examples/letters.js";
import type { Line } from "../../stack/bulk.js";
import type { Layer } from "../../stack/layer.js";
import type { Regressor } from "../../stack/regressor.js";
import { Ranking } from "./ranking.js";

/** An action with label-dependent features: one line of a multi-line example. */
export class Candidate implements Line {
  readonly #merged = new Features();
  readonly #copy = new Features();
  #isMerged = false;
  own: Features = this.#copy;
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
  /** After `predict` or `learn`; shared features and interactions included. */
  featureCount = 0;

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

  /** Makes `own` a copy that belongs to this candidate and may be changed, and returns it. */
  copyOwn(): Features {
    const copy = this.#copy;
    if (this.own === copy) return copy;
    copy.clear();
    copy.append(this.own);
    this.own = copy;
    return copy;
  }

  share(shared: Features | undefined): void {
    this.shared = shared;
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

  clear(): void {
    this.count = 0;
  }

  /** `features` are neither copied nor changed. */
  add(features: Features, action: number, cost: number = Number.NaN, weight = 1, example?: Example): Candidate {
    if (this.count === this.candidates.length) this.candidates.push(new Candidate());
    const candidate = this.candidates[this.count++];
    candidate.own = features;
    candidate.share(undefined);
    candidate.action = action;
    candidate.cost = cost;
    candidate.weight = weight;
    candidate.example = example;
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
  predict(query: RankQuery): void;
  /** Learns, if every cost is known. It does not predict, and leaves the scores and the ranking as they were. */
  learn(query: RankQuery): void;
}
