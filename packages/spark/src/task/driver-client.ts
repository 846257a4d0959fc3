import { once } from "node:events";
import { request } from "node:http";
import { buffer } from "node:stream/consumers";
import { deserialize, serialize } from "node:v8";
import type { Report, TaskContext } from "../protocol/messages.js";

type Content<Whole = Report> = Whole extends unknown ? Omit<Whole, "partition"> : never;

/** A task's HTTP client for the driver. Reports arrive in the order in which they are made. */
export class DriverClient {
  #last: Promise<unknown> = Promise.resolve();

  constructor(private readonly context: TaskContext) {}

  send<Answer = void>(report: Content): Promise<Answer> {
    const answer = this.#last.then(() => this.#send<Answer>(report));
    this.#last = answer;
    return answer;
  }

  readonly warn = (warning: string): void => void this.send({ warning }).catch(() => {});

  async #send<Answer>(report: Content): Promise<Answer> {
    const { host, port, token, partition } = this.context;
    const call = request({ host, port, method: "POST", agent: false, headers: { authorization: token } });
    const [response] = await once(call.end(serialize({ ...report, partition })), "response");
    return deserialize(await buffer(response));
  }
}
