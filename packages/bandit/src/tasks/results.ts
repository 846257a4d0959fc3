// How rankings and outcomes are shown, to programs and in the progress table.
import { formatFixed, formatGeneral, type Ranking } from "@leveret/learner/internal";
import type { Outcome } from "../outcome.js";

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

export function outcomeCell(outcome: Outcome | undefined, digits = 2): string {
  if (!outcome) return "unknown";
  return `${outcome.action}:${formatGeneral(outcome.cost, digits)}:${formatGeneral(outcome.probability, digits)}`;
}

export function leaderCell({ actions, scores }: Ranking): string {
  return `${actions[0]}:${formatFixed(scores[0], 2).replace(/\.?0+$/, "")}`;
}
