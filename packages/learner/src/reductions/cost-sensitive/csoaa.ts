// Cost-sensitive one-against-all (`--csoaa k`). Each class's regressor learns that class's cost, where it is known. The
// prediction is the class with the lowest predicted cost.
// Beygelzimer, Daumé, Langford and Mineiro, "Learning Reductions that Really Work", 2015.
import { grown } from "@leveret/runtime/internal";
import type { ModelFields } from "../../model/fields.js";
import type { Submodels } from "../../stack/bulk.js";
import { Query } from "../../stack/query.js";
import type { Reduction, Stack } from "../../stack/reduction.js";
import { REGRESSOR } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import { classOptions } from "../multiclass/class-options.js";
import { ClassSet } from "../multiclass/class-set.js";
import type { CostQuery, CostSensitive } from "./cost-sensitive.js";
import { COST_SENSITIVE } from "./cost-task.js";

class Csoaa implements CostSensitive {
  readonly width: number;
  readonly classes: ClassSet;
  readonly regressor: Regressor;
  readonly #query: Query;
  readonly #submodels: Submodels;

  constructor(stack: Stack) {
    this.classes = new ClassSet(stack, classOptions.csoaa);
    this.regressor = stack.base(REGRESSOR, this.classes.count);
    this.width = this.classes.count * this.regressor.width;
    this.#query = new Query(stack.objective);
    this.#submodels = stack.submodels(this.regressor, this.classes.count);
  }

  predict(outer: CostQuery): void {
    this.#run(outer, false);
  }

  learn(outer: CostQuery): void {
    this.#run(outer, true);
  }

  #run(outer: CostQuery, learning: boolean): void {
    const submodels = this.#submodels;
    const { labels, weights, raws } = submodels;
    const { first } = this.classes;
    const { costs } = outer;
    const query = this.#query;
    const isListed = costs.count > 0;
    const count = isListed ? costs.count : this.classes.count;
    if (count > outer.scores.length) outer.scores = grown(outer.scores, count);
    query.features = outer.features;
    query.example = outer.example;

    // Classes that are listed in order, as most are, go to the base together.
    for (let at = 0; at < count; ) {
      const from = isListed ? costs.classes[at] : first;
      let length = 0;
      do {
        labels[length] = learning && isListed ? costs.values[at] : Number.NaN;
        weights[length++] = outer.weight;
      } while (++at < count && length < labels.length && (!isListed || costs.classes[at] === from + length));
      query.offset = outer.offset + (from - first) * this.regressor.width;
      if (learning && isListed) submodels.learn(query, 0, length);
      else submodels.predict(query, 0, length);
      for (let place = 0; place < length; place++) outer.scores[at - length + place] = raws[place];
    }

    let best = first;
    let least = Infinity;
    for (let at = 0; at < count; at++) {
      const number = isListed ? costs.classes[at] : first + at;
      const score = outer.scores[at];
      if (score < least || (score === least && number < best)) {
        least = score;
        best = number;
      }
    }
    outer.prediction = best;
    outer.featureCount = query.featureCount;
  }

  extraState(fields: ModelFields): void {
    this.classes.extraState(fields);
  }
}

export const csoaa: Reduction<CostSensitive> = {
  name: "csoaa",
  options: [classOptions.csoaa],
  provides: COST_SENSITIVE,
  build: (stack) => new Csoaa(stack),
};
