// Cost-sensitive one-against-all with label-dependent features (`--csoaa_ldf`). One regressor scores each action by its
// own features. It learns the cost (`m`), or -1 for the cheapest actions and +1 for the others (`mc`).
// Beygelzimer, Daumé, Langford and Mineiro, "Learning Reductions that Really Work", 2015.
import type { Settings } from "../../options/settings.js";
import type { Lines } from "../../stack/bulk.js";
import { Query } from "../../stack/query.js";
import type { Reduction, Stack } from "../../stack/reduction.js";
import { REGRESSOR } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import { classifiesLines, classOptions, refuseUnusedOptions } from "../multiclass/class-options.js";
import { prepareProbabilities } from "../multiclass/probabilities.js";
import { RANKER } from "./ldf-task.js";
import type { Candidate, Ranker, RankQuery } from "./ranker.js";

const f32 = Math.fround;

export class CsoaaLdf implements Ranker {
  readonly width: number;
  readonly regressor: Regressor;
  readonly #query: Query;
  readonly #lines: Lines;
  readonly #classifies: boolean;

  constructor(stack: Stack) {
    const { settings } = stack;
    this.#classifies = classifiesLines(settings);
    settings.refuseTogether(classOptions.csoaaLdf, classOptions.wapLdf);
    settings.refuseTogether(classOptions.csoaaRank, classOptions.probabilities);
    prepareProbabilities(stack, "identity");
    if (settings.get(classOptions.probabilities) && !this.#classifies) {
      stack.advise("probabilities-mode", "--probabilities of lines are calibrated only under --csoaa_ldf mc");
    }
    this.regressor = stack.base(REGRESSOR);
    this.width = this.regressor.width;
    this.#lines = stack.lines(this.regressor);
    this.#query = new Query(stack.objective);
  }

  predict({ candidates, count, offset, ranking }: RankQuery): void {
    this.#lines.predict(candidates, count, offset);
    ranking.clear();
    for (let at = 0; at < count; at++) ranking.add(candidates[at].action, candidates[at].score);
    ranking.sort();
  }

  learn({ candidates, count, offset }: RankQuery): void {
    let least = Infinity;
    let most = -Infinity;
    for (let at = 0; at < count; at++) {
      least = Math.min(least, f32(candidates[at].cost));
      most = Math.max(most, f32(candidates[at].cost));
    }
    if (Number.isNaN(least)) return;
    for (let at = 0; at < count; at++) {
      const candidate = candidates[at];
      const cost = f32(candidate.cost);
      const weight = f32(candidate.weight);
      // To classify: the cheapest are one class and the rest the other, each weighed by what a mistake would cost.
      candidate.label = this.#classifies ? (cost === least ? -1 : 1) : cost;
      candidate.labelWeight = this.#classifies ? f32(weight * f32((cost === least ? most : cost) - least)) : weight;
    }
    this.#lines.learn(candidates, count, offset);
  }

  protected queryFor({ features, example }: Candidate, offset: number, label: number, weight: number): Query {
    const query = this.#query;
    query.features = features;
    query.example = example;
    query.offset = offset;
    query.label = label;
    query.weight = weight;
    return query;
  }
}

export const csoaaLdf: Reduction<Ranker> = {
  name: "csoaa-ldf",
  options: [classOptions.csoaaLdf],
  provides: RANKER,
  isOn(settings: Settings): boolean {
    // This is the first of its family to be asked, after any layer above has implied what it needs.
    refuseUnusedOptions(settings);
    return settings.has(classOptions.csoaaLdf);
  },
  build: (stack) => new CsoaaLdf(stack),
};
