import { Ranking, type Settings } from "@leveret/learner/internal";
import { OptionError } from "@leveret/runtime/internal";
import { explorationOptions } from "../../options/options.js";
import { enforceMinimumProbability, fillConstant } from "../../stack/distributions.js";

const f32 = Math.fround;

/** The votes of the policies of `--cover`, and the bonus that each gets for an action that those before it neglect. */
export class CoverDistribution {
  readonly size: number;
  /** What one policy's vote is worth. */
  readonly share: number;
  /** In order of action. */
  readonly votes = new Ranking();
  /** The least probability of an action. */
  floor = Number.NaN;
  /** The sum of the votes, with each raised to the floor. */
  mass = Number.NaN;
  readonly #epsilon: number | undefined;
  readonly #psi: number;
  readonly #keepsZeros: boolean;

  constructor(settings: Settings) {
    this.size = settings.get(explorationOptions.cover) ?? 1;
    if (this.size === 0) throw new OptionError("a bandit needs a --cover of at least 1");
    this.share = f32(1 / this.size);
    this.#epsilon = settings.get(explorationOptions.epsilon);
    this.#psi = settings.get(explorationOptions.psi);
    this.#keepsZeros = settings.get(explorationOptions.noUnif);
  }

  /** Without an epsilon, the floor falls as more `events` are learnt from. */
  start(actions: number, events: number): void {
    fillConstant(this.votes, actions, 0);
    this.floor =
      this.#epsilon === undefined
        ? f32(1 / Math.max(actions, f32(Math.sqrt(events * actions))))
        : f32(this.#epsilon / actions);
    this.mass = f32(this.floor * actions);
  }

  vote(action: number, amount: number): void {
    const { scores } = this.votes;
    const shortfall = Math.max(0, f32(this.floor - scores[action]));
    this.mass = f32(this.mass + Math.max(0, f32(amount - shortfall)));
    scores[action] += amount;
  }

  bonus(action: number): number {
    return f32(f32(this.#psi * this.floor) / f32(Math.max(this.votes.scores[action], this.floor) / this.mass));
  }

  /** Turns the votes into probabilities. */
  finish(): Ranking {
    enforceMinimumProbability(this.votes, f32(this.floor * this.votes.count), this.#keepsZeros);
    return this.votes;
  }
}
