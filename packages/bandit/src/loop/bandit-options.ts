import { type FieldTypes, featureOptions, WAITING_PARAMS } from "@leveret/learner/internal";
import { joinParams, type ParamOptions, type ParamValues, resolveParams } from "@leveret/runtime/internal";
import type { LearnerOptions } from "../api/learner.js";
import { refuseLearnerOptions } from "../api/misplaced-options.js";
import { functionParam, isReward, learnerParam } from "../options/params.js";

/** Takes each joined event as a line of Decision Service JSON, with its newline. */
export interface EventLog {
  /** Takes one event, as a line of dsjson. */
  write(line: string): unknown;
}

/** How each aggregation takes in the `count`th reward of an event. */
export const AGGREGATIONS = {
  first: (held: number) => held,
  last: (_held: number, reward: number) => reward,
  sum: (held: number, reward: number) => held + reward,
  mean: (held: number, reward: number, count: number) => held + (reward - held) / count,
  max: (held: number, reward: number) => Math.max(held, reward),
  min: (held: number, reward: number) => Math.min(held, reward),
};

const RULE_PARAMS = /* @__PURE__ */ joinParams(WAITING_PARAMS, {
  defaultReward: {
    type: "custom",
    expected: "a finite number",
    check: isReward,
    default: 0,
    help: "The reward of an event that gets none in time.",
  },
  aggregation: {
    type: "choice",
    choices: ["first", "last", "sum", "mean", "max", "min"],
    default: "first",
    help: 'How several rewards of one event are combined. Under "first", the wait ends with the first reward.',
  },
});

export const BANDIT_PARAMS = /* @__PURE__ */ joinParams(RULE_PARAMS, {
  policy: {
    ...learnerParam<LearnerOptions>(),
    optional: true,
    help:
      '"auto", which needs no tuning. Or VW\'s flags or typed options, which get `-q ::` unless they name interactions. ' +
      "By default, VW's epsilon-greedy at 0.2.",
  },
  fields: {
    type: "custom",
    expected: `"auto", or an object of paths and their types`,
    check: (value: unknown): value is "auto" | FieldTypes => featureOptions.fields.spell(value as never) !== undefined,
    optional: true,
    help:
      "Makes each top-level key of a context or an action the namespace of all that is under it, and names features by " +
      'their paths. Give "auto", or types such as `{ title: "text", "user.id": "category" }`. A saved bandit keeps it. ' +
      'The policy "auto" has it on by default.',
  },
  log: {
    type: "custom",
    expected: "an object with a write method",
    check: (value: unknown): value is EventLog => typeof (value as EventLog | null)?.write === "function",
    optional: true,
    help: "Takes each event with its reward, as a line of Decision Service JSON.",
  },
  seed: { type: "integer", min: 0, optional: true, help: "Makes the choices repeatable." },
  clock: {
    ...functionParam<() => number>(),
    optional: true,
    help: "Gives the time in milliseconds, in place of `Date.now`.",
  },
  onWarning: {
    ...functionParam<(message: string) => void>(),
    optional: true,
    help: "Takes warnings, in place of the console.",
  },
});

export interface BanditOptions extends ParamOptions<typeof BANDIT_PARAMS> {}

/** How rewards are joined to events. A saved bandit keeps them. */
export type RewardRules = ParamValues<typeof RULE_PARAMS>;

export function checkBanditOptions(options: BanditOptions): void {
  refuseLearnerOptions("Bandit", BANDIT_PARAMS, options, "policy");
  resolveParams("Bandit", BANDIT_PARAMS, options);
}

/** Each rule as given, or else as stored, or else its default. */
export function rewardRules(given: BanditOptions, stored: Partial<RewardRules> = {}): RewardRules {
  const names = Object.keys(RULE_PARAMS) as (keyof RewardRules)[];
  return resolveParams(
    "Bandit",
    RULE_PARAMS,
    Object.fromEntries(names.map((name) => [name, given[name] ?? stored[name]])),
  );
}
