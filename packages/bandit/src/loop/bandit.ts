import { checkEventId, Random, type ReleaseCause, type WaitingEvent, WaitingEvents } from "@leveret/learner/internal";
import { containerKind, DataError, described, quoted } from "@leveret/runtime/internal";
import { isReward, requireArgument } from "../options/params.js";
import { BanditPolicy, type RankRequest } from "../policies/bandit-policy.js";
import type { BanditAction, BanditSlot } from "../policies/decision.js";
import { OutlierCheck } from "../tasks/outlier-check.js";
import type { ActionProbability } from "../tasks/results.js";
import {
  AGGREGATIONS,
  type BanditOptions,
  checkBanditOptions,
  type EventLog,
  type RewardRules,
  rewardRules,
} from "./bandit-options.js";
import { eventBytes, type RankedEvent } from "./ranked-event.js";
import { BANDIT_KIND, type BanditCounts, readSavedBandit, writeSavedBandit } from "./saved-bandit.js";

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

/** The action that was drawn for one slot, given those of the slots before it. */
export interface SlotResult<Action extends BanditAction> extends Omit<RankResult<Action>, "eventId"> {
  /** The slot's id. */
  readonly id: BanditSlot["id"];
}

/** The actions that fill the slots, and the id under which to reward them. */
export interface RankSlotsResult<Action extends BanditAction> {
  readonly eventId: string;
  /** In the order of the slots that were given. */
  readonly slots: SlotResult<Action>[];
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
 * Chooses among actions, joins rewards to its choices, and learns from them. Start with `{ policy: "auto" }`. It holds no
 * timer: events whose wait is over are learnt from during later calls.
 */
export class Bandit {
  readonly #policy: BanditPolicy;
  readonly #rules: RewardRules;
  readonly #counts: BanditCounts;
  readonly #waiting: WaitingEvents<RankedEvent>;
  readonly #outliers: OutlierCheck<string>;
  readonly #log: EventLog | undefined;
  readonly #clock: () => number;
  readonly #seed: number | undefined;
  readonly #random: Random;
  readonly #idPrefix: string;

  /** Throws an `OptionError` if an option is unknown or out of range, or if the policy does not explore. */
  constructor(options: BanditOptions = {}) {
    checkBanditOptions(options);
    const model = (options as LoadOptions)[MODEL];
    const saved = containerKind(model) === BANDIT_KIND ? readSavedBandit(model as Uint8Array) : undefined;
    this.#policy = new BanditPolicy(options, saved?.learner ?? model);
    this.#rules = rewardRules(options, saved?.loop.rules);
    const none = { ranked: 0, learnt: 0, rewardSum: 0, unrewarded: 0, crowdedOut: 0, ignoredRewards: 0 };
    this.#counts = saved?.loop.counts ?? none;
    this.#waiting = new WaitingEvents(
      { ...this.#rules, inOrder: this.#policy.learnsInOrder },
      (event, cause) => this.#learnFrom(event, cause),
      saved?.waiting,
    );
    this.#outliers = new OutlierCheck("", saved?.loop.outliers);
    this.#log = options.log;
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
    const { id, rankings } = this.#decide({ context, actions }, eventId);
    const { action, probability, ranking } = resultOf(rankings[0], actions);
    return { eventId: id, action, probability, ranking };
  }

  /**
   * Fills each slot in turn with a different action. Each slot learns from its own reward.
   * Throws a `DataError` as `rank` does, and if the slots cannot all be filled.
   */
  rankSlots<Action extends BanditAction>(
    context: object,
    actions: readonly Action[],
    slots: readonly BanditSlot[],
    eventId?: string,
  ): RankSlotsResult<Action> {
    // Null is refused as slots, where undefined would mean an event without them.
    const { id, rankings } = this.#decide({ context, actions, slots: slots ?? null }, eventId);
    return { eventId: id, slots: rankings.map((ranking, at) => ({ id: slots[at].id, ...resultOf(ranking, actions) })) };
  }

  /**
   * Says how well a choice did; higher is better. An event of `rankSlots` needs the `slotId`.
   * Returns false, and ignores the reward, if the event's wait is over.
   * Throws a `DataError` if the reward is not a finite number, or the event has no such slot.
   */
  reward(eventId: string, value: number, slotId?: string | number): boolean {
    checkEventId(eventId);
    if (!isReward(value)) {
      throw new DataError(`the reward of event ${quoted(eventId)} must be a finite number, got ${described(value)}`);
    }
    this.#waiting.advance(this.#now(), SETTLED_PER_CALL);
    const { aggregation } = this.#rules;
    const waiting = this.#waiting.get(eventId);
    const slot = waiting ? slotIndex(waiting, slotId) : 0;
    if (
      !waiting ||
      (aggregation === "first" && waiting.payload.rewardCounts[slot] > 0 && waiting.payload.decision.slots)
    ) {
      this.#counts.ignoredRewards++;
      return false;
    }
    const { rewards, rewardCounts } = waiting.payload;
    const count = rewardCounts[slot] + 1;
    const reward = count === 1 ? value : AGGREGATIONS[aggregation](rewards[slot], value, count);
    if (!isReward(reward)) throw new DataError(`the rewards of event ${quoted(eventId)} add up to too much`);
    rewards[slot] = reward;
    rewardCounts[slot] = count;
    if (aggregation === "first" && !rewardCounts.includes(0)) this.#waiting.complete(waiting);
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

  /** The flags with which `leveret` or native VW trains this model from the log. Throws an `OptionError` under "auto". */
  get flags(): string {
    return this.#policy.flags;
  }

  /** The whole bandit, with the events that are waiting. */
  save(): Uint8Array {
    const seeded = this.#seed === undefined ? undefined : { seed: this.#seed, state: String(this.#random.state) };
    return writeSavedBandit({
      learner: this.#policy.save(),
      loop: { rules: this.#rules, counts: this.#counts, outliers: this.#outliers.state, seeded },
      waiting: this.#waiting.state(),
    });
  }

  /** The policy in VW's binary format, which native VW opens with `-i`. Throws an `OptionError` under "auto". */
  getModel(): Uint8Array {
    return this.#policy.vwModel();
  }

  readonly #draw = (): number => this.#random.next();

  #decide(request: RankRequest, eventId: string | undefined): { id: string; rankings: ActionProbability[][] } {
    const draw = this.#policy.prepare(request);
    const time = this.#now();
    this.#waiting.advance(time, SETTLED_PER_CALL);
    if (eventId !== undefined) this.#checkUnused(eventId);
    const { decision, rankings } = draw(this.#draw);
    // The time keeps a bandit that restarts from an old save from using an id again.
    const id = eventId ?? `${this.#idPrefix}-${Math.floor(time)}-${this.#counts.ranked}`;
    const event = { time, decision, rewards: rankings.map(() => 0), rewardCounts: rankings.map(() => 0) };
    this.#waiting.add(id, event, eventBytes(id, decision));
    this.#counts.ranked++;
    return { id, rankings };
  }

  #now(): number {
    const time = this.#clock();
    requireArgument(typeof time === "number" && Math.abs(time) <= LATEST_DATE, "clock", "a time in milliseconds", time);
    return time;
  }

  #checkUnused(eventId: string): void {
    checkEventId(eventId);
    if (this.#waiting.has(eventId)) throw new DataError(`the event ${quoted(eventId)} is already waiting for a reward`);
  }

  /** If the log fails, the event goes on waiting, so the model never learns from an event that the log lacks. */
  #learnFrom(waiting: WaitingEvent<RankedEvent>, cause: ReleaseCause): void {
    const { id, payload: event } = waiting;
    const { warnings } = this.#policy;
    const counts = this.#counts;
    const rewards = event.rewards.map((reward, at) =>
      event.rewardCounts[at] > 0 ? reward : this.#rules.defaultReward,
    );
    this.#log?.write(this.#policy.dsjson(id, event.time, event.decision, rewards));
    this.#waiting.remove(waiting);
    for (const reward of rewards) {
      counts.rewardSum += reward;
      // The learner has the same check, but it knows neither rewards nor event ids. The first of a kind is shown.
      if (!this.#outliers.add(reward, id)) continue;
      warnings.advise(
        "cost-outlier",
        this.#outliers.warning("reward", ` of event ${quoted(this.#outliers.state.event)}`, this.#policy.isAuto),
      );
    }
    this.#policy.learn(event.decision, rewards);
    counts.learnt++;
    if (event.rewardCounts.every((count) => count === 0)) counts.unrewarded++;
    if (cause === "complete" || cause === "timeout") return;
    counts.crowdedOut++;
    const limit = `${this.#rules[cause]} ${cause === "maxWaiting" ? "events" : "bytes of events"}`;
    warnings.advise(
      cause,
      `more than ${limit} are waiting, so the oldest stop waiting early; raise ${cause} or lower waitMs`,
    );
  }
}

function resultOf<Action extends BanditAction>(
  choices: readonly ActionProbability[],
  actions: readonly Action[],
): Omit<RankResult<Action>, "eventId"> {
  const ranking = choices.map(({ action, probability }) => ({ id: actions[action].id, probability }));
  return { action: actions[choices[0].action], probability: choices[0].probability, ranking };
}

function slotIndex({ id, payload }: WaitingEvent<RankedEvent>, slotId: string | number | undefined): number {
  const { slots } = payload.decision;
  if (!slots) return 0;
  const index = slotId === undefined ? -1 : slots.findIndex((slot) => slot.id === String(slotId));
  if (index >= 0) return index;
  const names = slots.map((slot) => quoted(slot.id)).join(", ");
  throw new DataError(
    `a reward of event ${quoted(id)} must name one of its slots (${names}), got ${described(slotId)}`,
  );
}
