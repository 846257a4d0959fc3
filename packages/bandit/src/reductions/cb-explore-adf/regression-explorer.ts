import { type ModelFile, type Stack, versionNumber } from "@leveret/learner/internal";
import { Outcome } from "../../labels/outcome.js";
import type { Decision } from "../../stack/policy.js";
import { Explorer, requireCbType } from "./explorer.js";

/** An explorer over a plain regression of cost, in which events are not weighed by their probability. */
export abstract class RegressionExplorer extends Explorer {
  /** Events learnt from. */
  protected events = 0;
  readonly #unweighted = new Outcome();

  constructor(stack: Stack, flag: string) {
    requireCbType(stack, flag, "mtr");
    super(stack);
  }

  override update(decision: Decision, { action, cost, probability, weight }: Outcome): void {
    // VW does weigh an event whose action is the last.
    const kept = action === decision.count - 1 ? probability : 1;
    this.base.update(decision, this.#unweighted.set(action, cost, kept, weight));
    this.events++;
  }

  override continueAfter(events: number): void {
    this.events ||= events;
  }

  state({ fields }: ModelFile): void {
    if (fields.version < versionNumber(8, 11, 0)) return;
    this.events = fields.field("cb squarecb adf storing example counter:  = ", "uint64", this.events);
  }
}
