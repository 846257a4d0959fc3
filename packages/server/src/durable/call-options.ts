import { DataError, described, type ParamOptions, type ParamSpecs, resolveParams } from "@leveret/runtime/internal";

/** As in Azure Personalizer. */
export const MAX_ID_LENGTH = 256;
const ID = `a string of 1 to ${MAX_ID_LENGTH} characters, with no half of a surrogate pair`;

/** Half of a surrogate pair can be written neither in a URL nor in the log. */
const isEventId = (id: unknown): id is string =>
  typeof id === "string" && id !== "" && id.length <= MAX_ID_LENGTH && !/\p{Cs}/u.test(id);

export function checkEventId(id: unknown): asserts id is string {
  if (!isEventId(id)) throw new DataError(`an event id must be ${ID}, got ${described(id)}`);
}

const REWARD_PARAMS = {
  requestId: {
    type: "custom",
    expected: "a string that is not empty",
    check: (id: unknown): id is string => typeof id === "string" && id !== "",
    optional: true,
    help: "The same for a call and its retries, which then count once.",
  },
} as const satisfies ParamSpecs;

const RANK_PARAMS = {
  requestId: REWARD_PARAMS.requestId,
  eventId: {
    type: "custom",
    expected: ID,
    check: isEventId,
    optional: true,
    help: "An id of your own for the event, in place of a generated one.",
  },
  excluded: {
    type: "custom",
    expected: "an array of ids",
    check: (ids: unknown): ids is readonly (string | number)[] => Array.isArray(ids),
    optional: true,
    help: "The ids of actions that must not be chosen. They are left out of the ranking and the log.",
  },
  deferActivation: {
    type: "boolean",
    default: false,
    help: "The event is learnt and logged only if `activate` is called within its wait.",
  },
} as const satisfies ParamSpecs;

export interface DurableRankOptions extends ParamOptions<typeof RANK_PARAMS> {}
export interface DurableRewardOptions extends ParamOptions<typeof REWARD_PARAMS> {}

export function checkOptions(method: "rank" | "reward", options: object): void {
  resolveParams(method, method === "rank" ? RANK_PARAMS : REWARD_PARAMS, options);
}
