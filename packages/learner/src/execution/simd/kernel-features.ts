import type { Features } from "../../examples/features.js";
import { DerivedFeatures, type FactorPairing } from "../../stack/derived-features.js";
import type { LinearModel } from "../../weights/linear-model.js";
import type { GivenFeatures } from "./given-features.js";
import type { KernelExports } from "./simd-memory.js";

/** Derived features in the kernel's memory, which it builds and expands in place. Any that outgrow that room move out. */
export class KernelFeatures extends DerivedFeatures {
  readonly #exports: KernelExports;
  readonly #given: GivenFeatures;

  constructor(model: LinearModel, spread: number, exports: KernelExports, given: GivenFeatures) {
    super(model, spread, false);
    this.#exports = exports;
    this.#given = given;
  }

  override clear(): void {
    this.features.window(this.#given.derived, 0, 0);
    this.givenRuns = 0;
  }

  override copy(source: Features): void {
    const given = this.#given;
    const runs = source.endRun - source.firstRun;
    given.begin(source, undefined);
    const run = source.names ? -1 : given.place(source);
    if (run < 0 || !this.#exports.deriveFrom(run, run + runs, this.spread)) {
      super.copy(source);
      return;
    }
    this.features.window(given.derived, 0, runs);
    this.givenRuns = runs;
  }

  override addProducts(pairing: FactorPairing, offset: number, learning: boolean, scaleOf?: () => number): void {
    const { features } = this;
    const { held, learnt, rank, heldShift, learntShift, divisor } = pairing;
    const end =
      scaleOf || features.names || !this.#given.isDerived(features)
        ? -1
        : this.#exports.addProducts(
            this.givenRuns,
            features.end,
            held,
            learnt,
            rank,
            offset + heldShift,
            learntShift,
            learning ? divisor : 0,
            this.spread,
          );
    if (end < 0) super.addProducts(pairing, offset, learning, scaleOf);
    else features.end = end;
  }
}
