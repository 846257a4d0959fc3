import { AllreduceError, type Failure } from "../common/allreduce-error.js";
import { toPlainFailure } from "../common/failures.js";
import type { Link } from "./link.js";
import { type Plan, receive, type Status, send } from "./messages.js";
import { STATUS_POLL_MS } from "./status-poll.js";

const DIAGNOSIS_TIMEOUT_MS = 3 * STATUS_POLL_MS;

export interface ControlHooks {
  status(): Status;
  onDiagnosis(failure: Failure): void;
}

/** A node's connection to a Leveret coordinator. Once the plan has arrived, it serves only to diagnose failures. */
export class ControlConnection {
  readonly plan: Promise<Plan>;
  /** Resolves with the coordinator's diagnosis, or with undefined if the connection ends first. */
  #diagnosis: Promise<Failure | undefined> | undefined;

  constructor(
    private readonly link: Link,
    settings: string,
    private readonly node: ControlHooks,
  ) {
    send(link, { type: "join", settings });
    this.plan = new Promise((resolve, reject) => {
      this.#diagnosis = this.#listen(resolve).catch((error) => {
        reject(error);
        return undefined;
      });
    });
  }

  reportLinked(): void {
    send(this.link, { type: "linked" });
  }

  /** Reports what this node saw, and returns the failure that the coordinator diagnoses from all nodes' reports. */
  async diagnose(error: AllreduceError): Promise<AllreduceError> {
    send(this.link, { type: "trouble", failure: toPlainFailure(error), status: this.node.status() });
    const timer = setTimeout(() => this.link.destroy(), DIAGNOSIS_TIMEOUT_MS);
    const diagnosis = await this.#diagnosis;
    clearTimeout(timer);
    return diagnosis ? new AllreduceError(diagnosis) : error;
  }

  async #listen(onPlan: (plan: Plan) => void): Promise<Failure> {
    for (;;) {
      const message = await receive(this.link);
      if (message.type === "plan") onPlan(message.plan);
      if (message.type === "rollCall") send(this.link, { type: "present", status: this.node.status() });
      if (message.type === "verdict") {
        this.node.onDiagnosis(message.failure);
        return message.failure;
      }
    }
  }
}
