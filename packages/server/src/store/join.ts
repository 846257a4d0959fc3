// Joins rewards and activations to events: the rules of one transaction, over rows that it has already read.
import { AGGREGATIONS, isReward } from "@leveret/bandit/internal";
import { quoted } from "@leveret/runtime/internal";
import type {
  ActivateCommand,
  Command,
  CommandResult,
  JoinRules,
  RankCommand,
  RewardCommand,
  StoreState,
} from "./commands.js";
import { ACTIVE, COMPLETE, DEFERRED, type DecisionRow, type EarlyRow, type EventRow } from "./schema.js";

/** These bound the size of a row. */
const MAX_REWARD_KEYS = 1000;
const MAX_EARLY_COMMANDS = 100;

export interface EventRewards {
  readonly aggregation: JoinRules["aggregation"];
  readonly slots?: readonly string[] | undefined;
  /** For each slot, or just one: the reward so far, which starts as the default, and how many went into it. */
  readonly values: number[];
  readonly counts: number[];
  /** The keys of the requests that were accepted, where a retry would otherwise count twice. */
  keys?: string[];
}

const refused = (refusal: string): CommandResult => ({ outcome: "repeated", refusal });

export class Join {
  /** The rows to write, by their stored id. */
  readonly changedEvents = new Map<string, EventRow>();
  readonly changedEarly = new Map<string, EarlyRow>();
  readonly decisions: DecisionRow[] = [];
  /** The results of repeated ranks, each with the event whose decision it still needs. */
  readonly repeats = new Map<CommandResult, number>();
  readonly #state: StoreState;
  readonly #rules: JoinRules;
  readonly #time: { readonly now: number; readonly wallTime: number };
  readonly #events: Map<string, EventRow>;
  readonly #early: Map<string, EarlyRow>;

  /** Counts in `state`. `rows` must hold every stored row that has the id of a command. */
  constructor(
    state: StoreState,
    rules: JoinRules,
    time: { readonly now: number; readonly wallTime: number },
    rows: { readonly events: readonly EventRow[]; readonly early: readonly EarlyRow[] },
  ) {
    [this.#state, this.#rules, this.#time] = [state, rules, time];
    this.#events = new Map(rows.events.map((row) => [row.id, row]));
    this.#early = new Map(rows.early.map((row) => [row.id, row]));
  }

  apply(command: Command): CommandResult {
    const id = JSON.stringify(command.id);
    if (command.kind === "rank") return this.#rank(id, command);
    const event = this.#events.get(id);
    let result: CommandResult;
    if (!event) result = this.#hold(id, command);
    else result = command.kind === "reward" ? this.#reward(event, command) : this.#activate(event);
    if (result.refusal === undefined) this.#countsOf(command)[result.outcome]++;
    return result;
  }

  #rank(id: string, { decision, slots, isDeferred }: RankCommand): CommandResult {
    const existing = this.#events.get(id);
    if (existing) {
      const result = { outcome: "repeated" } as const;
      this.repeats.set(result, existing.seq);
      this.#state.repeatedRanks++;
      return result;
    }
    const { aggregation, defaultReward } = this.#rules;
    const counts = slots?.map(() => 0) ?? [0];
    const rewards: EventRewards = { aggregation, slots, values: counts.map(() => defaultReward), counts };
    const seq = ++this.#state.ranked;
    this.decisions.push({ seq, decision });
    this.#put({
      seq,
      id,
      wall_time: this.#time.wallTime,
      store_time: this.#time.now,
      deadline: this.#deadline(),
      status: isDeferred ? DEFERRED : ACTIVE,
      received: 0,
      rewards: JSON.stringify(rewards),
      size: decision.length,
    });
    const early = this.#early.get(id);
    if (early && early.deadline > this.#time.now) this.#release(early);
    return { outcome: "accepted" };
  }

  #reward(event: EventRow, { id, rewards: given, key }: RewardCommand): CommandResult {
    const rewards: EventRewards = JSON.parse(event.rewards);
    const { aggregation, slots, values, counts } = rewards;
    const places = given.map(({ slot }) => placeOf(slot, slots));
    if (places.includes(-1)) return refused(slotMismatch(id, given[places.indexOf(-1)].slot, slots));
    const isFirst = aggregation === "first";
    const isRepeated = isFirst ? places.every((place) => counts[place] > 0) : key && rewards.keys?.includes(key);
    if (isRepeated) return { outcome: "repeated" };
    if (this.#isOver(event)) return { outcome: "late" };

    for (const [at, place] of places.entries()) {
      const [count, { value }] = [++counts[place], given[at]];
      values[place] = count === 1 ? value : AGGREGATIONS[aggregation](values[place], value, count);
    }
    if (!values.every(isReward)) return refused(`the rewards of event ${quoted(id)} add up to too much`);
    if (!isFirst && key !== undefined) {
      rewards.keys = [...(rewards.keys ?? []), key];
      if (rewards.keys.length > MAX_REWARD_KEYS) {
        return refused(`the event ${quoted(id)} has had ${MAX_REWARD_KEYS} rewards, which is the limit`);
      }
    }
    const status = event.status === DEFERRED ? DEFERRED : activeStatus(rewards);
    this.#put({ ...event, status, received: event.received + 1, rewards: JSON.stringify(rewards) });
    return { outcome: "accepted" };
  }

  /** The wait starts again, since no reward can be earned before the action is shown. */
  #activate(event: EventRow): CommandResult {
    if (event.status !== DEFERRED) return { outcome: "repeated" };
    if (this.#isOver(event)) return { outcome: "late" };
    const deadline = this.#time.now + (event.deadline - event.store_time);
    this.#put({ ...event, status: activeStatus(JSON.parse(event.rewards)), deadline });
    return { outcome: "accepted" };
  }

  #hold(id: string, command: RewardCommand | ActivateCommand): CommandResult {
    let held = this.#early.get(id);
    if (!held) this.#state.early++;
    else if (held.deadline <= this.#time.now) {
      this.#state.rewards.unknown += held.rewards;
      this.#state.activations.unknown += held.activations;
      held = undefined;
    }
    const commands: Command[] = [...JSON.parse(held?.commands ?? "[]"), command];
    if (commands.length > MAX_EARLY_COMMANDS) {
      return refused(
        `the event ${quoted(command.id)} has not been ranked, and ${MAX_EARLY_COMMANDS} calls wait for it`,
      );
    }
    const rewards = commands.filter(({ kind }) => kind === "reward").length;
    const activations = commands.length - rewards;
    this.#putEarly({ id, deadline: this.#deadline(), commands: JSON.stringify(commands), rewards, activations });
    return { outcome: "early" };
  }

  /** The emptied row has expired, so the next settlement deletes it. */
  #release({ id, commands }: EarlyRow): void {
    this.#putEarly({ id, deadline: 0, commands: "[]", rewards: 0, activations: 0 });
    for (const command of JSON.parse(commands) as (RewardCommand | ActivateCommand)[]) {
      if (this.apply(command).refusal !== undefined) this.#countsOf(command).unknown++;
    }
  }

  #isOver({ seq, deadline }: EventRow): boolean {
    return seq <= this.#state.settled || deadline <= this.#time.now;
  }

  #deadline(): number {
    return this.#time.now + Math.ceil(this.#rules.waitMs);
  }

  #countsOf({ kind }: RewardCommand | ActivateCommand): StoreState["rewards"] {
    return kind === "reward" ? this.#state.rewards : this.#state.activations;
  }

  #put(row: EventRow): void {
    this.#events.set(row.id, row);
    this.changedEvents.set(row.id, row);
  }

  #putEarly(row: EarlyRow): void {
    this.#early.set(row.id, row);
    this.changedEarly.set(row.id, row);
  }
}

const activeStatus = ({ aggregation, counts }: EventRewards): number =>
  aggregation === "first" && !counts.includes(0) ? COMPLETE : ACTIVE;

function placeOf(slot: string | undefined, slots: readonly string[] | undefined): number {
  if (slot === undefined) return slots ? -1 : 0;
  return slots?.indexOf(slot) ?? -1;
}

function slotMismatch(id: string, slot: string | undefined, slots: readonly string[] | undefined): string {
  if (slot === undefined) return `the event ${quoted(id)} has slots, so each reward must name its slot`;
  return `the event ${quoted(id)} has no ${slots ? `slot ${quoted(slot)}` : "slots, so its reward must name none"}`;
}
