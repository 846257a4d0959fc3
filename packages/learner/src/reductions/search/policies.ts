import { OptionError } from "@leveret/runtime/internal";
import type { ModelFields } from "../../model/fields.js";
import { trainingOptions } from "../../options/training-options.js";
import type { Stack } from "../../stack/reduction.js";
import { type CachedRandom, DRAW_UNIT } from "./cached-random.js";
import { searchOptions } from "./search-options.js";

const f32 = Math.fround;

/** In place of a learnt policy's number. */
export const ORACLE = -1;

/**
 * The policies learnt so far, and the mixture of them with the oracle: Daumé, Langford and Marcu, "Search-based
 * Structured Prediction", 2009; Ross, Gordon and Bagnell, "A Reduction of Imitation Learning", 2011.
 */
export class Policies {
  readonly count: number;
  /** The one that is learning. */
  current: number;
  /** Steps learnt from so far. */
  learnedSteps = 0;
  /** The chance that the mixture picks the current policy, as of the last `anneal`. */
  beta = 0;
  readonly #logOneMinusAlpha: number;
  readonly #passesEach: number;
  /** A VW model does not say how its policies were mixed, so the latest stands for them all. */
  readonly #isUnmixed: boolean;
  #passesOfCurrent = 0;
  #annealedAt = 0;

  constructor({ settings, training }: Stack) {
    const { searchInterpolation, searchPassesPerPolicy, searchTotalNbPolicies, searchTrainedNbPolicies } =
      searchOptions;
    const isSeries = settings.get(searchInterpolation) === "policy";
    const trained = settings.get(searchTrainedNbPolicies) ?? 1;
    this.#passesEach = isSeries ? settings.get(searchPassesPerPolicy) : Infinity;
    const needed = training ? Math.ceil(settings.get(trainingOptions.passes) / this.#passesEach) : 1;
    // The count fixes where the weights lie, so the container must remember it.
    if (isSeries || trained > 1) settings.imply(searchTotalNbPolicies, String(Math.max(needed, trained)));
    this.count = settings.get(searchTotalNbPolicies);
    if (trained > this.count) {
      throw new OptionError(
        `--search_trained_nb_policies ${trained} is above --search_total_nb_policies ${this.count}`,
      );
    }
    this.current = trained - 1;
    this.#isUnmixed = trained > 1;
    this.#logOneMinusAlpha = f32(Math.log1p(-settings.get(searchOptions.searchAlpha)));
  }

  anneal(): void {
    if (this.#annealedAt === this.learnedSteps) return;
    this.#annealedAt = this.learnedSteps;
    this.beta = f32(-Math.expm1(f32(this.#logOneMinusAlpha * f32(this.learnedSteps))));
  }

  /** Picks the current policy with chance beta, or else the one before in the same way, and last the oracle. */
  draw(draws: CachedRandom, withOracle: boolean): number {
    const { beta, current } = this;
    const last = withOracle ? current + 1 : current;
    if (beta >= 1 || last === 0 || (this.#isUnmixed && !withOracle)) return current;
    let rest = draws.next() * DRAW_UNIT;
    if (last === 1) return rest < beta ? current : current - 1;
    let age = 0;
    for (rest = f32(rest - beta); rest > 0 && age < last; ) rest = f32(rest - f32(beta * f32(f32(1 - beta) ** ++age)));
    return current - age;
  }

  endPass(): void {
    if (++this.#passesOfCurrent < this.#passesEach) return;
    this.#passesOfCurrent = 0;
    this.current = Math.min(this.current + 1, this.count - 1);
  }

  extraState(fields: ModelFields): void {
    this.current = Math.min(fields.field("", "uint32", this.current), this.count - 1);
    this.#passesOfCurrent = fields.field("", "uint32", this.#passesOfCurrent);
    this.learnedSteps = fields.field("", "uint64", this.learnedSteps);
  }
}
