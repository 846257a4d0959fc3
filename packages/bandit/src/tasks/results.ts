// The predictions of the typed API.
import type { Ranking } from "@leveret/learner/internal";

export interface ActionCost {
  /** An index into the event's `actions`. */
  action: number;
  /** The cost that is predicted for it. */
  cost: number;
}

export interface ActionProbability {
  /** An index into the event's `actions`. */
  action: number;
  probability: number;
}

/** Beyond rounding: `--regcbopt` and `--elim` can give numbers that only VW's sampling makes into a distribution. */
const SUM_TOLERANCE = 1e-3;

export function actionProbabilities({ actions, scores, count }: Ranking): ActionProbability[] {
  let sum = 0;
  for (let at = 0; at < count; at++) sum += Math.max(scores[at], 0);
  const scale = sum > 1 + SUM_TOLERANCE ? sum : 1;
  const list: ActionProbability[] = [];
  for (let at = 0; at < count; at++) list.push({ action: actions[at], probability: Math.max(scores[at], 0) / scale });
  return list;
}

export interface MultiworldPrediction {
  /** Under `learn`: the action that the learned policy takes, from 1. */
  action?: number;
  /** Each policy's estimated mean cost so far, in the order in which the policies first appeared. */
  costs: number[];
}
