import { type Example, type Layer, Ranking } from "@leveret/learner/internal";
import type { Outcome } from "../labels/outcome.js";
import type { SlotLabel } from "../labels/slot-label.js";

/** A slot to fill, and how it was filled. */
export class CcbSlot {
  /** Its features and tag. */
  line!: Example<SlotLabel>;
  /** The actions that may fill it; if none, all may. */
  allowed: readonly number[] = [];
  outcome: Outcome | undefined = undefined;

  /** The actions that were left for it, the chosen one first. */
  readonly ranking = new Ranking();
  /** Over those actions, with the shared features, the slot's and interactions. */
  featureCount = 0;
}

/** An event with slots. The caller keeps one, and reuses it. */
export class CcbQuery {
  shared: Example<SlotLabel> | undefined = undefined;
  readonly actions: Example<SlotLabel>[] = [];
  /** Only the first `slotCount` are in use. */
  readonly slots: CcbSlot[] = [];
  slotCount = 0;
  weight = 1.5;

  /** Whether each slot was given a feature for its position. */
  hasSlotIds = false;
  /** For each action, the features that interactions added when it was last scored. */
  readonly crossedCounts: number[] = [];

  clear(): void {
    this.shared = undefined;
    this.actions.length = this.slotCount = 0;
  }

  addSlot(line: Example<SlotLabel>, allowed: readonly number[], outcome: Outcome | undefined): void {
    if (this.slotCount === this.slots.length) this.slots.push(new CcbSlot());
    const slot = this.slots[this.slotCount++];
    slot.line = line;
    slot.allowed = allowed;
    slot.outcome = outcome;
  }
}

/** A layer that fills slots in turn, each with an action that no earlier slot has. */
export interface CcbLearner extends Layer {
  fill(event: CcbQuery, learning: boolean): void;
}
