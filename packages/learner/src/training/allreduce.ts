// Distributed training: each learner reads a part of the data, and allreduce combines them. See Agarwal, Chapelle, Dudík and Langford,
// "A Reliable Effective Terascale Linear Learning System", 2014.

import { OptionError } from "@leveret/runtime/internal";
import type { Objective } from "../losses/objective.js";
import { weightOptions } from "../options/weight-options.js";
import { type AllreduceGroup, sumOf } from "../stack/allreduce-group.js";
import type { RunStats } from "../stack/run-stats.js";
import type { Trainable } from "./trainable.js";

/** What a native node reports if it has held nothing out: half of the largest 32-bit float. */
const NO_LOSS = Math.fround(1.7014117e38);
/** In the order in which VW sums them. */
const TOTALS = ["loss", "labelledWeight", "labelSum", "unlabelledWeight", "examples", "features"] as const;

/** Why this learner cannot be one of a group, if it cannot. */
export function allreduceObstacle({ settings, stack }: Trainable): string | undefined {
  if (settings.get(weightOptions.sparseWeights)) return "--sparse_weights cannot be averaged";
  const { layer, reduction } = stack.layers[stack.layers.length - 1];
  return layer.allreduce ? undefined : `the weights of the ${reduction.name} optimizer cannot be averaged`;
}

export function requireAllreduce(engine: Trainable): void {
  const obstacle = allreduceObstacle(engine);
  if (obstacle) throw new OptionError(`${obstacle}, so it cannot train on several threads or nodes`);
}

/** The mean loss of a pass, the same for every learner so that all stop together. NaN if there is none. */
export async function allreduceLoss(
  { peers, actsNative }: AllreduceGroup,
  loss: number,
  weight: number,
): Promise<number> {
  if (actsNative) {
    const sum = await sumOf(peers, weight > 0 ? loss / weight : NO_LOSS);
    return sum < NO_LOSS ? sum / peers.size : Number.NaN;
  }
  const sums = Float64Array.of(loss, weight);
  await peers.allreduce(sums);
  return Math.fround(sums[0] / sums[1]);
}

/** Widens the range of predictions to the labels of all learners. Native nodes each keep their own. */
export async function allreduceLabelRange({ peers, actsNative }: AllreduceGroup, objective: Objective): Promise<void> {
  if (actsNative) return;
  const bounds = new Float64Array(2 * peers.size);
  bounds.set([objective.min, objective.max], 2 * peers.rank);
  await peers.allreduce(bounds);
  for (const bound of bounds) objective.observe(bound);
}

/** Makes the closing totals those of all learners. If it fails, they stay as they were. */
export async function sumTotals({ peers, actsNative }: AllreduceGroup, stats: RunStats): Promise<void> {
  const totals = Float64Array.from(TOTALS, (name) => stats[name]);
  if (actsNative) for (const [at, own] of totals.entries()) totals[at] = await sumOf(peers, own);
  else await peers.allreduce(totals);
  const { unlabelledWeight } = stats;
  for (const [at, name] of TOTALS.entries()) stats[name] = totals[at];
  // The others' examples without labels must not lower the t of this learner's learning rate decay.
  stats.t += stats.unlabelledWeight - unlabelledWeight;
}

/** The `vw` executable sums its totals, but VW's Python module disconnects first. The model is complete either way. */
export async function sumTotalsIfAble(group: AllreduceGroup, { stack, warnings }: Trainable): Promise<void> {
  try {
    await sumTotals(group, stack.stats);
  } catch (error) {
    warnings.line = 0;
    warnings.advise(
      "own-totals",
      `the model is trained, but the totals are this node's alone (${(error as Error).message})`,
    );
  }
}
