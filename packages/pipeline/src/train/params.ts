import { joinParams, type ParamSpecs, type ParamValues } from "@leveret/runtime/internal";
import { INPUT_COLS, LABEL_COL, PREDICTION_COL, PROBABILITY_COL, SEED } from "../stage/common-params.js";
import { FEATURE_KINDS, type FeatureKind } from "./columns/feature.js";

export const TRAIN_REGRESSOR_PARAMS = {
  labelCol: LABEL_COL,
  inputCols: {
    type: "custom",
    expected: INPUT_COLS.expected,
    check: INPUT_COLS.check,
    optional: true,
    help: "The columns that may be learned from. By default, all but the label.",
  },
  columnKinds: {
    type: "custom",
    expected: 'an object whose values are "number", "category", "text", "date" or "ignored"',
    check: (value: unknown): value is Readonly<Record<string, FeatureKind | "ignored">> =>
      Object.prototype.toString.call(value) === "[object Object]" &&
      Object.values(value as object).every((kind) => kind === "ignored" || FEATURE_KINDS.includes(kind)),
    default: {},
    help: 'What some columns hold, such as `{ zip: "category", notes: "ignored" }`. The others are inferred.',
  },
  missingValues: {
    type: "strings",
    default: [],
    help: 'Cells that stand for a missing value in any column, such as `["-999"]`, in fitting and in scoring.',
  },
  dayFirst: {
    type: "boolean",
    optional: true,
    help: "Whether 01/02/2024 is the first of February. By default the column's other dates decide.",
  },
  timeCol: {
    type: "string",
    optional: true,
    help: "A column of dates or numbers. The latest rows by it are validated on, in place of random ones.",
  },
  online: {
    type: "boolean",
    default: false,
    help: "Keeps to models that can go on learning with `learnRow`.",
  },
  maxMemory: {
    type: "integer",
    min: 0,
    default: 512,
    help: "A stream whose rows take more than this many megabytes goes through the online model alone, in bounded memory.",
  },
  seed: SEED,
  predictionCol: PREDICTION_COL,
} as const satisfies ParamSpecs;

export const TRAIN_CLASSIFIER_PARAMS = /* @__PURE__ */ joinParams(TRAIN_REGRESSOR_PARAMS, {
  probabilityCol: PROBABILITY_COL,
  rating: {
    type: "boolean",
    default: false,
    help: "For classes that are numbers on a scale, such as 1 to 5 stars. The prediction is then their expected value, such as 3.7.",
  },
});

export type TrainParams = ParamValues<typeof TRAIN_REGRESSOR_PARAMS>;
