import type { Batch } from "../examples/batch.js";
import type { Query } from "./regressor.js";

/**
 * Runs many neighbouring examples of a batch in one call, with the results that they would have had one by one. The
 * columns hold, for each example, what a `Query` would.
 */
export interface Block {
  readonly labels: Float32Array;
  readonly weights: Float32Array;
  readonly bases: Float32Array;
  /** 1 to learn, 0 to predict. */
  readonly learns: Int32Array;
  readonly raws: Float32Array;
  readonly predictions: Float32Array;
  readonly losses: Float32Array;
  readonly featureCounts: Int32Array;
  /** How many examples from `start` on, short of `end` and of any blank line, there is room for. */
  open(batch: Batch, start: number, end: number): number;
  /** Runs the first `count` of them, and returns how many it did. The rest are untouched. */
  run(count: number): number;
}

export type Answer = Pick<Query, "label" | "weight" | "prediction" | "loss">;

/** The same block, for a layer that changes each prediction or loss. */
export function withFinish(block: Block | undefined, finish: (answer: Answer) => void): Block | undefined {
  if (!block) return undefined;
  const { labels, weights, predictions, losses } = block;
  const answer = { label: 0.5, weight: 0.5, prediction: 0.5, loss: 0.5 };
  const run = (count: number): number => {
    const done = block.run(count);
    for (let at = 0; at < done; at++) {
      answer.label = labels[at];
      answer.weight = weights[at];
      answer.prediction = predictions[at];
      answer.loss = losses[at];
      finish(answer);
      predictions[at] = answer.prediction;
      losses[at] = answer.loss;
    }
    return done;
  };
  return { ...block, open: (batch, start, end) => block.open(batch, start, end), run };
}
