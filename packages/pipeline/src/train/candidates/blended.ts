import type { EncodedRow } from "../columns/encoder.js";
import type { Predictor } from "./candidate.js";

export interface BlendState {
  readonly type: "blend";
  readonly members: readonly { readonly type: string }[];
  readonly weights: readonly number[];
  readonly offsets: Float64Array;
}

/** The scores are `offsets` plus each member's times its weight. */
export class BlendedPredictor implements Predictor {
  readonly #own: Float64Array;

  constructor(
    private readonly members: readonly Predictor[],
    private readonly weights: readonly number[],
    private readonly offsets: Float64Array,
  ) {
    this.#own = new Float64Array(offsets.length);
  }

  score(row: EncodedRow, into: Float64Array): void {
    const own = this.#own;
    into.set(this.offsets);
    for (let at = 0; at < this.members.length; at++) {
      this.members[at].score(row, own);
      for (let k = 0; k < own.length; k++) into[k] += this.weights[at] * own[k];
    }
  }

  learn(row: EncodedRow, label: number): void {
    for (const member of this.members) member.learn?.(row, label);
  }

  save(): BlendState {
    return {
      type: "blend",
      members: this.members.map((member) => member.save()),
      weights: this.weights,
      offsets: this.offsets,
    };
  }
}
