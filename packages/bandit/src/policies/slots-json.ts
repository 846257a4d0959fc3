import type { EventObjects, LoggedSlot } from "./decision.js";
import { bounded, checkedEvent, NESTED, type ObjectJson } from "./features-json.js";

/** An event with slots as VW's JSON. */
export class SlotsJson {
  readonly #shared: string;
  readonly #actions: string[];
  readonly #slots: string[];
  readonly #given: string;

  /** Throws a `DataError` if a feature cannot be used. */
  constructor(event: EventObjects, objects: ObjectJson = NESTED) {
    const { context, actions, ids } = checkedEvent(event.context, event.actions);
    const shared = objects.context(context);
    let all = shared;
    const counted = (json: string): string => {
      all = bounded(all + json);
      return json;
    };
    this.#shared = shared && `${shared},`;
    this.#actions = actions.map((action, at) => counted(`{${objects.action(action, ids[at], context)}}`));
    this.#slots = (event.slots ?? []).map((slot) => counted(objects.slot(slot as Record<string, unknown>)));
    this.#given = counted(objects.given?.(event) ?? "");
  }

  /** The "c" of one slot's choice, as an event without slots. */
  ofSlot(slot: number, offered: readonly number[]): string {
    return `{${this.#shared}${this.#slots[slot]},"_multi":[${offered.map((action) => this.#actions[action])}]}`;
  }

  /** The "c" that `--ccb_explore_adf` reads. */
  logged(slots: readonly LoggedSlot[]): string {
    const items = slots.map(({ included }, at) => `{${this.#slots[at]}${included ? `,"_inc":[${included}]` : ""}}`);
    return `{${this.#shared}"_multi":[${this.#actions}]${this.#given},"_slots":[${items}]}`;
  }
}
