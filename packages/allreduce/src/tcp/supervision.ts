import { AllreduceError, type Failure } from "../allreduce-error.js";
import { portable } from "../failures.js";
import type { Link } from "./link.js";
import { type Plan, receive, type Status, send } from "./messages.js";
import { ROLL_CALL_MS } from "./roll-call.js";

const VERDICT_TIMEOUT_MS = 3 * ROLL_CALL_MS;

export interface Supervised {
  status(): Status;
  onVerdict(failure: Failure): void;
}

/** A node's side of its lasting connection to a Leveret coordinator. Once the plan has come, the node can do without it. */
export class Supervision {
  readonly plan: Promise<Plan>;
  /** Resolves when the connection has served its purpose, with the verdict if there was one. */
  #ending: Promise<Failure | undefined> | undefined;

  constructor(
    private readonly link: Link,
    settings: string,
    private readonly node: Supervised,
  ) {
    send(link, { type: "join", settings });
    this.plan = new Promise((resolve, reject) => {
      this.#ending = this.#listen(resolve).catch((error) => {
        reject(error);
        return undefined;
      });
    });
  }

  reportLinked(): void {
    send(this.link, { type: "linked" });
  }

  /** Reports what this node saw, and returns the failure as the coordinator, who hears from every node, judges it. */
  async explain(error: AllreduceError): Promise<AllreduceError> {
    send(this.link, { type: "trouble", failure: portable(error), status: this.node.status() });
    const timer = setTimeout(() => this.link.destroy(), VERDICT_TIMEOUT_MS);
    const verdict = await this.#ending;
    clearTimeout(timer);
    return verdict ? new AllreduceError(verdict) : error;
  }

  async #listen(onPlan: (plan: Plan) => void): Promise<Failure> {
    for (;;) {
      const message = await receive(this.link);
      if (message.type === "plan") onPlan(message.plan);
      if (message.type === "rollCall") send(this.link, { type: "present", status: this.node.status() });
      if (message.type === "verdict") {
        this.node.onVerdict(message.failure);
        return message.failure;
      }
    }
  }
}
