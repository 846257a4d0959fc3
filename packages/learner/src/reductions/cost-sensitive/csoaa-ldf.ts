// Cost-sensitive one-against-all with label-dependent features (`--csoaa_ldf`). One regressor scores each action by its
// own features. It learns the cost (`m`), or -1 for the cheapest actions and +1 for the others (`mc`).
// Beygelzimer, Daumé, Langford and Mineiro, "Learning Reductions that Really Work", 2015.
import { grown } from "@leveret/runtime/internal";
import type { Settings } from "../../options/settings.js";
import type { Lines } from "../../stack/bulk.js";
import type { Reduction, Stack } from "../../stack/reduction.js";
import { REGRESSOR } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import { classifiesLines, classOptions, refuseUnusedOptions } from "../multiclass/class-options.js";
import { prepareProbabilities } from "../multiclass/probabilities.js";
import { RANKER } from "./ldf-task.js";
import type { Ranker, RankQuery } from "./ranker.js";
import type { Ranking } from "./ranking.js";

const f32 = Math.fround;

export class CsoaaLdf implements Ranker {
  readonly width: number;
  readonly regressor: Regressor;
  readonly lines: Lines;
  readonly #classifies: boolean;
  #classes: Float32Array = new Float32Array(0);
  #regrets: Float32Array = new Float32Array(0);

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
    this.lines = stack.lines(this.regressor);
  }

  score(query: RankQuery): void {
    this.lines.score(query);
  }

  predict(query: RankQuery, ranking: Ranking = query.ranking): void {
    const { scores, count } = query;
    ranking.resize(count);
    if (this.lines.score(query, ranking)) return;
    ranking.clear();
    for (let line = 0; line < count; line++) ranking.add(line, scores[line]);
    ranking.sort();
  }

  learn(query: RankQuery, from = 0, to: number = query.count): void {
    const { costs, weights } = query;
    for (let line = from; line < to; line++) if (Number.isNaN(costs[line])) return;
    if (this.#classifies) this.#learnClasses(query, from, to);
    else this.lines.learn(query, from, to, costs, weights);
  }

  /** The cheapest are one class and the rest the other, each weighed by what a mistake would cost. */
  #learnClasses(query: RankQuery, from: number, to: number): void {
    const { costs, weights } = query;
    if (to > this.#classes.length) {
      this.#classes = grown(this.#classes, to);
      this.#regrets = grown(this.#regrets, this.#classes.length);
    }
    let least = Infinity;
    let most = -Infinity;
    for (let line = from; line < to; line++) {
      least = Math.min(least, costs[line]);
      most = Math.max(most, costs[line]);
    }
    for (let line = from; line < to; line++) {
      const cost = costs[line];
      this.#classes[line] = cost === least ? -1 : 1;
      this.#regrets[line] = weights[line] * f32((cost === least ? most : cost) - least);
    }
    this.lines.learn(query, from, to, this.#classes, this.#regrets);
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
