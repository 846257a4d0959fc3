// The scorer, above every optimizer. Tracks the range of labels, measures the loss and applies the link (`--link`).
import { links } from "../../losses/links.js";
import { lossOptions } from "../../options/learning-options.js";
import type { Forwarding } from "../../stack/layer.js";
import type { Answer, Query } from "../../stack/query.js";
import type { Reduction } from "../../stack/reduction.js";
import { REGRESSOR } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";

const f32 = Math.fround;

class Scorer implements Regressor {
  readonly width: number;
  readonly predictsApart: boolean | undefined;
  /** The SIMD kernel tracks the range and measures the loss as this layer does, so only the link is left. */
  readonly forwards: Forwarding;
  readonly #base: Regressor;
  readonly #link: ((score: number) => number) | undefined;

  constructor(base: Regressor, link: ((score: number) => number) | undefined) {
    this.width = base.width;
    this.predictsApart = base.predictsApart;
    this.#base = base;
    this.#link = link;
    this.forwards = { finish: link && ((answer) => this.#applyLink(answer)) };
  }

  predict(query: Query): void {
    this.#base.predict(query);
    this.#finish(query);
  }

  learn(query: Query): void {
    query.objective.observe(query.label);
    if (hasWeightedLabel(query)) this.#base.learn(query);
    else this.#base.predict(query);
    this.#finish(query);
  }

  update(query: Query): void {
    query.objective.observe(query.label);
    this.#base.update(query);
  }

  sensitivity(query: Query): number {
    return this.#base.sensitivity(query);
  }

  #finish(query: Query): void {
    if (query.needsLoss)
      query.loss = hasWeightedLabel(query)
        ? f32(query.objective.lossAt(query.prediction, query.label) * query.weight)
        : 0;
    this.#applyLink(query);
  }

  #applyLink(query: Answer): void {
    if (this.#link) query.prediction = this.#link(query.prediction);
  }
}

const hasWeightedLabel = (query: Query): boolean => query.weight > 0 && !Number.isNaN(query.label);

export const scorer: Reduction<Regressor> = {
  name: "scorer",
  options: [],
  provides: REGRESSOR,
  build: (stack) => new Scorer(stack.base(REGRESSOR), links[stack.settings.get(lossOptions.link)]),
};
