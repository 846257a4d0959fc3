import {
  type Advise,
  checkEventId,
  ObjectChecks,
  Random,
  type ReleaseCause,
  type WaitingEvent,
  WaitingEvents,
} from "@leveret/learner/internal";
import { containerKind, DataError, described, OptionError, quoted } from "@leveret/runtime/internal";
import { isReward, requireArgument } from "../options/params.js";
import { OutlierCheck } from "../tasks/outlier-check.js";
import type { ActionProbability } from "../tasks/results.js";
import {
  AGGREGATIONS,
  type BanditOptions,
  checkBanditOptions,
  DEFAULT_POLICY,
  type EventLog,
  type RewardRules,
  rewardRules,
} from "./bandit-options.js";
import { joinedLine, undecidedLine } from "./dsjson-lines.js";
import { DsjsonPolicy } from "./dsjson-policy.js";
import { featuresJson, nonAsciiNamespace } from "./features-json.js";
import { FieldsJson } from "./fields-json.js";
import { eventBytes, type RankedEvent } from "./ranked-event.js";
import { BANDIT_KIND, type BanditCounts, readSavedBandit, writeSavedBandit } from "./saved-bandit.js";

/** Something to choose. Its id and all its other fields are its features. */
export interface BanditAction {
  readonly id: string | number;
}

/** The action that was drawn, and the id under which to reward it. */
export interface RankResult<Action extends BanditAction> {
  /** Names this choice to `reward`. */
  readonly eventId: string;
  /** The action that was drawn, and the probability with which it was. */
  readonly action: Action;
  readonly probability: number;
  /** Every action: the one that was drawn, and then the others from the best down. */
  readonly ranking: { readonly id: Action["id"]; readonly probability: number }[];
}

export interface BanditStatistics extends Readonly<BanditCounts> {
  readonly waiting: number;
}

/** So that the first call after a quiet hour does not learn from every event that timed out meanwhile. */
const SETTLED_PER_CALL = 32;
const LATEST_DATE = 8.64e15;

/** The key under which `load` passes its bytes to the constructor. */
const MODEL = Symbol("model");
type LoadOptions = BanditOptions & { readonly [MODEL]?: Uint8Array };

/**
 * Chooses among actions, joins rewards to its choices, and learns from them. It holds no timer: events whose wait is
 * over are learnt from during later calls.
 */
export class Bandit {
  readonly #policy: DsjsonPolicy;
  readonly #fieldsJson: FieldsJson | undefined;
  readonly #objectChecks: ObjectChecks;
  readonly #rules: RewardRules;
  readonly #counts: BanditCounts;
  readonly #waiting: WaitingEvents<RankedEvent>;
  readonly #outliers: OutlierCheck<string>;
  readonly #log: EventLog | undefined;
  readonly #clock: () => number;
  readonly #seed: number | undefined;
  readonly #random: Random;
  readonly #idPrefix: string;
  #checksNamespaces: boolean;

  /** Throws an `OptionError` if an option is unknown or out of range, or if the policy does not explore. */
  constructor(options: BanditOptions = {}) {
    checkBanditOptions(options);
    const model = (options as LoadOptions)[MODEL];
    const saved = containerKind(model) === BANDIT_KIND ? readSavedBandit(model as Uint8Array) : undefined;
    const policy = options.policy ?? (model === undefined ? DEFAULT_POLICY : "");
    this.#policy = new DsjsonPolicy(policy, options, saved?.learner ?? model);
    if (!this.#policy.explores) throw new OptionError("the policy must explore: use --cb_explore_adf, not --cb_adf");
    const { fields } = this.#policy.engine.format.rules;
    this.#fieldsJson = fields === undefined ? undefined : new FieldsJson(fields);
    this.#objectChecks = new ObjectChecks(fields);
    this.#rules = rewardRules(options, saved?.loop.rules);
    const none = { ranked: 0, learnt: 0, rewardSum: 0, unrewarded: 0, crowdedOut: 0, ignoredRewards: 0 };
    this.#counts = saved?.loop.counts ?? none;
    this.#waiting = new WaitingEvents(this.#rules, (event, cause) => this.#learnFrom(event, cause), saved?.waiting);
    this.#outliers = new OutlierCheck("", saved?.loop.outliers);
    this.#log = options.log;
    this.#checksNamespaces = fields === undefined;
    this.#clock = options.clock ?? Date.now;

    const resumed = options.seed === undefined ? saved?.loop.seeded : undefined;
    this.#seed = options.seed ?? resumed?.seed;
    // Without a seed, copies of one saved bandit must neither draw alike nor hand out the same ids.
    const seed = this.#seed ?? Math.floor(Math.random() * 2 ** 53);
    this.#random = new Random(BigInt(resumed?.state ?? seed));
    this.#idPrefix = seed.toString(36);
  }

  /**
   * Opens what `save` gave, or starts from a model trained elsewhere. `options` replace those stored.
   * For another exploration, give a `policy` such as `{ replaceExploration: true, squarecb: true }`.
   * Throws a `ModelError` if the bytes are damaged.
   */
  static load(model: Uint8Array, options: BanditOptions = {}): Bandit {
    checkBanditOptions(options);
    // Null is refused as a model, where undefined would mean a new bandit.
    const loading: LoadOptions = { ...options, [MODEL]: model ?? null };
    return new Bandit(loading);
  }

  /**
   * Draws one of `actions` for this context. Give an `eventId` if your requests have ids of their own.
   * Throws a `DataError` if a feature cannot be used, two actions share an id, or the `eventId` is waiting already.
   */
  rank<Action extends BanditAction>(context: object, actions: readonly Action[], eventId?: string): RankResult<Action> {
    const features = featuresJson(context, actions, this.#fieldsJson);
    this.#objectChecks.observe(context, this.#advise);
    for (const action of actions) this.#objectChecks.observe(action, this.#advise, "id");
    const time = this.#now();
    this.#waiting.advance(time, SETTLED_PER_CALL);
    if (eventId !== undefined) this.#checkUnused(eventId);
    const choices = this.#policy.predict(undecidedLine(features)) as ActionProbability[];
    if (this.#checksNamespaces) this.#checkNamespaces(features);
    for (const choice of choices) choice.probability = rounded(choice.probability);
    sampleToFront(choices, this.#random.next());

    // The time keeps a bandit that restarts from an old save from using an id again.
    const id = eventId ?? `${this.#idPrefix}-${Math.floor(time)}-${this.#counts.ranked}`;
    const event = {
      time,
      features,
      actions: choices.map(({ action }) => action),
      probabilities: choices.map(({ probability }) => probability),
      reward: 0,
      rewardCount: 0,
    };
    this.#waiting.add(id, event, eventBytes(id, event));
    this.#counts.ranked++;
    const ranking = choices.map(({ action, probability }) => ({ id: actions[action].id, probability }));
    return { eventId: id, action: actions[choices[0].action], probability: choices[0].probability, ranking };
  }

  /**
   * Says how well a choice did; higher is better. Returns false, and ignores the reward, if the event's wait is over.
   * Throws a `DataError` if the reward is not a finite number.
   */
  reward(eventId: string, value: number): boolean {
    checkEventId(eventId);
    if (!isReward(value)) {
      throw new DataError(`the reward of event ${quoted(eventId)} must be a finite number, got ${described(value)}`);
    }
    this.#waiting.advance(this.#now(), SETTLED_PER_CALL);
    const waiting = this.#waiting.get(eventId);
    if (!waiting) {
      this.#counts.ignoredRewards++;
      return false;
    }
    const { aggregation } = this.#rules;
    const event = waiting.payload;
    const count = event.rewardCount + 1;
    const reward = count === 1 ? value : AGGREGATIONS[aggregation](event.reward, value, count);
    if (!isReward(reward)) throw new DataError(`the rewards of event ${quoted(eventId)} add up to too much`);
    event.reward = reward;
    event.rewardCount = count;
    if (aggregation === "first") this.#waiting.complete(waiting);
    return true;
  }

  /** Learns now from every event whose wait is over. */
  settle(): void {
    this.#waiting.advance(this.#now());
  }

  /** Ends every wait now, and learns from the rewards that have come. */
  flush(): void {
    this.#waiting.flush();
  }

  /** Counts since the bandit was first made, and the number of events that are waiting. */
  get statistics(): BanditStatistics {
    return { ...this.#counts, waiting: this.#waiting.size };
  }

  /** The flags with which `leveret` or native VW trains this model from the log. */
  get flags(): string {
    return this.#policy.flags;
  }

  /** The whole bandit, with the events that are waiting. */
  save(): Uint8Array {
    const seeded = this.#seed === undefined ? undefined : { seed: this.#seed, state: String(this.#random.state) };
    return writeSavedBandit({
      learner: this.#policy.engine.save(),
      loop: { rules: this.#rules, counts: this.#counts, outliers: this.#outliers.state, seeded },
      waiting: this.#waiting.state(),
    });
  }

  /** The policy in VW's binary format, which native VW opens with `-i`. */
  getModel(): Uint8Array {
    return this.#policy.engine.vwModel();
  }

  readonly #advise: Advise = (kind, message) => this.#policy.engine.warnings.adviseAt(0, kind, message);

  #now(): number {
    const time = this.#clock();
    requireArgument(typeof time === "number" && Math.abs(time) <= LATEST_DATE, "clock", "a time in milliseconds", time);
    return time;
  }

  #checkNamespaces(features: string): void {
    const namespace = nonAsciiNamespace(features);
    if (namespace === undefined) return;
    this.#checksNamespaces = false;
    this.#policy.engine.warnings.advise(
      "non-ascii-namespace",
      `the namespace ${quoted(namespace)} starts outside ASCII, so -q :: does not cross it, and native VW cannot read a log ` +
        'that holds it; rename the key, or set the option fields: "auto"',
    );
  }

  #checkUnused(eventId: string): void {
    checkEventId(eventId);
    if (this.#waiting.has(eventId)) throw new DataError(`the event ${quoted(eventId)} is already waiting for a reward`);
  }

  /** If the log fails, the event goes on waiting, so the model never learns from an event that the log lacks. */
  #learnFrom(waiting: WaitingEvent<RankedEvent>, cause: ReleaseCause): void {
    const { id, payload: event } = waiting;
    const { warnings } = this.#policy.engine;
    const counts = this.#counts;
    const reward = event.rewardCount > 0 ? event.reward : this.#rules.defaultReward;
    const line = joinedLine(id, event, reward);
    this.#log?.write(line);
    this.#waiting.remove(waiting);
    // The learner has the same check, but it knows neither rewards nor event ids. The first of a kind is shown.
    if (this.#outliers.add(reward, id)) {
      warnings.advise(
        "cost-outlier",
        this.#outliers.warning("reward", ` of event ${quoted(this.#outliers.state.event)}`),
      );
    }
    this.#policy.learn(line);
    counts.learnt++;
    counts.rewardSum += reward;
    if (event.rewardCount === 0) counts.unrewarded++;
    if (cause === "complete" || cause === "timeout") return;
    counts.crowdedOut++;
    const limit = `${this.#rules[cause]} ${cause === "maxWaiting" ? "events" : "bytes of events"}`;
    warnings.advise(
      cause,
      `more than ${limit} are waiting, so the oldest stop waiting early; raise ${cause} or lower waitMs`,
    );
  }
}

/** Drops the digits that are only the noise of 32 bits, so that 0.9 is reported and logged as 0.9. */
const rounded = (probability: number): number =>
  probability < 0.01 ? probability : Math.min(1, Math.round(probability * 1e7) / 1e7);

/** Moves to the front the choice on which `draw` falls. What rounding leaves over goes to the first. */
function sampleToFront(choices: ActionProbability[], draw: number): void {
  let sum = 0;
  for (let place = 0; place < choices.length; place++) {
    sum += choices[place].probability;
    if (draw >= sum) continue;
    if (place > 0) choices.unshift(...choices.splice(place, 1));
    return;
  }
}
