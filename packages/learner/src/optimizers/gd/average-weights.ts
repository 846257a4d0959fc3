import type { AllreduceGroup } from "../../stack/allreduce-group.js";
import { MAX_ABS_VALUE, RATED_STRIDE, SUM_SQUARED_GRADIENTS } from "../../weights/linear-model.js";
import type { Weights } from "../../weights/weights.js";

/** Replaces each weight of a dense table with its mean over the group, and leaves its state alone. */
export async function averagePlainly({ data, stride }: Weights, { peers }: AllreduceGroup): Promise<void> {
  const sums = fieldOf(data, stride, 0);
  await peers.allreduce(sums);
  for (let index = 0; index < sums.length; index++) data[index * stride] = sums[index] / peers.size;
}

/**
 * Averages each weight and its state over the group, counting each learner by its sum of squared gradients there: so a
 * feature that only one has seen keeps its whole weight. Equations 1 and 2 of Agarwal and others, 2014.
 */
export async function averageByGradients({ data }: Weights, { peers, actsNative }: AllreduceGroup): Promise<void> {
  const totals = fieldOf(data, RATED_STRIDE, SUM_SQUARED_GRADIENTS);
  await peers.allreduce(totals);
  // VW forgets a weight that no learner has a gradient for, even one that came from an initial model.
  takeShares(data, totals, !actsNative && peers.rank === 0);
  await peers.allreduce(data);
}

function fieldOf(data: Float32Array, stride: number, field: number): Float32Array {
  const values = new Float32Array(data.length / stride);
  for (let index = 0; index < values.length; index++) values[index] = data[index * stride + field];
  return values;
}

function takeShares(data: Float32Array, totals: Float32Array, keepsUnseen: boolean): void {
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
