import { SparseWeights } from "../linear/sparse-weights.js";
import type { StackBuilder } from "../stack/stack-builder.js";

export type Traceless = <Result>(predict: () => Result) => Result;

/**
 * Even reading makes sparse weights, if their first values are not zero. This gives a way to predict and then undo
 * that, or undefined for the usual learner, which needs none.
 */
export function traceless({ model: { weights }, random }: StackBuilder): Traceless | undefined {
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
