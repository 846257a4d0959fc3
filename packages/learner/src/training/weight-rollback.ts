import type { Stack } from "../stack/reduction.js";
import { SparseWeights } from "../weights/sparse-weights.js";

export type WeightRollback = <Result>(predict: () => Result) => Result;

/**
 * Reading a sparse weight creates it, if initial weights are not zero. Returns a wrapper that predicts and then
 * removes the new weights, or undefined if the learner needs none.
 */
export function withWeightRollback({ model: { weights }, random }: Stack): WeightRollback | undefined {
  if (!(weights instanceof SparseWeights && weights.growsByReading)) return undefined;
  return (predict) => {
    const [size, state] = [weights.size, random.state];
    try {
      return predict();
    } finally {
      weights.truncate(size);
      random.state = state;
    }
  };
}
