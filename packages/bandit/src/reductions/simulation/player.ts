import { murmurText } from "@leveret/hashing/internal";
import { type ModelFields, Random, type Ranking, type Stack } from "@leveret/learner/internal";
import { sample } from "../../distributions.js";
import type { Draws } from "../../draws.js";
import { banditOptions, explorationOptions } from "../../options.js";

const f32 = Math.fround;
/** The seed of VW's first draw. Each later one has the next number. */
const FIRST_SEED = murmurText("vw", 0, 2, 0) >>> 0;

/** Draws a bandit's actions on supervised examples, and prices them. */
export class Player {
  /** The latest action, from 0, and its probability. */
  action = 0;
  probability = Number.NaN;
  readonly costIfRight: number;
  readonly costIfWrong: number;
  readonly #random = new Random(0n);
  #turns = 0;

  constructor({ settings }: Stack) {
    this.costIfRight = settings.get(banditOptions.loss0);
    this.costIfWrong = settings.get(banditOptions.loss1);
  }

  /** Tells the explorers that reason about the range of costs what it is. */
  implyRange({ settings }: Stack): void {
    settings.imply(explorationOptions.cbMinCost, String(this.costIfRight));
    settings.imply(explorationOptions.cbMaxCost, String(this.costIfWrong));
  }

  draw(probabilities: Ranking, { isLive, eventsTested }: Draws): void {
    this.#random.restart(FIRST_SEED + this.#turns + eventsTested);
    if (isLive) this.#turns++;
    const place = sample(probabilities, this.#random);
    this.action = probabilities.actions[place];
    this.probability = probabilities.scores[place];
  }

  /** Moves a cost from the range of 0 to 1 into that of a right and a wrong guess. */
  scaled(cost: number): number {
    return f32(this.costIfRight + f32(f32(this.costIfWrong - this.costIfRight) * cost));
  }

  extraState(fields: ModelFields): void {
    this.#turns = fields.field("", "uint64", this.#turns);
  }
}
