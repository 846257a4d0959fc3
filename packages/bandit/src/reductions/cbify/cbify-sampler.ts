import { murmurText } from "@leveret/hashing/internal";
import { type ModelFields, Random, type Ranking, type Stack } from "@leveret/learner/internal";
import { banditOptions, explorationOptions } from "../../options/options.js";
import { sample } from "../../stack/distributions.js";
import type { EventRandom } from "../../stack/event-random.js";

const f32 = Math.fround;
/** The seed of VW's first draw. Each later one has the next number. */
export const FIRST_SEED = murmurText("vw", 0, 2, 0) >>> 0;

/** Samples the bandit's action for each supervised example, and scales its cost. */
export class CbifySampler {
  /** The latest action, from 0, and its probability. */
  action = 0;
  probability = Number.NaN;
  readonly loss0: number;
  readonly loss1: number;
  readonly #random = new Random(0n);
  #draws = 0;

  constructor({ settings }: Stack) {
    this.loss0 = settings.get(banditOptions.loss0);
    this.loss1 = settings.get(banditOptions.loss1);
  }

  /** Gives `--regcb` and `--elim` the range of costs. */
  implyRange({ settings }: Stack): void {
    settings.imply(explorationOptions.cbMinCost, String(this.loss0));
    settings.imply(explorationOptions.cbMaxCost, String(this.loss1));
  }

  draw(probabilities: Ranking, { isLive, eventsTested }: EventRandom): void {
    this.#random.restart(FIRST_SEED + this.#draws + eventsTested);
    if (isLive) this.#draws++;
    const place = sample(probabilities, this.#random);
    this.action = probabilities.actions[place];
    this.probability = probabilities.scores[place];
  }

  /** Moves a cost from the range of 0 to 1 into that of `--loss0` to `--loss1`. */
  scaled(cost: number): number {
    return f32(this.loss0 + f32(f32(this.loss1 - this.loss0) * cost));
  }

  extraState(fields: ModelFields): void {
    this.#draws = fields.field("", "uint64", this.#draws);
  }
}
