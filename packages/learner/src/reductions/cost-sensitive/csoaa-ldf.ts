// Cost-sensitive one-against-all with label-dependent features (`--csoaa_ldf`). One regressor scores each action by its
// own features. It learns the cost (`m`), or -1 for the cheapest actions and +1 for the others (`mc`).
// Beygelzimer, Daumé, Langford and Mineiro, "Learning Reductions that Really Work", 2015.
import type { Features } from "../../examples/features.js";
import type { Settings } from "../../options/settings.js";
import type { Lines, Submodels } from "../../stack/bulk.js";
import { Query } from "../../stack/query.js";
import type { Reduction, Stack } from "../../stack/reduction.js";
import { REGRESSOR } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import { classifiesLines, classOptions, refuseUnusedOptions } from "../multiclass/class-options.js";
import { prepareProbabilities } from "../multiclass/probabilities.js";
import { RANKER } from "./ldf-task.js";
import type { Candidate, Ranker, RankQuery } from "./ranker.js";

const f32 = Math.fround;
/** The most submodels that are scored in one call. */
const MAX_LANES = 256;
/** With more submodels than this to an action, too few of the lanes would be of use. */
const MAX_STEP = 8;

export class CsoaaLdf implements Ranker {
  readonly width: number;
  readonly regressor: Regressor;
  readonly #query: Query;
  readonly lines: Lines;
  readonly #submodels: Submodels;
  readonly #model: Stack["model"];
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
    this.lines = stack.lines(this.regressor);
    this.#submodels = stack.submodels(this.regressor, MAX_LANES);
    this.#model = stack.model;
    this.#query = new Query(stack.objective);
  }

  score(query: RankQuery): void {
    if (query.numbered && this.#areSubmodels(query)) this.#scoreAsSubmodels(query, query.numbered);
    else this.lines.predict(query.candidates, query.count, query.offset);
  }

  /** Without interactions, a shift of the hashes is a shift of the weights. Numbered actions then lie side by side. */
  #areSubmodels({ count, step }: RankQuery): boolean {
    const { weights, expansion } = this.#model;
    const fits = step <= MAX_STEP && count * step < 2 ** weights.bits && this.width === 1;
    return fits && expansion.interactions.isEmpty && this.#submodels.areIndependent;
  }

  #scoreAsSubmodels({ candidates, count, offset, step }: RankQuery, features: Features): void {
    const query = this.#query;
    const submodels = this.#submodels;
    query.features = features;
    query.example = candidates[0].example;
    for (let first = 0, most = Math.floor(MAX_LANES / step); first < count; first += most) {
      const actions = Math.min(most, count - first);
      query.offset = offset + first * step;
      submodels.predict(query, 0, (actions - 1) * step + 1);
      for (let at = 0; at < actions; at++) {
        candidates[first + at].score = submodels.raws[at * step];
        candidates[first + at].featureCount = query.featureCount;
      }
    }
  }

  predict(query: RankQuery): void {
    const { candidates, count, ranking } = query;
    this.score(query);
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
    this.lines.learn(candidates, count, offset);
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
