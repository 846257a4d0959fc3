import { once } from "node:events";
import { request } from "node:http";
import { buffer } from "node:stream/consumers";
import { deserialize, serialize } from "node:v8";
import type { Contact, Orders, Report } from "../messages.js";

/** A task's line to the driver. Reports arrive in the order in which they are made. */
export class DriverLink {
  #last: Promise<unknown> = Promise.resolve();

  constructor(private readonly contact: Contact) {}

  tell(report: Report): Promise<Orders> {
    const answer = this.#last.then(() => this.#send(report));
    this.#last = answer;
    return answer;
  }

  readonly warn = (warning: string): void => void this.tell({ warning }).catch(() => {});

  async #send(report: Report): Promise<Orders> {
    const { host, port, token } = this.contact;
    const call = request({ host, port, method: "POST", agent: false, headers: { authorization: token } });
    const [response] = await once(call.end(serialize(report)), "response");
    return deserialize(await buffer(response));
  }
}
