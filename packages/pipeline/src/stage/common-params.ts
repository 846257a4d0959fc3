import type { DenseKernels } from "@leveret/learner/internal";
import type { ParamSpec } from "@leveret/runtime/internal";

export const LABEL_COL = { type: "string", default: "label" } as const satisfies ParamSpec;
export const FEATURES_COL = { type: "string", default: "features" } as const satisfies ParamSpec;
export const PREDICTION_COL = { type: "string", default: "prediction" } as const satisfies ParamSpec;
export const RAW_PREDICTION_COL = { type: "string", default: "rawPrediction" } as const satisfies ParamSpec;
export const PROBABILITY_COL = { type: "string", default: "probability" } as const satisfies ParamSpec;
export const WEIGHT_COL = { type: "string", optional: true } as const satisfies ParamSpec;
export const SEED = { type: "integer", default: 0 } as const satisfies ParamSpec;
/** Matrix products for dense data, which a stage uses where they are faster. */
export const KERNELS = {
  type: "custom",
  expected: 'the result of await loadKernels(), from "leveret/tfjs"',
  check: (value: unknown): value is DenseKernels =>
    (["product", "quadraticForms", "gram"] as const).every(
      (name) => typeof (value as DenseKernels)?.[name] === "function",
    ),
  optional: true,
  saved: false,
} as const satisfies ParamSpec;
export const MAX_THREADS = 256;
export const HANDLE_INVALID = {
  type: "choice",
  choices: ["error", "skip", "keep"],
  default: "error",
} as const satisfies ParamSpec;
export const SOME_COLS = {
  type: "custom",
  expected: "an array of one or more column names",
  check: (value: unknown): value is readonly string[] =>
    Array.isArray(value) && value.length > 0 && value.every((name) => typeof name === "string"),
} as const satisfies ParamSpec;
