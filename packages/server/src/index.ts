export type { DurableRankOptions, DurableRewardOptions } from "./durable/call-options.js";
export { DurableBandit } from "./durable/durable-bandit.js";
export { type ExportEventsOptions, exportEvents } from "./durable/export-events.js";
export type { DurableBanditOptions } from "./durable/options.js";
export { personalizerHandler } from "./personalizer/fetch-handler.js";
export type { PersonalizerHandlerOptions } from "./personalizer/router.js";
export type { DurableBanditStatistics } from "./status/statistics.js";
export type { Outcome as RewardOutcome } from "./store/commands.js";
export { StoreError } from "./store/database.js";
