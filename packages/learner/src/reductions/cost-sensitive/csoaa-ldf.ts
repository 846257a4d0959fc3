// Cost-sensitive one-against-all with label-dependent features (`--csoaa_ldf`). One regressor scores each action by its
// own features. It learns the cost (`m`), or -1 for the cheapest actions and +1 for the others (`mc`).
// Beygelzimer, Daumé, Langford and Mineiro, "Learning Reductions that Really Work", 2015.
import type { Settings } from "../../options/settings.js";
import type { Reduction, Stack } from "../../stack/reduction.js";
import { Query, type Regressor } from "../../stack/regressor.js";
import { classOptions, refuseUnusedOptions } from "../multiclass/class-options.js";
import { prepareProbabilities } from "../multiclass/probabilities.js";
import { REGRESSOR } from "../scalar/scalar-task.js";
import { RANKER } from "./ldf-task.js";
import type { Candidate, Ranker, RankQuery } from "./ranker.js";

const f32 = Math.fround;

export class CsoaaLdf implements Ranker {
  readonly width: number;
  readonly regressor: Regressor;
  readonly #query: Query;
  readonly #classifies: boolean;

  constructor(stack: Stack) {
    const { settings } = stack;
    const mode = settings.get(classOptions.ldfOverride) ?? settings.get(classOptions.csoaaLdf);
    this.#classifies = mode === "mc" || mode === "multiline-classifier";
    settings.refuseTogether(classOptions.csoaaLdf, classOptions.wapLdf);
    settings.refuseTogether(classOptions.csoaaRank, classOptions.probabilities);
    prepareProbabilities(stack, "identity");
    if (settings.get(classOptions.probabilities) && !this.#classifies) {
      stack.advise("probabilities-mode", "--probabilities of lines are calibrated only under --csoaa_ldf mc");
    }
    this.regressor = stack.base(REGRESSOR);
    this.width = this.regressor.width;
    this.#query = new Query(stack.objective);
  }

  predict({ candidates, count, offset, ranking }: RankQuery): void {
    const scored = this.regressor.lines?.predict(candidates, count, offset) ?? 0;
    for (let at = scored; at < count; at++) this.#score(candidates[at], offset);
    ranking.clear();
    for (let at = 0; at < count; at++) ranking.add(candidates[at].action, candidates[at].score);
    ranking.sort();
  }

  #score(candidate: Candidate, offset: number): void {
    const query = this.queryFor(candidate, offset, Number.NaN, candidate.weight);
    this.regressor.predict(query);
    candidate.score = query.raw;
    candidate.featureCount = query.featureCount;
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
    const learned = this.regressor.lines?.learn(candidates, count, offset) ?? 0;
    for (let at = learned; at < count; at++) this.#learnOne(candidates[at], offset);
  }

  #learnOne(candidate: Candidate, offset: number): void {
    const query = this.queryFor(candidate, offset, candidate.label, candidate.labelWeight);
    this.regressor.learn(query);
    candidate.featureCount = query.featureCount;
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
