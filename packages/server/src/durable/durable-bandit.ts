import { createHash, randomUUID } from "node:crypto";
import type { BanditAction, BanditSlot, RankResult, RankSlotsResult } from "@leveret/bandit";
import { type Choice, type Decision, isReward, type RankRequest } from "@leveret/bandit/internal";
import { DataError, described, quoted, resolveParams, Warnings } from "@leveret/runtime/internal";
import type { RewardHistory } from "../status/reward-history.js";
import { type DurableBanditStatistics, statisticsOf } from "../status/statistics.js";
import type { ActivateCommand, Command, Outcome, RewardCommand } from "../store/commands.js";
import { StoreError } from "../store/database.js";
import { storeLocation } from "../store/location.js";
import { StoreClient } from "../store/store-client.js";
import { checkEventId, checkOptions, type DurableRankOptions, type DurableRewardOptions } from "./call-options.js";
import { CommitQueue } from "./commit-queue.js";
import { DURABLE_PARAMS, type DurableBanditOptions, warnOnConsole } from "./options.js";
import { Replica } from "./replica.js";
import { readDecision, writeDecision } from "./stored-decision.js";
import { Upkeep } from "./upkeep.js";

/** An event id is in use for a request that differs. */
export class EventIdConflict extends DataError {}

/**
 * A bandit whose waiting events, log and model are in a store that any number of processes share. A call resolves once
 * it is durable. Any call rejects with a `StoreError` while the store is down or overloaded.
 */
export class DurableBandit {
  readonly #store: StoreClient;
  readonly #replica: Replica;
  readonly #upkeep: Upkeep;
  readonly #queue: CommitQueue;
  readonly #warnings: Warnings;
  #closing: Promise<void> | undefined;

  private constructor(store: StoreClient, replica: Replica, upkeep: Upkeep, queue: CommitQueue, warnings: Warnings) {
    [this.#store, this.#replica, this.#upkeep, this.#queue, this.#warnings] = [store, replica, upkeep, queue, warnings];
  }

  /**
   * Opens or creates a store: an SQLite file's path, or a `postgres://` URL. Resolves once the model is up to date.
   * Rejects with an `OptionError` if an option is not valid or is not the store's, and otherwise with a `StoreError`.
   */
  static async open(store: string, options: DurableBanditOptions = {}): Promise<DurableBandit> {
    const params = resolveParams("DurableBandit", DURABLE_PARAMS, options);
    const { policy, fields, waitMs, defaultReward, aggregation, retentionMs, onWarning = warnOnConsole } = params;
    const client = new StoreClient({ location: storeLocation(store), create: true }, onWarning);
    try {
      const replica = await Replica.open(client, onWarning, { policy, fields });
      const upkeep = new Upkeep(client, replica, await client.call("state"), { retentionMs, onWarning });
      await upkeep.round(true);
      upkeep.start();
      const rules = { waitMs, defaultReward, aggregation };
      const write = (commands: Command[]) =>
        client.call("write", commands, rules).catch((error: Error) => {
          upkeep.reportFailure(error);
          throw error;
        });
      const warnings = new Warnings(onWarning, false);
      return new DurableBandit(client, replica, upkeep, new CommitQueue(write, warnings), warnings);
    } catch (error) {
      await client.close();
      throw error;
    }
  }

  /**
   * Draws one of `actions` for this context. A retry with the same `eventId` or `requestId` gets the first answer.
   * Rejects with a `DataError` if a feature cannot be used, or if the `eventId` is in use for another request.
   */
  async rank<Action extends BanditAction>(
    context: object,
    actions: readonly Action[],
    options: DurableRankOptions = {},
  ): Promise<RankResult<Action>> {
    const { eventId, results } = await this.#decide({ context, actions }, options);
    return { eventId, ...results[0] };
  }

  /** Fills each slot in turn with a different action. Rejects as `rank` does, and if the slots cannot all be filled. */
  async rankSlots<Action extends BanditAction>(
    context: object,
    actions: readonly Action[],
    slots: readonly BanditSlot[],
    options: DurableRankOptions = {},
  ): Promise<RankSlotsResult<Action>> {
    // Null is refused as slots, where undefined would mean an event without them.
    const { eventId, results } = await this.#decide({ context, actions, slots: slots ?? null }, options);
    return { eventId, slots: results.map((result, at) => ({ id: slots[at].id, ...result })) };
  }

  /**
   * Says how well a choice did; higher is better. An event of `rankSlots` takes rewards by slot id, such as
   * `{ banner: 1 }`. Rejects with a `DataError` if a reward is not a finite number, or the event has no such slot.
   */
  async reward(
    eventId: string,
    reward: number | Readonly<Record<string, number>>,
    options: DurableRewardOptions = {},
  ): Promise<Outcome> {
    checkEventId(eventId);
    checkOptions("reward", options);
    const bySlot = typeof reward === "object" && reward !== null ? Object.entries(reward) : [];
    const rewards =
      bySlot.length > 0 ? bySlot.map(([slot, value]) => ({ slot, value })) : [{ value: reward as number }];
    for (const { value } of rewards) {
      if (isReward(value)) continue;
      throw new DataError(`the reward of event ${quoted(eventId)} must be a finite number, got ${described(value)}`);
    }
    const key =
      options.requestId === undefined ? undefined : digest(options.requestId, JSON.stringify(rewards)).slice(0, 16);
    return this.#join({ kind: "reward", id: eventId, rewards, key });
  }

  /**
   * Says that the action of an event with `deferActivation` has been shown. Its wait starts again.
   * Rejects with a `DataError` if `eventId` cannot be an id.
   */
  async activate(eventId: string): Promise<Outcome> {
    checkEventId(eventId);
    return this.#join({ kind: "activate", id: eventId });
  }

  /** Learns now from every event that can be settled. That is also done ten times a second. */
  async settle(): Promise<void> {
    this.#checkOpen();
    await this.#upkeep.round();
  }

  /** Counts over all processes since the store was created, as this process last read them. */
  get statistics(): DurableBanditStatistics {
    const { state, isAvailable } = this.#upkeep;
    return statisticsOf(state, this.#replica.model.seq, isAvailable && !this.#closing);
  }

  /** The store's policy: "auto", or VW's flags. */
  get policy(): string {
    return this.#replica.policy;
  }

  /** @internal */
  get history(): RewardHistory {
    return this.#replica.model.history;
  }

  /** Finishes the calls that have been made, and disconnects. Events that are waiting go on waiting in the store. */
  close(): Promise<void> {
    this.#closing ??= this.#queue
      .drained()
      .then(() => this.#upkeep.stop())
      .then(() => this.#store.close());
    return this.#closing;
  }

  async #decide<Action extends BanditAction>(
    request: Omit<RankRequest, "actions"> & { readonly actions: readonly Action[] },
    options: DurableRankOptions,
  ): Promise<{ eventId: string; results: Omit<RankResult<Action>, "eventId">[] }> {
    this.#checkOpen();
    checkOptions("rank", options);
    const { excluded, requestId, deferActivation = false } = options;
    let { decision } = this.#replica.model.policy.rank({ ...request, excluded }, Math.random);
    const excludedIds = new Set(excluded?.map(String));
    const included = request.actions.filter(({ id }) => !excludedIds.has(String(id)));
    const chosen = decision.choices.map(({ actions }) => String(included[actions[0]].id));

    // An app may send one request id with several requests, so the id that it stands for depends on the request too.
    const known = options.eventId ?? (requestId && digest(requestId, requestOf(decision)).slice(0, 32));
    const eventId = known ?? newEventId();
    const { decision: first } = await this.#queue.add({
      kind: "rank",
      id: eventId,
      isNew: known === undefined,
      decision: writeDecision(decision, chosen),
      slots: decision.slots?.map(({ id }) => id),
      isDeferred: deferActivation,
    });
    if (first !== undefined) {
      const retried = requestOf(decision);
      decision = readDecision(first);
      if (requestOf(decision) !== retried) {
        throw new EventIdConflict(
          `the event ${quoted(eventId)} has been ranked with another context, actions or slots`,
        );
      }
    }
    return { eventId, results: decision.choices.map((choice) => resultOf(choice, included)) };
  }

  async #join(command: RewardCommand | ActivateCommand): Promise<Outcome> {
    this.#checkOpen();
    const { outcome, refusal } = await this.#queue.add(command);
    if (refusal !== undefined) throw new DataError(refusal);
    if (outcome === "late") {
      const what = command.kind === "reward" ? "reward" : "activation";
      this.#warnings.advise(
        what,
        `the ${what} of event ${quoted(command.id)} came after its wait was over, and does not count; ` +
          "if that is common, raise waitMs (--wait_ms)",
      );
    }
    return outcome;
  }

  #checkOpen(): void {
    if (this.#closing) throw new StoreError("the bandit has been closed");
  }
}

function resultOf<Action extends BanditAction>(
  { actions, probabilities }: Choice,
  included: readonly Action[],
): Omit<RankResult<Action>, "eventId"> {
  const ranking = actions.map((action, place) => ({ id: included[action].id, probability: probabilities[place] }));
  return { action: included[actions[0]], probability: probabilities[0], ranking };
}

/** What a retry has in common with the first try. */
const requestOf = ({ features, slots }: Decision): string => features + JSON.stringify(slots ?? null);

const digest = (requestId: string, request: string): string =>
  createHash("sha256")
    .update(JSON.stringify(requestId) + request)
    .digest("hex");

/** A UUID of version 7. Ids in the order of time share a page of the store's index, where random ones each write one. */
function newEventId(): string {
  const time = Date.now().toString(16).padStart(12, "0");
  return `${time.slice(0, 8)}-${time.slice(8)}-7${randomUUID().slice(15)}`;
}
