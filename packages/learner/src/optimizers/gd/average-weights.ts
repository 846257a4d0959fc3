import type { AllreduceGroup } from "../../stack/allreduce-group.js";
import { MAX_ABS_VALUE, RATED_STRIDE, SUM_SQUARED_GRADIENTS } from "../../weights/linear-model.js";
import type { Weights } from "../../weights/weights.js";

/** The weights that are averaged at once. With their state they take 4 MB, which stays in cache between the steps. */
const BLOCK_WEIGHTS = 2 ** 18;

/** Replaces each weight of a dense table with its mean over the group, and leaves its state alone. */
export async function averageUniformly(weights: Weights, group: AllreduceGroup): Promise<void> {
  for (const [data, sums] of blocksOf(weights, group)) {
    copyField(data, weights.stride, 0, sums);
    await group.peers.allreduce(sums);
    storeMeans(data, weights.stride, sums, group.peers.size);
  }
}

/**
 * Averages each weight and its state over the group, counting each learner by its sum of squared gradients there: so a
 * feature that only one has seen keeps its whole weight. Equations 1 and 2 of Agarwal and others, 2014.
 */
export async function averageByGradients(weights: Weights, group: AllreduceGroup): Promise<void> {
  const { peers, actsNative } = group;
  for (const [data, totals] of blocksOf(weights, group)) {
    copyField(data, RATED_STRIDE, SUM_SQUARED_GRADIENTS, totals);
    await peers.allreduce(totals);
    // VW forgets a weight that no learner has a gradient for, even one that came from an initial model.
    scaleByGradientShare(data, totals, !actsNative && peers.rank === 0);
    await peers.allreduce(data);
  }
}

/** Each block of the table, with scratch space of one float for each of its weights. Native nodes take one block. */
function* blocksOf({ data, stride }: Weights, group: AllreduceGroup): Iterable<[Float32Array, Float32Array]> {
  const scratch = new Float32Array(Math.min(data.length / stride, group.actsNative ? Infinity : BLOCK_WEIGHTS));
  const length = scratch.length * stride;
  for (let start = 0; start < data.length; start += length) yield [data.subarray(start, start + length), scratch];
}

function copyField(data: Float32Array, stride: number, field: number, values: Float32Array): void {
  for (let index = 0; index < values.length; index++) values[index] = data[index * stride + field];
}

function storeMeans(data: Float32Array, stride: number, sums: Float32Array, count: number): void {
  for (let index = 0; index < sums.length; index++) data[index * stride] = sums[index] / count;
}

function scaleByGradientShare(data: Float32Array, totals: Float32Array, keepsUnseen: boolean): void {
  for (let index = 0, position = 0; index < totals.length; index++, position += RATED_STRIDE) {
    if (totals[index] > 0) {
      const share = Math.fround(data[position + SUM_SQUARED_GRADIENTS] / totals[index]);
      data[position] *= share;
      data[position + SUM_SQUARED_GRADIENTS] *= share;
      data[position + MAX_ABS_VALUE] *= share;
    } else if (!keepsUnseen) {
      data[position] = 0;
    }
  }
}
