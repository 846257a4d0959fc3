import { grown } from "@leveret/runtime/internal";
import type { Lines } from "../../stack/bulk.js";
import type { Layer } from "../../stack/layer.js";
import { LineQuery } from "../../stack/line-query.js";
import type { Regressor } from "../../stack/regressor.js";
import { Ranking } from "./ranking.js";

/** The input and output of one call to a ranker. An action is the number of its line, from 0. */
export class RankQuery extends LineQuery {
  /** For `learn`: each line's cost, or NaN if it is not known, and its importance. */
  costs: Float32Array = new Float32Array(0);
  weights: Float32Array = new Float32Array(0);
  /** After `predict`: each action and its score, the lowest score first. */
  readonly ranking = new Ranking();

  protected override reserve(count: number): void {
    super.reserve(count);
    this.costs = grown(this.costs, this.scores.length);
    this.weights = grown(this.weights, this.scores.length);
  }
}

/** A layer that takes actions with label-dependent features, and orders them from the cheapest. */
export interface Ranker extends Layer {
  /** The layer below, which scores one line. */
  readonly regressor: Regressor;
  /** The same layer, for many lines at once. */
  readonly lines: Lines;
  /** Sets each line's score, which estimates its cost. */
  score(query: RankQuery): void;
  /** Also ranks them, by default into the query's ranking. */
  predict(query: RankQuery, ranking?: Ranking): void;
  /**
   * Learns from the lines `from` up to `to`, by default all, if each of their costs is known. It does not predict, and
   * leaves the scores and the ranking as they were.
   */
  learn(query: RankQuery, from?: number, to?: number): void;
}
