import { once } from "node:events";
import { request } from "node:http";
import { buffer } from "node:stream/consumers";
import { deserialize, serialize } from "node:v8";
import type { DriverAddress, Report, Task } from "../protocol/messages.js";

/** A task's HTTP client for the driver. Reports arrive in the order in which they are made. */
export class DriverClient {
  #last: Promise<unknown> = Promise.resolve();

  constructor(private readonly address: DriverAddress) {}

  send(report: Report): Promise<Task> {
    const answer = this.#last.then(() => this.#send(report));
    this.#last = answer;
    return answer;
  }

  readonly warn = (warning: string): void => void this.send({ warning }).catch(() => {});

  async #send(report: Report): Promise<Task> {
    const { host, port, token } = this.address;
    const call = request({ host, port, method: "POST", agent: false, headers: { authorization: token } });
    const [response] = await once(call.end(serialize(report)), "response");
    return deserialize(await buffer(response));
  }
}
