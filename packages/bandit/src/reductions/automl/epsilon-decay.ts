// `--epsilon_decay`: epsilon-greedy with ε = `--initial_epsilon` · (n + 1)^(-1/3) after n events, for a world that
// changes. Models of several ages learn side by side, and the oldest, the champion, predicts. When a younger one is
// surely better over its own lifetime, the older ones are dropped, and so ε rises again.
// The rate is that of Langford and Zhang, "The Epoch-Greedy Algorithm for Contextual Multi-armed Bandits", 2007.
import {
  type ModelFile,
  Ranking,
  type Reduction,
  type Settings,
  type Stack,
  type SubmodelSources,
} from "@leveret/learner/internal";
import type { Outcome } from "../../labels/outcome.js";
import { comparisonOptions, epsilonDecayOptions } from "../../options/automl-options.js";
import { isFamilyOn } from "../../options/option-families.js";
import { banditOptions, explorationOptions } from "../../options/options.js";
import { rankOf } from "../../stack/distributions.js";
import type { Decision, Policy } from "../../stack/policy.js";
import { EXPLORER } from "../../tasks/kinds.js";
import { isGreedy } from "../cb-explore-adf/explorer.js";
import { type Confidence, ConfidenceSequence } from "./confidence-sequence.js";
import { ModelCopies } from "./model-copies.js";
import { NamedFields } from "./named-fields.js";

const f32 = Math.fround;
const DECAY_POWER = f32(-1 / 3);
const options = epsilonDecayOptions;

class EpsilonDecay implements Policy {
  readonly width: number;
  readonly #base: Policy;
  readonly #copies: ModelCopies;
  readonly #confidence: Confidence;
  /** NaN under `--constant_epsilon`. */
  readonly #initialEpsilon: number;
  readonly #minScope: number;
  readonly #minChampionEvents: number;
  readonly #shift: number;
  readonly #challengersExplore: boolean;
  readonly #championRanking = new Ranking();
  readonly #savedRanking = new Ranking();
  /** Models are numbered from the youngest. `[i][j]`, for j ≤ i, is model i's reward over the lifetime of model j. */
  #rewards: ConfidenceSequence[][];
  /** Each model's copy of the weights. */
  #copyOf: number[];

  constructor(stack: Stack) {
    const { settings } = stack;
    const count = settings.get(options.modelCount);
    const denominator = settings.get(options.bonferroniDenominator) || count;
    this.#base = stack.base(EXPLORER, count);
    this.width = count * this.#base.width;
    this.#copies = new ModelCopies(stack, options.epsilonDecay, count, this.#base.width);
    this.#confidence = {
      alpha: f32(settings.get(options.epsilonDecaySignificanceLevel) / denominator),
      tolerance: settings.get(comparisonOptions.tolX),
    };
    this.#initialEpsilon = settings.get(options.constantEpsilon) ? Number.NaN : settings.get(options.initialEpsilon);
    this.#minScope = settings.get(options.minScope);
    this.#minChampionEvents = settings.get(options.minChampExamples);
    this.#shift = settings.get(options.shiftModelBounds);
    this.#challengersExplore = settings.get(options.challengerEpsilon);
    this.#rewards = this.#newModels(count);
    this.#copyOf = [...this.#rewards.keys()];
  }

  get #champion(): number {
    return this.#rewards.length - 1;
  }

  #age(model: number): number {
    return this.#rewards[model][model].count;
  }

  predict(decision: Decision): void {
    this.#run(this.#champion, decision, undefined);
  }

  learn(decision: Decision, outcome: Outcome): void {
    const { ranking } = decision;
    const champion = this.#champion;
    const reward = Math.max(0, Math.min(this.#copies.rewardOf(outcome), 1));
    for (let model = champion; model >= 0; model--) {
      this.#run(model, decision, outcome);
      const place = rankOf(ranking, outcome.action);
      const explores = model === champion || this.#challengersExplore;
      const probability = explores ? ranking.scores[place] : Number(place === likeliest(ranking));
      const weight = f32(probability / outcome.probability);
      // As in VW, an action that `--large_action_space` has left out does not count.
      if (place < ranking.count - decision.leftOut)
        for (const sequence of this.#rewards[model]) sequence.add(weight, reward);
      if (model === champion) this.#championRanking.copy(ranking);
    }
    ranking.copy(this.#championRanking);
    this.#dropBeaten();
    this.#dropExpired();
  }

  update(decision: Decision, outcome: Outcome): void {
    this.#savedRanking.copy(decision.ranking);
    this.learn(decision, outcome);
    decision.ranking.copy(this.#savedRanking);
  }

  #run(model: number, decision: Decision, outcome: Outcome | undefined): void {
    const { submodel } = decision;
    decision.epsilon = f32(this.#initialEpsilon * f32((this.#age(model) + 1) ** DECAY_POWER));
    decision.submodel += this.#copyOf[model] * this.#base.width;
    try {
      if (outcome) this.#base.learn(decision, outcome);
      else this.#base.predict(decision);
    } finally {
      decision.submodel = submodel;
    }
  }

  /** Drops every model that is older than the oldest challenger to have beaten the champion. */
  #dropBeaten(): void {
    const champion = this.#champion;
    for (let model = champion - 1; model >= 0; model--) {
      if (this.#age(model) < this.#minChampionEvents) continue;
      if (!this.#rewards[model][model].isAbove(this.#rewards[champion][model])) continue;
      this.#replace(model + 1, champion - model);
      return;
    }
  }

  /** Keeps the ages spread out: of m models, number i lives to the power (i + 1) / m of the champion's age. */
  #dropExpired(): void {
    const champion = this.#champion;
    for (let model = champion - 1; model >= 0; model--) {
      if (this.#age(model) <= this.#minScope) continue;
      const power = f32((model + 1 + this.#shift) / (champion + 1 + this.#shift));
      if (this.#age(model) <= this.#age(champion) ** power) continue;
      this.#replace(model, 1);
      return;
    }
  }

  /** Drops `count` models from number `first` on, and adds as many that have learnt nothing. */
  #replace(first: number, count: number): void {
    const survivors = this.#rewards
      .toSpliced(first, count)
      .map((sequences) => [...this.#newSequences(count), ...sequences.toSpliced(first, count)]);
    this.#rewards = [...this.#newModels(count), ...survivors];
    const copyOf = this.#copyOf;
    for (let model = first - 1; model >= 0; model--) {
      [copyOf[model], copyOf[model + count]] = [copyOf[model + count], copyOf[model]];
    }
    for (let model = 0; model < count; model++) this.#copies.clear(copyOf[model]);
  }

  #newSequences(length: number): ConfidenceSequence[] {
    return Array.from({ length }, () => new ConfidenceSequence(this.#confidence));
  }

  #newModels(length: number): ConfidenceSequence[][] {
    return Array.from({ length }, (_, model) => this.#newSequences(model + 1));
  }

  forPrediction(settings: Settings): SubmodelSources {
    return this.#copies.keepOnly(this.#copyOf[this.#champion], settings, options);
  }

  state(file: ModelFile): void {
    const fields = new NamedFields(file.fields, "_epsilon_decay");
    const blank = (): ConfidenceSequence => new ConfidenceSequence(this.#confidence);
    this.#rewards = fields.under("conf_seq_estimators").list(
      this.#rewards,
      () => [],
      (row, sequences) => row.list(sequences, blank, (item, sequence) => sequence.state(item)),
    );
    this.#copyOf = fields.under("_weight_indices").list(
      this.#copyOf,
      () => 0,
      (item, copy) => item.number("", "uint64", copy),
    );
    // VW counts here the events that it has written to an audit file.
    fields.number("_global_counter", "uint64", 1);
    const { count } = this.#copies;
    const isWhole = this.#rewards.every((row, model) => row.length === model + 1 && this.#copyOf.includes(model));
    fields.require(isWhole && this.#rewards.length === count && this.#copyOf.length === count, "a model is missing");
  }
}

/** The place of the first action with the highest probability. */
function likeliest({ scores, count }: Ranking): number {
  let best = 0;
  for (let place = 1; place < count; place++) if (scores[place] > scores[best]) best = place;
  return best;
}

export const epsilonDecay: Reduction<Policy> = {
  name: "epsilon-decay",
  options: [options.epsilonDecay],
  provides: EXPLORER,
  isOn: (settings) => isFamilyOn(settings, options, options.epsilonDecay),
  build(stack) {
    const { settings } = stack;
    ModelCopies.check(settings, options.epsilonDecay);
    settings.imply(banditOptions.cbExploreAdf);
    if (settings.has(explorationOptions.epsilon) && !settings.get(options.constantEpsilon) && isGreedy(settings)) {
      stack.advise(
        "decayed-epsilon",
        "--epsilon_decay sets epsilon itself; give --initial_epsilon or --constant_epsilon",
      );
    }
    return new EpsilonDecay(stack);
  },
};
