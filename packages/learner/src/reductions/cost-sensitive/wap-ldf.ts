// Weighted all pairs with label-dependent features (`--wap_ldf`). For each pair of actions, one regressor learns from
// the difference of their features which is the cheaper, with an importance that follows from their costs.
// Beygelzimer, Dani, Hayes, Langford and Zadrozny, "Error Limiting Reductions between Classification Tasks", 2005.
import type { Expansion } from "../../examples/expansion.js";
import { expansionFor } from "../../examples/expansion.js";
import { Features } from "../../examples/features.js";
import { Query } from "../../stack/query.js";
import type { Reduction, Stack } from "../../stack/reduction.js";
import { classOptions } from "../multiclass/class-options.js";
import { CsoaaLdf } from "./csoaa-ldf.js";
import { RANKER } from "./ldf-task.js";
import type { Ranker, RankQuery } from "./ranker.js";
import { Ranking } from "./ranking.js";

const f32 = Math.fround;
/** A letter that no wildcard matches, for features whose interactions are written out already. */
const SUBTRACTED_LETTER = 127;
const NEGLIGIBLE = 1e-6;

class WapLdf extends CsoaaLdf {
  readonly #expansion: Expansion;
  readonly #query: Query;
  readonly #difference = new Features();
  readonly #byCost = new Ranking();
  /** A pair's importance is the difference of these. */
  readonly #values: number[] = [];

  constructor(stack: Stack) {
    super(stack);
    this.#query = new Query(stack.objective);
    this.#expansion = expansionFor(stack.settings);
  }

  override learn(outer: RankQuery, from = 0, to: number = outer.count): void {
    const { costs, weights } = outer;
    const query = this.#query;
    if (!this.#findValues(costs, from, to)) return;
    for (let one = from; one < to; one++) {
      for (let other = one + 1; other < to; other++) {
        const importance = f32(Math.abs(this.#values[one] - this.#values[other]));
        if (importance < NEGLIGIBLE) continue;
        query.features = this.#subtract(outer.features(one), outer.features(other));
        query.example = outer.example(one);
        query.offset = outer.offset;
        query.label = costs[one] < costs[other] ? -1 : 1;
        query.weight = f32(importance * weights[one]);
        this.regressor.learn(query);
      }
    }
  }

  /** Each step up in cost is shared among the actions below it. Returns false if a cost is unknown. */
  #findValues(given: Float32Array, from: number, to: number): boolean {
    const byCost = this.#byCost;
    byCost.clear();
    for (let line = from; line < to; line++) {
      if (Number.isNaN(given[line])) return false;
      byCost.add(line, given[line]);
      this.#values[line] = 0;
    }
    byCost.sort();
    const { actions: places, scores: costs, count } = byCost;
    for (let rank = 1; rank < count; rank++) {
      const step = f32(f32(costs[rank] - costs[rank - 1]) / rank);
      this.#values[places[rank]] = f32(this.#values[places[rank - 1]] + step);
    }
    return true;
  }

  #subtract(kept: Features, subtracted: Features): Features {
    const difference = this.#difference;
    const expansion = this.#expansion;
    difference.clear();
    difference.append(kept);
    expansion.load(subtracted);
    for (let at = expansion.start; at < expansion.end; at++)
      difference.add(expansion.hashes[at], -expansion.values[at]);
    difference.closeRun(SUBTRACTED_LETTER);
    return difference;
  }
}

export const wapLdf: Reduction<Ranker> = {
  name: "wap-ldf",
  options: [classOptions.wapLdf],
  provides: RANKER,
  build: (stack) => new WapLdf(stack),
};
