/** A choice that has been made, and the rewards that have come for it so far. */
export interface WaitingEvent {
  readonly id: string;
  readonly time: number;
  /** The context and the actions, as JSON. The caller may change its objects while the event waits. */
  readonly features: string;
  /** The indices of the actions, the chosen one first, and their probabilities. */
  readonly actions: readonly number[];
  readonly probabilities: readonly number[];
  reward: number;
  rewardCount: number;
}

interface Link {
  readonly event: WaitingEvent;
  older: Link | undefined;
  newer: Link | undefined;
}

/** Events by id and by age. A Map alone would not do: finding its first entry walks over all those deleted before. */
export class WaitingEvents {
  readonly #links = new Map<string, Link>();
  #oldest: Link | undefined;
  #newest: Link | undefined;

  get size(): number {
    return this.#links.size;
  }

  get oldest(): WaitingEvent | undefined {
    return this.#oldest?.event;
  }

  get(id: string): WaitingEvent | undefined {
    return this.#links.get(id)?.event;
  }

  add(event: WaitingEvent): void {
    const link = { event, older: this.#newest, newer: undefined };
    if (this.#newest) this.#newest.newer = link;
    else this.#oldest = link;
    this.#newest = link;
    this.#links.set(event.id, link);
  }

  remove({ id }: WaitingEvent): void {
    const { older, newer } = this.#links.get(id) as Link;
    if (older) older.newer = newer;
    else this.#oldest = newer;
    if (newer) newer.older = older;
    else this.#newest = older;
    this.#links.delete(id);
  }

  /** The oldest first. */
  toArray(): WaitingEvent[] {
    return Array.from(this.#links.values(), ({ event }) => event);
  }
}
