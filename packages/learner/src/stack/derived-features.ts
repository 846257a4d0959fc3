import { type FeatureName, Features } from "../examples/features.js";
import type { LinearModel } from "../weights/linear-model.js";
import { Random } from "./random.js";

/**
 * One side of a factorization machine's pairs. With the latent factors of the `held` letter's features fixed, the model
 * is linear in those of the `learnt` letter's.
 */
export interface FactorPairing {
  readonly held: number;
  readonly learnt: number;
  readonly rank: number;
  /** How far past a feature's own weight its first factor lies, on each side. */
  readonly heldShift: number;
  readonly learntShift: number;
  /** Two factors at zero would never move, so a new one starts at a uniform draw over this. */
  readonly divisor: number;
  /** The namespace in the products' names. */
  readonly name: string;
}

/** The example that a layer gives to its base: usually the one that it was given, and then more features. */
export class DerivedFeatures {
  readonly features = new Features();
  /** What the given hashes are multiplied by. */
  protected readonly spread: number;
  /** The runs that came from the given example. */
  protected givenRuns = 0;
  readonly #model: LinearModel;
  readonly #random = new Random(0n);
  readonly #indices = new Int32Array(1);
  readonly #positions = new Uint32Array(1);

  constructor(model: LinearModel, spread: number, keepsNames: boolean) {
    this.#model = model;
    this.spread = spread;
    if (keepsNames) this.features.names = [];
  }

  /** For a layer that makes all of its features itself. */
  clear(): void {
    this.features.clear();
    this.givenRuns = 0;
  }

  copy(source: Features): void {
    const { features } = this;
    features.clear();
    features.append(source);
    if (this.spread > 1) features.mapHashes(this.spread);
    this.givenRuns = features.endRun;
  }

  /** Drops the features that were added to the given ones. */
  restart(): void {
    this.features.truncate(this.givenRuns);
  }

  /** How many of the given features have this letter. */
  countOf(letter: number): number {
    const { runLetters, runBounds } = this.features;
    let count = 0;
    for (let run = 0; run < this.givenRuns; run++)
      if (runLetters[run] === letter) count += runBounds[run + 1] - runBounds[run];
    return count;
  }

  /**
   * For each factor of each held feature, adds every learnt feature to the open run, at its own such factor's index and
   * times the held factor and value. `offset` selects the submodel whose factors are held. `scaleOf` gives a further
   * multiplier for each factor in turn, which is left out if that is 0.
   */
  addProducts(pairing: FactorPairing, offset: number, learning: boolean, scaleOf?: () => number): void {
    const { features } = this;
    const { held, rank, heldShift, divisor } = pairing;
    for (let run = 0; run < this.givenRuns; run++) {
      if (features.runLetters[run] !== held) continue;
      for (let at = features.runBounds[run]; at < features.runBounds[run + 1]; at++) {
        for (let k = 0; k < rank; k++) {
          const scale = scaleOf ? scaleOf() : 1;
          if (scale === 0) continue;
          const factor = this.#factor(features.hashes[at], offset + heldShift + k, learning ? divisor : 0);
          this.#appendScaled(pairing, k, Math.fround(scale * factor * features.values[at]));
        }
      }
    }
  }

  /** Unless `divisor` is 0, a factor at zero is first given a random value that its place decides. */
  #factor(hash: number, shift: number, divisor: number): number {
    const { weights } = this.#model;
    this.#indices[0] = hash;
    weights.locate(this.#indices, 0, 1, shift, this.#positions, divisor !== 0);
    const { data } = weights;
    const position = this.#positions[0];
    if (data[position] === 0 && divisor !== 0) {
      this.#random.restart((((hash >>> 0) % (2 ** weights.bits * this.spread)) + shift) * weights.stride);
      data[position] = this.#random.next() / divisor;
    }
    return data[position];
  }

  #appendScaled({ learnt, learntShift, name }: FactorPairing, k: number, multiplier: number): void {
    const { features } = this;
    for (let run = 0; run < this.givenRuns; run++) {
      if (features.runLetters[run] !== learnt) continue;
      const start = features.runBounds[run];
      const stop = features.runBounds[run + 1];
      features.reserve(stop - start);
      const { hashes, values, names } = features;
      let { end } = features;
      for (let at = start; at < stop; at++, end++) {
        hashes[end] = hashes[at] + learntShift + k;
        values[end] = multiplier * values[at];
        if (names) names[end] = factorName(name, learnt, names[at], k + 1);
      }
      features.end = end;
    }
  }
}

function factorName(namespace: string, letter: number, { name }: FeatureName, factor: number): FeatureName {
  return { namespace, name: `${String.fromCharCode(letter)}^${name}^${factor}` };
}
