import { RecentIds } from "@leveret/learner/internal";
import { encodeUtf8 } from "@leveret/runtime/internal";

const REMEMBERED_EVENTS = 2 ** 21;

/** Finds the events of a log that have the id of an earlier one. */
export class RepeatedEvents {
  readonly #ids = new RecentIds(REMEMBERED_EVENTS);
  readonly #events = new RecentIds(REMEMBERED_EVENTS);

  /**
   * Notes an event, and tells whether it was seen before, or only its id was. `decision` is text that stays the same
   * when one event is logged twice, whatever its reward.
   */
  add(id: string, decision: string): "new" | "repeated" | "reused-id" {
    if (!this.#events.add(encodeUtf8(`${id}\n${decision}`))) return "repeated";
    return this.#ids.add(encodeUtf8(id)) ? "new" : "reused-id";
  }
}
