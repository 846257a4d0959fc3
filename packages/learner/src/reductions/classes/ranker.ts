import type { Example } from "../../examples/example.js";
import { Features } from "../../examples/features.js";
import { CONSTANT_LETTER } from "../../examples/letters.js";
import type { Layer } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import { Ranking } from "./ranking.js";

/** One of the things to choose among, which has features of its own. */
export class Candidate {
  readonly #merged = new Features();
  features: Features = this.#merged;
  /** What the ranking calls it. */
  action = 0;
  /** NaN if it is not known. */
  cost = Number.NaN;
  weight = 1;
  /** The line that it stands for, whose tag the audit shows. */
  example: Example | undefined = undefined;

  /** After `predict`: the raw score, which estimates the cost. */
  score = Number.NaN;
  /** After `predict` or `learn`; shared features and interactions included. */
  featureCount = 0;

  /** Makes `features` a copy that belongs to this candidate and may be added to, and returns it. */
  ownFeatures(): Features {
    const merged = this.#merged;
    if (this.features !== merged) {
      merged.clear();
      merged.append(this.features);
      this.features = merged;
    }
    return merged;
  }
}

/** A question to a ranker, and its answer. Each layer that asks keeps one of its own. */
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
    candidate.features = features;
    candidate.action = action;
    candidate.cost = cost;
    candidate.weight = weight;
    candidate.example = example;
    return candidate;
  }

  /** Gives the features of a shared line, apart from its constant, to every candidate added so far. */
  share(shared: Features): void {
    for (let at = 0; at < this.count; at++) this.candidates[at].ownFeatures().append(shared, CONSTANT_LETTER);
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
