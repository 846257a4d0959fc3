// Weighted all pairs with label-dependent features (`--wap_ldf`). For each pair of actions, one regressor learns from
// the difference of their features which is the cheaper, with an importance that follows from their costs.
// Beygelzimer, Dani, Hayes, Langford and Zadrozny, "Error Limiting Reductions between Classification Tasks", 2005.
import type { Expansion } from "../../examples/expansion.js";
import { expansionFor } from "../../examples/expansion.js";
import { Features } from "../../examples/features.js";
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
  readonly #difference = new Features();
  readonly #byCost = new Ranking();
  /** A pair's importance is the difference of these. */
  readonly #values: number[] = [];

  constructor(stack: Stack) {
    super(stack);
    this.#expansion = expansionFor(stack.settings);
  }

  override learn(outer: RankQuery): void {
    const { candidates, count, offset } = outer;
    if (!this.#findValues(outer)) return;
    for (let one = 0; one < count; one++) {
      for (let other = one + 1; other < count; other++) {
        const importance = f32(Math.abs(this.#values[one] - this.#values[other]));
        if (importance < NEGLIGIBLE) continue;
        const candidate = candidates[one];
        const label = candidate.cost < candidates[other].cost ? -1 : 1;
        const query = this.queryFor(candidate, offset, label, f32(importance * candidate.weight));
        query.features = this.#subtract(candidate.features, candidates[other].features);
        this.regressor.learn(query);
      }
    }
  }

  /** Each step up in cost is shared among the candidates below it. Returns false if a cost is unknown. */
  #findValues({ candidates, count }: RankQuery): boolean {
    const byCost = this.#byCost;
    byCost.clear();
    for (let at = 0; at < count; at++) {
      if (Number.isNaN(candidates[at].cost)) return false;
      byCost.add(at, candidates[at].cost);
      this.#values[at] = 0;
    }
    byCost.sort();
    const { actions: places, scores: costs } = byCost;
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
