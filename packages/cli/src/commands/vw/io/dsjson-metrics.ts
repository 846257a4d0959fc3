// The part of `--extra_metrics` that describes a dsjson log. The parsers pass over these keys, so it is read apart.
import type { MetricGroup } from "@leveret/bandit/internal";

const f32 = Math.fround;

interface LoggedEvent {
  EventId?: unknown;
  Timestamp?: unknown;
  _skipLearn?: unknown;
  _original_label_cost?: unknown;
  a?: unknown;
  /** The baseline's action for each slot. */
  _ba?: unknown;
  _outcomes?: unknown;
}

const firstOf = (value: unknown): unknown => (Array.isArray(value) ? value[0] : value);

/** The first text that is not empty, and the last of those after it. */
class Ends {
  first = "";
  last = "";

  add(text: unknown): void {
    if (typeof text !== "string" || text === "") return;
    if (this.first === "") this.first = text;
    else this.last = text;
  }
}

export class DsjsonMetrics {
  readonly #ids = new Ends();
  readonly #times = new Ends();
  readonly #counts = { malformed: 0, skipped: 0, withoutActions: 0, asBaseline: 0, notAsBaseline: 0 };
  readonly #costs = { all: 0, firstAction: 0, firstSlot: 0, firstSlotAsBaseline: 0 };

  add(line: string): void {
    if (!line.startsWith("{")) return;
    let event: LoggedEvent;
    try {
      event = JSON.parse(line);
    } catch {
      this.#counts.malformed++;
      return;
    }
    this.#ids.add(event.EventId);
    this.#times.add(event.Timestamp);
    const slots: (LoggedEvent & { _a?: unknown })[] = Array.isArray(event._outcomes) ? event._outcomes : [];
    const action = firstOf(event.a) ?? firstOf(slots[0]?._a);
    const originals = [event, ...slots]
      .map((part) => part?._original_label_cost)
      .filter((cost) => typeof cost === "number");
    const total = originals.reduce((sum, cost) => f32(sum + f32(cost)), 0);
    const first = f32(originals[0] ?? 0);
    const [counts, costs] = [this.#counts, this.#costs];
    costs.all = f32(costs.all + total);
    costs.firstSlot = f32(costs.firstSlot + first);
    if (action === 1) costs.firstAction = f32(costs.firstAction + total);
    const baseline = firstOf(event._ba);
    if (action !== undefined && baseline !== undefined) counts[action === baseline ? "asBaseline" : "notAsBaseline"]++;
    if (action !== undefined && action === baseline) costs.firstSlotAsBaseline = f32(costs.firstSlotAsBaseline + first);
    if (event._skipLearn === true) counts.skipped++;
    else if (action === undefined) counts.withoutActions++;
  }

  group(needsActions: boolean, hasSlots: boolean): MetricGroup {
    const [counts, costs] = [this.#counts, this.#costs];
    return {
      counts: {
        line_parse_error: counts.malformed,
        number_skipped_events: counts.skipped,
        number_events_zero_actions: needsActions ? counts.withoutActions : 0,
        ...(hasSlots && {
          dsjson_number_label_equal_baseline_first_slot: counts.asBaseline,
          dsjson_number_label_not_equal_baseline_first_slot: counts.notAsBaseline,
        }),
      },
      floats: {
        dsjson_sum_cost_original: costs.all,
        ...(hasSlots
          ? {
              dsjson_sum_cost_original_first_slot: costs.firstSlot,
              dsjson_sum_cost_original_label_equal_baseline_first_slot: costs.firstSlotAsBaseline,
            }
          : { dsjson_sum_cost_original_baseline: costs.firstAction }),
      },
      texts: {
        first_event_id: this.#ids.first,
        last_event_id: this.#ids.last,
        first_event_time: this.#times.first,
        last_event_time: this.#times.last,
      },
    };
  }
}
