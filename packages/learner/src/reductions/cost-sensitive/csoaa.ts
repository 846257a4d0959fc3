import { grown } from "@leveret/runtime/internal";
import type { ModelFields } from "../../model/fields.js";
import type { Reduction, Stack } from "../../stack/reduction.js";
import { Query, type Regressor } from "../../stack/regressor.js";
import { classOptions } from "../multiclass/class-options.js";
import { ClassSet } from "../multiclass/class-set.js";
import { REGRESSOR } from "../scalar/scalar-task.js";
import type { CostQuery, CostSensitive } from "./cost-sensitive.js";
import { COST_SENSITIVE } from "./cost-task.js";

class CostRegressors implements CostSensitive {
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

  predict(asked: CostQuery): void {
    this.#run(asked, false);
  }

  learn(asked: CostQuery): void {
    this.#run(asked, true);
  }

  #run(asked: CostQuery, learning: boolean): void {
    const { regressor } = this;
    const { first } = this.classes;
    const { costs } = asked;
    const query = this.#query;
    const isListed = costs.count > 0;
    const count = isListed ? costs.count : this.classes.count;
    if (count > asked.scores.length) asked.scores = grown(asked.scores, count);
    query.features = asked.features;
    query.example = asked.example;
    query.weight = asked.weight;
    query.label = Number.NaN;

    let best = first;
    let least = Infinity;
    for (let at = 0; at < count; at++) {
      const number = isListed ? costs.classes[at] : first + at;
      query.offset = asked.offset + (number - first) * regressor.width;
      if (learning && isListed) {
        query.label = costs.values[at];
        regressor.learn(query);
      } else {
        regressor.predict(query);
      }
      const score = query.raw;
      asked.scores[at] = score;
      if (score < least || (score === least && number < best)) {
        least = score;
        best = number;
      }
    }
    asked.prediction = best;
    asked.featureCount = query.featureCount;
  }

  extraState(fields: ModelFields): void {
    this.classes.extraState(fields);
  }
}

/** Costs by class to a class: one regressor for each class predicts its cost. */
export const csoaa: Reduction<CostSensitive> = {
  name: "csoaa",
  options: [classOptions.csoaa],
  provides: COST_SENSITIVE,
  build: (stack) => new CostRegressors(stack),
};
