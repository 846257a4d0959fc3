// Cost-sensitive one-against-all (`--csoaa k`). Each class's regressor learns that class's cost, where it is known. The
// prediction is the class with the lowest predicted cost.
// Beygelzimer, Daumé, Langford and Mineiro, "Learning Reductions that Really Work", 2015.
import { grown } from "@leveret/runtime/internal";
import type { ModelFields } from "../../model/fields.js";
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

  constructor(stack: Stack) {
    this.classes = new ClassSet(stack, classOptions.csoaa);
    this.regressor = stack.base(REGRESSOR, this.classes.count);
    this.width = this.classes.count * this.regressor.width;
    this.#query = new Query(stack.objective);
  }

  predict(outer: CostQuery): void {
    this.#run(outer, false);
  }

  learn(outer: CostQuery): void {
    this.#run(outer, true);
  }

  #run(outer: CostQuery, learning: boolean): void {
    const { regressor } = this;
    const { first } = this.classes;
    const { costs } = outer;
    const query = this.#query;
    const isListed = costs.count > 0;
    const count = isListed ? costs.count : this.classes.count;
    if (count > outer.scores.length) outer.scores = grown(outer.scores, count);
    query.features = outer.features;
    query.example = outer.example;
    query.weight = outer.weight;
    query.label = Number.NaN;

    let best = first;
    let least = Infinity;
    for (let at = 0; at < count; at++) {
      const number = isListed ? costs.classes[at] : first + at;
      query.offset = outer.offset + (number - first) * regressor.width;
      if (learning && isListed) {
        query.label = costs.values[at];
        regressor.learn(query);
      } else {
        regressor.predict(query);
      }
      const score = query.raw;
      outer.scores[at] = score;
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
