import type { Stack } from "../stack/reduction.js";
import { SparseWeights } from "../weights/sparse-weights.js";

export type WeightRollback = <Result>(predict: () => Result) => Result;

/**
 * Even reading makes sparse weights, if their first values are not zero. This gives a way to predict and then undo
 * that, or undefined for the usual learner, which needs none.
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
