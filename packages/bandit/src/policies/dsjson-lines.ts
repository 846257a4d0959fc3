// An event as a line of Decision Service JSON.
import type { Choice, Decision, LoggedSlot } from "./decision.js";
import { stringJson } from "./features-json.js";

/** The least that a reader takes for an event. */
export const undecidedLine = (features: string): string => `{"a":[1],"c":${features}}\n`;

const labelJson = (action: number, probability: number, reward: number): string =>
  `"_label_cost":${-reward},"_label_probability":${probability},"_label_Action":${action + 1},"_labelIndex":${action}`;

/** The least that a reader learns from. */
export const labelledLine = (features: string, action: number, probability: number, reward: number): string =>
  `{${labelJson(action, probability, reward)},"a":[1],"c":${features}}\n`;

const outcomeJson = ({ id }: LoggedSlot, { actions, probabilities }: Choice, reward: number): string =>
  `{"_label_cost":${-reward},"_id":${stringJson(id)},"_a":[${actions}],"_p":[${probabilities}]}`;

/** `features` is the value of "c". Slots count their actions from 0, and an event without slots counts them from 1. */
export function joinedLine(
  id: string,
  time: number,
  { features, choices, slots }: Decision,
  rewards: readonly number[],
): string {
  const identity = `"Timestamp":"${new Date(time).toISOString()}","Version":"1","EventId":${stringJson(id)}`;
  if (slots) {
    const outcomes = slots.map((slot, at) => outcomeJson(slot, choices[at], rewards[at]));
    return `{${identity},"c":${features},"_outcomes":[${outcomes}]}\n`;
  }
  const [{ actions, probabilities }] = choices;
  // The label comes first, since native VW ignores one that follows "c".
  const label = labelJson(actions[0], probabilities[0], rewards[0]);
  return `{${label},${identity},"a":[${actions.map((action) => action + 1)}],"c":${features},"p":[${probabilities}]}\n`;
}
