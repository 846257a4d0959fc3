// A simulated world for a bandit, and how one is played and scored.

export interface Action {
  readonly id: string | number;
}

export interface Visit {
  readonly context: object;
  readonly actions: readonly Action[];
  /** The chance that each action succeeds. */
  readonly chances: readonly number[];
}

export interface World {
  readonly events: number;
  visit(event: number): Visit;
  /** The reward of a success or a failure; by default 1, and none. Its mean must rise in step with the chance. */
  reward?(succeeded: boolean, event: number): number | undefined;
  /** How many events later a reward comes. */
  delay?(): number;
}

/** Seeded random numbers. */
export class Draws {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed, 0x9e3779b1);
  }

  uniform(): number {
    this.#state = (this.#state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.#state ^ (this.#state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  }

  whole(below: number): number {
    return Math.floor(this.uniform() * below);
  }

  normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }
}

export type MakeWorld = (draws: Draws) => World;

export const times = <Item>(count: number, make: (index: number) => Item): Item[] =>
  Array.from({ length: count }, (_, index) => make(index));

interface Player {
  rank(context: object, actions: readonly Action[]): { eventId: string; action: Action };
  reward(eventId: string, value: number): unknown;
}

/**
 * Plays one event a second. Gives the gain over random choice, as a share of what always choosing the best action would
 * gain. Both are in expected rewards, and count from the first event.
 */
export function play(makeWorld: MakeWorld, seed: number, makePlayer: (clock: () => number) => Player): number {
  const draws = new Draws(seed);
  const world = makeWorld(draws);
  let event = 0;
  const player = makePlayer(() => 1000 * event);
  const due = new Map<number, [string, number][]>();
  let [gained, possible] = [0, 0];
  for (; event < world.events; event++) {
    const { context, actions, chances } = world.visit(event);
    const { eventId, action } = player.rank(context, actions);
    const chance = chances[actions.indexOf(action)];
    const succeeded = draws.uniform() < chance;
    const reward = world.reward ? world.reward(succeeded, event) : succeeded ? 1 : undefined;
    if (reward !== undefined) {
      const time = event + (world.delay?.() ?? 0);
      due.set(time, [...(due.get(time) ?? []), [eventId, reward]]);
    }
    for (const [id, value] of due.get(event) ?? []) player.reward(id, value);
    due.delete(event);
    const mean = chances.reduce((sum, one) => sum + one) / chances.length;
    gained += chance - mean;
    possible += Math.max(...chances) - mean;
  }
  return gained / possible;
}
