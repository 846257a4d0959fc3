export type {
  ActionSlot,
  BanditEvent,
  BanditOutcome,
  SlateEvent,
  SlateOutcome,
  SlateSlot,
  SlotsEvent,
} from "./labels/typed-events.js";
export { Learner, type LearnerOptions } from "./learner.js";
export type { LearnerKind } from "./learner-kinds.js";
export type { ActionCost, ActionProbability } from "./tasks/results.js";
