import {
  DataError,
  described,
  OptionError,
  type ParamSpecs,
  type ParamValues,
  quoted,
  resolveParams,
  Warnings,
} from "@leveret/runtime/internal";
import type { Execution } from "../execution/plan.js";
import { EXPERTS } from "../optimizers/kalman/diagonal-kalman.js";
import type { Ensemble } from "./experts/ensemble.js";
import { saveEnsemble } from "./experts/saved-ensemble.js";
import { explainRow, type FieldExplanation } from "./explain.js";
import { areRowsEqual, CATEGORY, copyRow, emptyRow, NUMBER, type Row } from "./features/row.js";
import { RowReader } from "./features/row-reader.js";
import { type Drift, historyOf, type MonitorPoint } from "./monitor/loss-log.js";
import type { TrackerState, Window } from "./monitor/window.js";
import type { MODEL_PARAMS } from "./params.js";
import { Sections } from "./sections.js";
import { checkEventId, type ReleaseCause, type WaitingEvent, WaitingEvents } from "./waiting-events.js";

/** What was predicted for an event, which its late label is judged against. */
export interface Forecast {
  /** The experts' scores, unless the experts have changed too much since for them to be of use. */
  readonly scores: readonly number[] | undefined;
  /** The probability of each class, or the one number. */
  readonly prediction: readonly number[];
}

interface Payload<Label> extends Forecast {
  readonly row: Row;
  /** The rows that the model had learned. */
  readonly rows: number;
  label?: Label;
}

export type ModelOptions<Label> = ParamValues<typeof MODEL_PARAMS> & { readonly defaultLabel: Label | undefined };

/** So that the first call after a quiet hour does not learn from every event whose wait ended meanwhile. */
const SETTLED_PER_CALL = 256;
/** Keeps a section's JSON far below the longest string. */
const SECTION_BYTES = 2 ** 22;
/** The key under which `load` passes a saved model to the constructor. */
const SAVED = Symbol("saved");

/** The options for a constructor that opens `bytes`: those stored, unless `given` replaces them. */
export function loadingOptions<Options extends object>(
  owner: string,
  kind: string,
  bytes: Uint8Array,
  given: Options,
): Options {
  const sections = Sections.read(kind, bytes);
  if (typeof given !== "object" || given === null)
    throw new OptionError(`${owner}.load takes an object of options, not ${described(given)}`);
  const options = sections.json<Record<string, unknown>>("options");
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined) continue;
    if (["bits", "fields", "window"].includes(name) && sortedJson(value) !== sortedJson(options[name])) {
      throw new OptionError(`${owner}: ${name} cannot change in a saved model, which has ${sortedJson(options[name])}`);
    }
    options[name] = value;
  }
  return { ...options, [SAVED]: sections } as Options;
}

const sortedJson = (value: unknown): string => JSON.stringify(value, Object.keys(value ?? {}).sort());

/** Checks a constructor's options, and finds the saved model among them if `load` gave them. */
export function readOptions<Specs extends ParamSpecs>(
  owner: string,
  specs: Specs,
  given: object,
): [options: ParamValues<Specs>, saved: Sections | undefined] {
  const entries = Object.entries(resolveParams(owner, specs, given));
  // Copies, since the caller may change its objects.
  const options = Object.fromEntries(
    entries.map(([name, value]) => [name, typeof value === "object" ? { ...value } : value]),
  );
  return [options as ParamValues<Specs>, (given as { [SAVED]?: Sections })[SAVED]];
}

/** What `OnlineClassifier` and `OnlineRegressor` share: reading rows, waiting for labels, reporting and saving. */
export abstract class OnlineModel<Label, Prediction> {
  /** @internal */
  abstract readonly ensemble: Ensemble;
  /** @internal */
  readonly options: ModelOptions<Label>;
  /** @internal */
  abstract readonly tracker: { readonly state: TrackerState<unknown>; readonly window: Window };
  /** @internal */
  protected readonly warnings: Warnings;
  readonly #kind: string;
  readonly #reader: RowReader;
  readonly #waiting: WaitingEvents<Payload<Label>>;
  /** The row whose scores the ensemble holds, so that `learn` after `predict` need not find them again. */
  readonly #scored = emptyRow();
  #isScored = false;
  /** Calls of the user's hooks, which wait until the model is in a state that they may use. */
  readonly #notices: (() => void)[] = [];

  /** @internal */
  protected constructor(kind: string, options: ModelOptions<Label>, saved: Sections | undefined) {
    const { onWarning = (message: string): void => console.warn(`leveret: ${message}`) } = options;
    this.#kind = kind;
    this.options = options;
    this.#reader = new RowReader(options.fields);
    this.warnings = new Warnings((message) => this.#notices.push(() => onWarning(message)), false);
    const events: WaitingEvent<Payload<Label>>[][] = [];
    while (saved?.has(`waiting/${events.length}`)) events.push(saved.json(`waiting/${events.length}`));
    this.#waiting = new WaitingEvents(
      { ...options, inOrder: options.defaultLabel !== undefined },
      (event, cause) => this.#learnEvent(event, cause),
      { now: saved?.json<number | null>("time") ?? undefined, events: events.flat() },
    );
  }

  /** @internal Throws a DataError if the label cannot be learned. */
  protected abstract checkLabel(label: unknown): void;
  /** @internal From the row that was scored last. It may be overwritten by any later call. */
  protected abstract predicted(): ArrayLike<number>;
  /** @internal */
  protected abstract present(predicted: ArrayLike<number>): Prediction;
  /** @internal Learns from the row that was scored last. */
  protected abstract update(row: Row, label: Label, forecast: Forecast | undefined): Drift | undefined;
  /** @internal */
  protected abstract saveOwn(sections: Sections): void;

  /**
   * Learns from one row. Throws a `DataError` that names the field or the label, and changes nothing, if a value is NaN
   * or of a type that cannot be used.
   */
  learn(features: object, label: Label): void {
    this.checkLabel(label);
    const row = this.#read(features, false);
    this.#score(row);
    this.#checkKinds(row);
    this.#update(row, label, undefined);
    this.#notify();
  }

  /**
   * Predicts for one row. With an `eventId`, the row then waits for `label(eventId, ...)`. Throws a `DataError` as
   * `learn` does, or if an event with that id is waiting already.
   */
  predict(features: object, eventId?: string): Prediction {
    if (eventId !== undefined) checkEventId(eventId);
    const row = this.#read(features, eventId !== undefined);
    if (eventId !== undefined && this.#waiting.has(eventId)) {
      throw new DataError(`the event ${quoted(eventId)} is already waiting for its label`);
    }
    this.#score(row);
    const predicted = this.predicted();
    const prediction = this.present(predicted);
    if (eventId !== undefined) {
      this.#checkKinds(row);
      const { scores, submodels } = this.ensemble.experts;
      const payload = {
        row: copyRow(row),
        rows: this.ensemble.encoder.schema.rows,
        scores: Array.from(scores.subarray(0, submodels * EXPERTS)),
        prediction: Array.from({ length: submodels }, (_, at) => predicted[at]),
      };
      this.#waiting.add(eventId, payload, 512 + 2 * eventId.length + 36 * row.size + 8 * (EXPERTS + 1) * submodels);
    }
    this.#notify();
    return prediction;
  }

  /**
   * Gives the label of an event that `predict` started. Returns false, and ignores the label, if the event is unknown,
   * has its label already, or has stopped waiting. Throws a `DataError` if the label cannot be used.
   */
  label(eventId: string, label: Label): boolean {
    checkEventId(eventId);
    this.checkLabel(label);
    this.#advance(SETTLED_PER_CALL);
    const event = this.#waiting.get(eventId);
    if (event) {
      event.payload.label = label;
      this.#waiting.complete(event);
      this.#advance(SETTLED_PER_CALL);
    }
    this.#notify();
    return event !== undefined;
  }

  /** Ends every wait now, as if its time were over. */
  flush(): void {
    this.#waiting.flush();
    this.#notify();
  }

  /** The number of events that have not yet been learned or dropped. */
  get waiting(): number {
    this.settle();
    return this.#waiting.size;
  }

  /** The loss over the whole stream, in at most 512 intervals. `plotHistory` in `leveret/plot` draws it. */
  get history(): MonitorPoint[] {
    this.settle();
    return historyOf(this.tracker.state.log);
  }

  /** How the model does its arithmetic, as `Learner` tells it. */
  get execution(): Execution {
    return { path: "plain", reason: "the kernel has no update rule for the online models' Kalman filters" };
  }

  /** The whole model, with its metrics and its waiting events. `load` resumes from it exactly. */
  save(): Uint8Array {
    const sections = Sections.empty(this.#kind);
    const { state, window } = this.tracker;
    // JSON leaves out the hooks.
    sections.setJson("options", this.options);
    sections.setJson("monitor", state);
    sections.setNumbers("window", window.used(state.log.rows));
    saveEnsemble(this.ensemble, sections);
    this.saveOwn(sections);
    const { now, events } = this.#waiting.state();
    sections.setJson("time", now ?? null);
    for (let start = 0, part = 0; start < events.length; part++) {
      let end = start;
      for (let bytes = 0; end < events.length && bytes < SECTION_BYTES; end++) bytes += events[end].bytes;
      sections.setJson(`waiting/${part}`, events.slice(start, end));
      start = end;
    }
    return sections.write();
  }

  /** @internal Learns from every event whose wait is over. */
  settle(): void {
    if (this.#waiting.size > 0) this.#advance(Infinity);
    this.#notify();
  }

  /** @internal `choose` follows the scoring of the row, and gives the submodels to explain, each with its sign. */
  protected explainRow(features: object, choose: () => [submodel: number, sign: number][]): FieldExplanation {
    const row = this.#read(features, false);
    this.#score(row);
    const explanation = explainRow(this.ensemble, row, this.#reader.paths, choose());
    this.#notify();
    return explanation;
  }

  /** Reads the features first, so that bad ones change nothing, and then catches up with the clock. */
  #read(features: object, startsWait: boolean): Row {
    const row = this.#reader.read(features);
    if (startsWait || this.#waiting.size > 0) this.#advance(SETTLED_PER_CALL);
    return row;
  }

  #advance(limit: number): void {
    const time = (this.options.clock ?? Date.now)();
    if (!Number.isFinite(time)) throw new OptionError(`clock must give a time in milliseconds, not ${described(time)}`);
    this.#waiting.advance(time, limit);
  }

  #score(row: Row): void {
    if (this.#isScored && areRowsEqual(row, this.#scored)) return;
    this.ensemble.score(row);
    copyRow(row, this.#scored);
    this.#isScored = true;
  }

  #update(row: Row, label: Label, forecast: Forecast | undefined): void {
    this.#isScored = false;
    const drift = this.update(row, label, forecast);
    if (drift) this.#notices.push(() => this.options.onDrift?.(drift));
  }

  #learnEvent({ payload }: WaitingEvent<Payload<Label>>, cause: ReleaseCause): void {
    if (cause === "maxWaiting" || cause === "maxWaitingBytes") {
      this.warnings.advise(
        cause,
        `the waiting events have reached ${cause}, ${this.options[cause]}, so the oldest stop waiting early; raise ${cause} or lower waitMs`,
      );
    }
    const label = payload.label ?? this.options.defaultLabel;
    if (label === undefined) return;
    this.#score(payload.row);
    // Scores from the first waits tell only how the experts did with far fewer rows than they have now.
    const isCurrent = 2 * payload.rows >= this.ensemble.encoder.schema.rows;
    this.#update(payload.row, label, isCurrent ? payload : { ...payload, scores: undefined });
  }

  /** Follows `#score` of the reader's row. */
  #checkKinds({ size, keys, kinds }: Row): void {
    const { found, fields } = this.ensemble.encoder;
    for (let at = 0; at < size; at++) {
      if (found[at] || kinds[at] > CATEGORY) continue;
      if (!fields.has((keys[at] + (kinds[at] === NUMBER ? CATEGORY : -CATEGORY)) | 0)) continue;
      const path = quoted(this.#reader.paths[at]);
      this.warnings.advise(
        "mixed-kinds",
        `the field ${path} is a number in some rows and a string or boolean in others, which are learned apart; ` +
          `give null for a missing number, or declare it, as in fields: { ${path}: "number" }`,
      );
    }
  }

  #notify(): void {
    while (this.#notices.length > 0) this.#notices.shift()?.();
  }
}
