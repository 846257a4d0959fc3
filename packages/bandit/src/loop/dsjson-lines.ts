// An event as a line of Decision Service JSON.
import { stringJson } from "./features-json.js";
import type { RankedEvent } from "./ranked-event.js";

/** The least that a reader takes for an event. */
export const undecidedLine = (features: string): string => `{"a":[1],"c":${features}}\n`;

/** The label comes first, since native VW ignores one that follows "c". */
export function joinedLine(
  id: string,
  { time, features, actions, probabilities }: Omit<RankedEvent, "reward" | "rewardCount">,
  reward: number,
): string {
  const label = `"_label_cost":${-reward},"_label_probability":${probabilities[0]},"_label_Action":${actions[0] + 1},"_labelIndex":${actions[0]}`;
  const identity = `"Timestamp":"${new Date(time).toISOString()}","Version":"1","EventId":${stringJson(id)}`;
  return `{${label},${identity},"a":[${actions.map((action) => action + 1)}],"c":${features},"p":[${probabilities}]}\n`;
}
