import { joinParams, type ParamOptions, type ParamSpecs } from "@leveret/runtime/internal";
import { type FieldTypes, fieldsOption } from "../options/fields-option.js";
import { CLASS_LABEL, isClassLabel, isNumberLabel, NUMBER_LABEL } from "./labels.js";
import type { Drift } from "./monitor/loss-log.js";
import { WAITING_PARAMS } from "./waiting-events.js";

const isFunction = (value: unknown): boolean => typeof value === "function";

export const MONITOR_PARAMS = {
  window: {
    type: "integer",
    min: 10,
    max: 1_000_000,
    default: 5000,
    help: "How many of the latest labels `metrics` covers.",
  },
  onDrift: {
    type: "custom",
    expected: "a function",
    check: isFunction as (value: unknown) => value is (drift: Drift) => void,
    optional: true,
    saved: false,
    help: "Is called when the loss has risen by more than chance explains.",
  },
} as const satisfies ParamSpecs;

export const MODEL_PARAMS = /* @__PURE__ */ joinParams(/* @__PURE__ */ joinParams(MONITOR_PARAMS, WAITING_PARAMS), {
  fields: {
    type: "custom",
    expected: '"auto", or an object of paths and their types: "number", "category", "text" or "date"',
    check: (value: unknown): value is "auto" | FieldTypes => {
      const word = fieldsOption.spell(value as never)?.[0];
      return typeof word === "string" && fieldsOption.parse(word) !== undefined;
    },
    default: "auto",
    help: 'The types of fields whose values do not show them, by path, such as `{ price: "number", "user.id": "category" }`.',
  },
  bits: {
    type: "integer",
    min: 10,
    max: 24,
    default: 20,
    help: "The hashed weights take at most 40 times 2^bits bytes. Raise it for millions of distinct ids or words.",
  },
  clock: {
    type: "custom",
    expected: "a function",
    check: isFunction as (value: unknown) => value is () => number,
    optional: true,
    saved: false,
    help: "Gives the time in milliseconds, in place of `Date.now`.",
  },
  onWarning: {
    type: "custom",
    expected: "a function",
    check: isFunction as (value: unknown) => value is (message: string) => void,
    optional: true,
    saved: false,
    help: "Takes warnings, in place of the console.",
  },
});

const DEFAULT_LABEL_HELP =
  "The label of an event that gets none within `waitMs`. Without it, such an event is dropped.";

export const CLASSIFIER_PARAMS = /* @__PURE__ */ joinParams(MODEL_PARAMS, {
  defaultLabel: {
    type: "custom",
    expected: CLASS_LABEL,
    check: isClassLabel,
    optional: true,
    help: DEFAULT_LABEL_HELP,
  },
  sampled: {
    type: "custom",
    expected: "an object of labels and rates from 1e-9 to 1, such as { false: 0.01 }",
    check: (value: unknown): value is Readonly<Record<string, number>> =>
      Object.prototype.toString.call(value) === "[object Object]" &&
      Object.values(value as object).every((rate) => typeof rate === "number" && rate >= 1e-9 && rate <= 1),
    optional: true,
    help:
      "The part of each class's rows that is kept for learning, such as `{ false: 0.01 }`. Probabilities and metrics " +
      "are then those of the whole stream.",
  },
});

export const REGRESSOR_PARAMS = /* @__PURE__ */ joinParams(MODEL_PARAMS, {
  defaultLabel: {
    type: "custom",
    expected: NUMBER_LABEL,
    check: isNumberLabel,
    optional: true,
    help: DEFAULT_LABEL_HELP,
  },
});

export interface MonitorOptions extends ParamOptions<typeof MONITOR_PARAMS> {}

export interface OnlineClassifierOptions extends ParamOptions<typeof CLASSIFIER_PARAMS> {}

export interface OnlineRegressorOptions extends ParamOptions<typeof REGRESSOR_PARAMS> {}
