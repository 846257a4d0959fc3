// `--automl N`, ChaCha: a champion set of interactions makes the predictions, while N - 1 challengers learn beside it.
// A challenger takes over once the lower bound on its reward passes the champion's upper bound over the same events.
// Challengers take turns on leases that double. Wu et al., "ChaCha for Online AutoML", 2021.
import {
  DEFAULT_LETTER,
  type Features,
  interactionOptions,
  type ModelFields,
  type ModelFile,
  type Ranker,
  Ranking,
  type RankQuery,
  type Reduction,
  type Settings,
  SLOT_LETTER,
  type Stack,
  type SubmodelSources,
  spellLetter,
} from "@leveret/learner/internal";
import type { Outcome } from "../../labels/outcome.js";
import { automlOptions, comparisonOptions, epsilonDecayOptions } from "../../options/automl-options.js";
import { isFamilyOn } from "../../options/option-families.js";
import { banditOptions, explorationOptions } from "../../options/options.js";
import type { MeasuredLayer, MetricGroup } from "../../stack/metric-group.js";
import type { CostPolicy, Decision } from "../../stack/policy.js";
import { COST_POLICY } from "../../tasks/kinds.js";
import { SLOT_ID_LETTER } from "../ccb.js";
import { type Confidence, ConfidenceSequence } from "./confidence-sequence.js";
import { type Interaction, lettersOf } from "./config.js";
import { ConfigOracle } from "./config-oracle.js";
import { ModelCopies } from "./model-copies.js";
import { NamedFields } from "./named-fields.js";

const f32 = Math.fround;
const { quadratic, cubic, interactions, fullNameInteractions } = interactionOptions;
const GIVEN_INTERACTIONS = [quadratic, cubic, interactions, fullNameInteractions];
const CHAMPION = 0;
const NAMES: Record<number, string> = {
  [DEFAULT_LETTER]: "[default]",
  [SLOT_LETTER]: "[ccbslot]",
  [SLOT_ID_LETTER]: "[ccbid]",
};

const namesOf = (interaction: Interaction): string[] =>
  lettersOf(interaction).map((letter) => NAMES[letter] ?? String.fromCharCode(letter));

/** At least 1. */
function largestValue({ values, start, end }: Features): number {
  let largest = 1;
  for (let at = start; at < end; at++) largest = Math.max(largest, Math.abs(values[at]));
  return largest;
}

/** A config that is running. Its place in the list is its copy of the weights. */
interface LiveModel {
  /** Into the oracle's configs. */
  config: number;
  /** Whether it gives up its place when its lease ends. */
  isReplaceable: boolean;
  plan: readonly number[][];
  /** Its own reward, and the champion's, over the events since it started. */
  reward: ConfidenceSequence;
  championReward: ConfidenceSequence;
}

class Automl implements CostPolicy, MeasuredLayer {
  readonly width: number;
  readonly ranker: Ranker;
  readonly #stack: Stack;
  readonly #base: CostPolicy;
  readonly #copies: ModelCopies;
  readonly #oracle: ConfigOracle;
  readonly #confidence: Confidence;
  readonly #priorityChallengers: number;
  readonly #isReversed: boolean;
  readonly #savedRanking = new Ranking();
  #models: LiveModel[];
  #events = 0;
  #promotions = 0;

  constructor(stack: Stack) {
    const { settings } = stack;
    const count = settings.get(automlOptions.automl) as number;
    const level = settings.get(automlOptions.automlSignificanceLevel);
    const priority = settings.get(automlOptions.priorityChallengers);
    this.#stack = stack;
    this.#base = stack.base(COST_POLICY, count);
    this.width = count * this.#base.width;
    this.#copies = new ModelCopies(stack, automlOptions.automl, count, this.#base.width);
    this.#oracle = new ConfigOracle(stack);
    this.#confidence = {
      alpha: settings.get(automlOptions.fixedSignificanceLevel) ? level : f32(level / count),
      tolerance: settings.get(comparisonOptions.tolX),
    };
    this.#priorityChallengers = priority < 0 ? (count - 1) >> 1 : priority;
    this.#isReversed = settings.get(automlOptions.debugReversedLearn);
    this.#models = [this.#start(CHAMPION, false)];
    this.#use(CHAMPION);
    this.ranker = observed(this.#base.ranker, (query) => this.#observe(query));
  }

  predict(decision: Decision, offset = 0): void {
    this.#observe(decision);
    this.#base.predict(decision, offset);
  }

  learn(decision: Decision, outcome: Outcome): void {
    this.#refuseOverflow(decision, outcome);
    this.#events++;
    this.#observe(decision);
    this.#schedule();
    const models = this.#models;
    const weight = f32(1 / outcome.probability);
    const reward = this.#copies.rewardOf(outcome);
    for (let turn = 1; turn < models.length; turn++) {
      const place = this.#isReversed ? models.length - turn : turn;
      models[place].reward.add(this.#train(place, decision, outcome) ? weight : 0, reward);
    }
    const championWeight = this.#train(CHAMPION, decision, outcome) ? weight : 0;
    let winner = CHAMPION;
    for (let place = 1; place < models.length; place++) {
      models[place].championReward.add(championWeight, reward);
      if (models[place].reward.isAbove(models[place].championReward)) winner = place;
    }
    if (winner !== CHAMPION) this.#promote(winner);
  }

  update(decision: Decision, outcome: Outcome, offset = 0): void {
    this.#savedRanking.copy(decision.ranking);
    decision.submodel += offset;
    this.learn(decision, outcome);
    decision.submodel -= offset;
    decision.ranking.copy(this.#savedRanking);
  }

  predictedCost(action: number): number {
    return this.#base.predictedCost(action);
  }

  /** The FTRL family refuses such an event as it learns, and by then the challengers would have been rescheduled. */
  #refuseOverflow(decision: Decision, { action, cost, probability, weight }: Outcome): void {
    const { shared } = decision;
    const largest = Math.max(largestValue(decision.own(action)), shared ? largestValue(shared) : 0);
    const gradient = (2 * largest * Math.max(1, Math.abs(cost)) * weight) / probability;
    if (f32(gradient * gradient) !== Infinity) return;
    this.#stack.complain(
      "automl-overflow",
      () => "the gradient is too large for --automl; scale the features and the costs down",
    );
  }

  /** Returns whether the model would have taken the logged action. */
  #train(place: number, decision: Decision, outcome: Outcome): boolean {
    const { submodel } = decision;
    this.#use(place);
    decision.submodel += place * this.#base.width;
    try {
      this.#base.learn(decision, outcome);
    } finally {
      decision.submodel = submodel;
    }
    return decision.ranking.actions[0] === outcome.action;
  }

  #use(place: number): void {
    this.#stack.model.expansion.useInteractions(this.#models[place].plan);
  }

  /** Takes in new namespaces, and leaves the champion's interactions in use. */
  #observe(query: RankQuery): void {
    const oracle = this.#oracle;
    if (!this.#stack.isProbing && oracle.observe(query)) {
      for (const model of this.#models) model.plan = this.#planOf(model.config);
      if (oracle.configs[CHAMPION].status === "New") {
        oracle.configs[CHAMPION].status = "Live";
        oracle.propose();
      }
    }
    this.#use(CHAMPION);
  }

  #planOf(config: number): number[][] {
    return this.#oracle.interactionsOf(this.#oracle.configs[config]).map(lettersOf);
  }

  #start(config: number, isReplaceable: boolean): LiveModel {
    const [reward, championReward] = [0, 1].map(() => new ConfidenceSequence(this.#confidence));
    return { config, isReplaceable, plan: this.#planOf(config), reward, championReward };
  }

  /** Fills each place that is free, or whose lease has ended, with a new challenger that starts as the champion. */
  #schedule(): void {
    const models = this.#models;
    const { configs } = this.#oracle;
    for (let place = 0; place < this.#copies.count; place++) {
      const model: LiveModel | undefined = models[place];
      if (model) {
        if (model.reward.count < configs[model.config].lease) continue;
        configs[model.config].lease *= 2;
        if (!model.isReplaceable || this.#takePriority(model)) continue;
      }
      const next = this.#oracle.next();
      if (next === undefined && !model) return;
      if (next === undefined) continue;
      if (model) configs[model.config].status = "Inactive";
      configs[next].status = "Live";
      models[place] = this.#start(next, model?.isReplaceable ?? place > this.#priorityChallengers);
      this.#copies.copy(CHAMPION, place);
    }
  }

  /** A challenger stays if it has beaten one of those with priority, which then loses it. */
  #takePriority(model: LiveModel): boolean {
    const beaten = this.#models.slice(1).find((other) => !other.isReplaceable && model.reward.isAbove(other.reward));
    if (!beaten) return false;
    model.isReplaceable = false;
    beaten.isReplaceable = true;
    return true;
  }

  /** The old champion goes on as the first challenger, with the two records exchanged. */
  #promote(place: number): void {
    const [old, winner] = [this.#models[CHAMPION], this.#models[place]];
    this.#copies.swap(place, CHAMPION);
    if (place !== 1) this.#copies.copy(place, 1);
    this.#oracle.promote(winner.config);
    this.#models = [
      { ...winner, config: CHAMPION, isReplaceable: false, championReward: old.championReward },
      { ...old, config: 1, reward: winner.championReward, championReward: winner.reward.clone() },
    ];
    this.#promotions++;
  }

  forPrediction(settings: Settings): SubmodelSources {
    for (const option of GIVEN_INTERACTIONS) settings.delete(option);
    // `--ccb_explore_adf` adds the interactions with a slot's index itself.
    for (const interaction of this.#oracle.interactionsOf(this.#oracle.configs[CHAMPION], false)) {
      settings.add(interactions, lettersOf(interaction).map(spellLetter).join(""));
    }
    return this.#copies.keepOnly(CHAMPION, settings, automlOptions);
  }

  state(file: ModelFile): void {
    const top = new NamedFields(file.fields, "_automl");
    top.choice("_state", ["Experimenting"], "Experimenting");
    const fields = top.under("_config_manager");
    this.#events = fields.number("_count", "uint64", this.#events);
    fields.number("_champ", "uint64", CHAMPION);
    this.#oracle.state(fields);
    this.#models = fields.under("_estimators").list(
      this.#models,
      () => this.#start(CHAMPION, false),
      (item, model) => {
        model.reward.state(item.under(".first"));
        model.config = item.number(".first_index", "uint64", model.config);
        model.isReplaceable = item.flag(".first_eligible_to_inactivate", model.isReplaceable);
        model.championReward.state(item.under(".second"));
        item.require(model.config < this.#oracle.configs.length, "the config does not exist");
        if (item.reading) model.plan = this.#planOf(model.config);
        return model;
      },
    );
    const { length } = this.#models;
    fields.require(length > 0 && length <= this.#copies.count, "the number of models is out of range");
    fields.require(!this.#models[CHAMPION].isReplaceable, "the champion is marked as a challenger");
    this.#oracle.queueState(fields);
    this.#use(CHAMPION);
  }

  extraState(fields: ModelFields): void {
    this.#promotions = fields.field("", "uint64", this.#promotions);
  }

  metrics(): Record<string, MetricGroup> {
    const counts = { test_county: this.#events, current_champ: CHAMPION, total_champ_switches: this.#promotions };
    const groups = this.#models.map((model, place) => [`estimator_${place}`, this.#metricsOf(model, place)]);
    return { automl: { counts, groups: Object.fromEntries(groups) } };
  }

  #metricsOf(model: LiveModel, place: number): MetricGroup {
    const config = this.#oracle.configs[model.config];
    const isVerbose = this.#stack.settings.get(automlOptions.verboseMetrics);
    const { counts, floats } = model.reward.metrics();
    const flags = this.#oracle
      .interactionsOf(config)
      .map((interaction) => `${interaction.length === 2 ? "-q " : "--cubic="}${namesOf(interaction).join("")} `);
    const elements = config.elements.map((interaction) => `["${namesOf(interaction).join('", "')}"]`);
    const texts = isVerbose ? { interactions: flags.join("") } : undefined;
    return {
      texts: {
        config_type: config.type === "Exclusion" ? "exclusion" : "inclusion",
        ...(isVerbose && { elements: `{${elements.join(", ")}}` }),
      },
      groups: {
        self: { counts: { ...counts, conf_idx: model.config }, floats, texts },
        ...(place !== CHAMPION && { sync_champ: model.championReward.metrics() }),
      },
    };
  }
}

/** The ranker, for an explorer that scores actions by it directly. `observe` sees each such query first. */
function observed(ranker: Ranker, observe: (query: RankQuery) => void): Ranker {
  const observing =
    <Rest extends unknown[]>(method: (query: RankQuery, ...rest: Rest) => void) =>
    (query: RankQuery, ...rest: Rest): void => {
      observe(query);
      method.call(ranker, query, ...rest);
    };
  const { width, regressor, lines, score, predict, learn } = ranker;
  return { width, regressor, lines, score: observing(score), predict: observing(predict), learn: observing(learn) };
}

export const automl: Reduction<CostPolicy> = {
  name: "automl",
  options: [automlOptions.automl],
  provides: COST_POLICY,
  isOn(settings) {
    isFamilyOn(settings, comparisonOptions, automlOptions.automl, epsilonDecayOptions.epsilonDecay);
    return isFamilyOn(settings, automlOptions, automlOptions.automl);
  },
  build(stack) {
    const { settings } = stack;
    const { cover, regcb, regcbopt, elim } = explorationOptions;
    ModelCopies.check(settings, automlOptions.automl);
    settings.refuseTogether(automlOptions.automl, cover, regcb, regcbopt, elim);
    settings.imply(banditOptions.cbAdf);
    // `-q ::` is where the search starts anyway, and a `Bandit` gives it unasked.
    const given = GIVEN_INTERACTIONS.find((option) => settings.get(option).some((word) => word !== "::"));
    if (given)
      stack.advise("automl-given", `--${given.flag} has no effect under --automl, which chooses the interactions`);
    return new Automl(stack);
  },
};
