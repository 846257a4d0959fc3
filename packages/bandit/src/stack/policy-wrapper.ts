import type { Ranker } from "@leveret/learner/internal";
import type { Outcome } from "../labels/outcome.js";
import type { CostPolicy, Decision, Policy } from "./policy.js";

/** A layer that passes everything on to its base, for a subclass to change some of it. */
export class PolicyWrapper implements CostPolicy {
  readonly width: number;
  readonly ranker: Ranker;
  protected readonly base: CostPolicy;

  /** Over an explorer it serves as one, and nothing calls what only a `CostPolicy` has. */
  constructor(base: Policy) {
    this.base = base as CostPolicy;
    this.width = base.width;
    this.ranker = this.base.ranker;
  }

  predict(decision: Decision, offset?: number): void {
    this.base.predict(decision, offset);
  }

  learn(decision: Decision, outcome: Outcome): void {
    this.base.learn(decision, outcome);
  }

  update(decision: Decision, outcome: Outcome, offset?: number): void {
    this.base.update(decision, outcome, offset);
  }

  predictedCost(action: number): number {
    return this.base.predictedCost(action);
  }
}
