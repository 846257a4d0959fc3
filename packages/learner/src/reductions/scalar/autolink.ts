// A learned link function (`--autolink d`). Predicts a score s, then predicts and learns again with s, s², ..., s^d as
// further features. It is VW's own method, with no paper.

import type { Query } from "../../stack/query.js";
import type { Reduction, Stack } from "../../stack/reduction.js";
import { REGRESSOR } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import { IndexedLayer } from "./indexed-layer.js";
import { scalarOptions } from "./scalar-options.js";

// Where VW keeps the polynomial's coefficients.
const LINK_LETTER = 130;
const FIRST_INDEX = 524267083;

class Autolink extends IndexedLayer {
  readonly predictsApart = this.base.predictsApart;
  readonly #degree: number;

  constructor(stack: Stack) {
    super(stack, 1);
    this.#degree = stack.settings.get(scalarOptions.autolink) as number;
  }

  predict(query: Query): void {
    this.#run(query, false);
  }

  learn(query: Query): void {
    this.#run(query, true);
  }

  #run(query: Query, learning: boolean): void {
    const { base, inner } = this;
    this.copyQuery(query);
    base.predict(inner);
    let power = inner.prediction;
    for (let term = 0; term < this.#degree && power !== 0; term++) {
      inner.features.add(FIRST_INDEX + term, power);
      power = Math.fround(power * inner.prediction);
    }
    inner.features.closeRun(LINK_LETTER);
    if (learning) base.learn(inner);
    else base.predict(inner);
    query.answerAs(inner);
    query.featureCount = this.countOwnFeatures(query);
  }
}

export const autolink: Reduction<Regressor> = {
  name: "autolink",
  hasFixedIndices: true,
  options: [scalarOptions.autolink],
  provides: REGRESSOR,
  build: (stack) => new Autolink(stack),
};
