import type { DenseKernels } from "@leveret/learner/internal";
import type { ParamSpec } from "@leveret/runtime/internal";

export const LABEL_COL = {
  type: "string",
  default: "label",
  help: "The column of labels.",
} as const satisfies ParamSpec;
export const FEATURES_COL = {
  type: "string",
  default: "features",
  help: "The column of feature vectors.",
} as const satisfies ParamSpec;
export const PREDICTION_COL = {
  type: "string",
  default: "prediction",
  help: "The column of predictions.",
} as const satisfies ParamSpec;
export const RAW_PREDICTION_COL = {
  type: "string",
  default: "rawPrediction",
  help: "The column of a classifier's raw scores.",
} as const satisfies ParamSpec;
export const PROBABILITY_COL = {
  type: "string",
  default: "probability",
  help: "The column of class probabilities, as a vector in the order of the model's classes.",
} as const satisfies ParamSpec;
export const WEIGHT_COL = {
  type: "string",
  optional: true,
  help: "A column of row weights, each 0 or more. Without it, every row weighs 1.",
} as const satisfies ParamSpec;
export const SEED = {
  type: "integer",
  default: 0,
  help: "The seed of all random sampling.",
} as const satisfies ParamSpec;
export const KERNELS = {
  type: "custom",
  expected: 'the result of await loadKernels(), from "leveret/tfjs"',
  check: (value: unknown): value is DenseKernels =>
    (["product", "quadraticForms", "gram"] as const).every(
      (name) => typeof (value as DenseKernels)?.[name] === "function",
    ),
  optional: true,
  saved: false,
  help: "Matrix products from `loadKernels()`, used for dense data where they are faster.",
} as const satisfies ParamSpec;
export const MAX_THREADS = 256;
export const HANDLE_INVALID = {
  type: "choice",
  choices: ["error", "skip", "keep"],
  default: "error",
  help: "What to do with a missing or unseen value: throw an error, skip the row, or keep it. A kept category gets one extra index, and a kept number is NaN.",
} as const satisfies ParamSpec;
export const INPUT_COLS = {
  type: "custom",
  expected: "an array of one or more column names",
  check: (value: unknown): value is readonly string[] =>
    Array.isArray(value) && value.length > 0 && value.every((name) => typeof name === "string"),
  help: "The columns to read.",
} as const satisfies ParamSpec;
export const INPUT_COL = { type: "string", help: "The column to read." } as const satisfies ParamSpec;
export const OUTPUT_COL = { type: "string", help: "The column to add." } as const satisfies ParamSpec;
