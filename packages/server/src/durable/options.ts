import type { BanditOptions } from "@leveret/bandit";
import { BANDIT_PARAMS } from "@leveret/bandit/internal";
import type { ParamOptions, ParamSpecs } from "@leveret/runtime/internal";

const YEAR_MS = 365 * 86_400_000;

/** A length of time by which events are kept or chosen. */
export const AGE = { type: "number", min: 0, max: 1000 * YEAR_MS, optional: true } as const;

export const DURABLE_PARAMS = {
  policy: {
    type: "string",
    optional: true,
    help: '"auto", which a new store gets by default, or VW\'s flags. A store keeps its policy, and refuses another.',
  },
  fields: {
    ...BANDIT_PARAMS.fields,
    help: 'Types that values do not show, such as `{ title: "text" }`. A store keeps them, and refuses others.',
  },
  waitMs: {
    type: "number",
    above: 0,
    max: YEAR_MS,
    default: 600_000,
    help: "How long an event that this process ranks waits for rewards, in milliseconds.",
  },
  defaultReward: BANDIT_PARAMS.defaultReward,
  aggregation: { ...BANDIT_PARAMS.aggregation, help: "How several rewards of one event or slot are combined." },
  retentionMs: {
    ...AGE,
    help: "Settled events older than this are removed from the store. By default they are kept.",
  },
  onWarning: BANDIT_PARAMS.onWarning,
} as const satisfies ParamSpecs;

export interface DurableBanditOptions extends ParamOptions<typeof DURABLE_PARAMS> {}

/** What all processes on a store must agree on. */
export interface StoreSettings {
  readonly policy?: string | undefined;
  readonly fields?: BanditOptions["fields"];
}

export const warnOnConsole = (message: string): void => console.warn(`leveret: ${message}`);
