import { joinParams, type ParamSpecs } from "@leveret/runtime/internal";
import {
  FEATURES_COL,
  LABEL_COL,
  MAX_THREADS,
  PREDICTION_COL,
  PROBABILITY_COL,
  RAW_PREDICTION_COL,
  SEED,
  WEIGHT_COL,
} from "../../stage/common-params.js";
import { MAX_BINS } from "../binning/bin-features.js";

export const TREE_PARAMS = {
  featuresCol: FEATURES_COL,
  labelCol: LABEL_COL,
  predictionCol: PREDICTION_COL,
  weightCol: WEIGHT_COL,
  maxDepth: {
    type: "integer",
    default: 5,
    min: 0,
    max: 30,
    help: "The most splits from the root to a leaf. 0 gives a single leaf.",
  },
  maxBins: {
    type: "integer",
    default: 32,
    min: 2,
    max: MAX_BINS,
    help: "The most bins that a continuous feature is cut into, and the most categories that a feature may have.",
  },
  minInstancesPerNode: { type: "integer", default: 1, min: 1, help: "The fewest rows on either side of a split." },
  minWeightFractionPerNode: {
    type: "number",
    default: 0,
    min: 0,
    max: 0.5,
    help: "The least fraction of the total weight on either side of a split.",
  },
  minInfoGain: { type: "number", default: 0, min: 0, help: "The least that a split must lower the impurity." },
  seed: SEED,
} as const satisfies ParamSpecs;

export const REGRESSOR_PARAMS = /* @__PURE__ */ joinParams(TREE_PARAMS, {
  impurity: {
    type: "choice",
    choices: ["variance"],
    default: "variance",
    help: "The measure of impurity that splits lower.",
  },
});

export const CLASSIFIER_PARAMS = /* @__PURE__ */ joinParams(TREE_PARAMS, {
  rawPredictionCol: RAW_PREDICTION_COL,
  probabilityCol: PROBABILITY_COL,
  impurity: {
    type: "choice",
    choices: ["gini", "entropy"],
    default: "gini",
    help: "The measure of impurity that splits lower.",
  },
});

const NAMED_SUBSETS = {
  all: (size: number) => size,
  sqrt: Math.sqrt,
  log2: Math.log2,
  onethird: (size: number) => size / 3,
};

/** A name, a count of features, or a share of them. As in Spark, "1" is one feature and "1.0" is all. */
export type FeatureSubsetStrategy = "auto" | keyof typeof NAMED_SUBSETS | number | `${number}`;

function isStrategy(value: unknown): value is FeatureSubsetStrategy {
  if (typeof value !== "string" && typeof value !== "number") return false;
  if (value === "auto" || Object.hasOwn(NAMED_SUBSETS, value)) return true;
  return Number(value) > 0 && (isCount(value) || Number(value) <= 1);
}

function isCount(strategy: string | number): boolean {
  return /^\d+$/.test(String(strategy));
}

export const FOREST_PARAMS = {
  numTrees: { type: "integer", default: 20, min: 1, max: 100_000, help: "The number of trees." },
  subsamplingRate: {
    type: "number",
    default: 1,
    above: 0,
    max: 1,
    help: "The size of each tree's sample, as a fraction of the rows.",
  },
  bootstrap: { type: "boolean", default: true, help: "Whether rows are drawn with replacement." },
  featureSubsetStrategy: {
    type: "custom",
    expected: '"auto", "all", "sqrt", "log2", "onethird", a count of features, or a share above 0 and up to 1',
    check: isStrategy,
    default: "auto",
    help: 'How many features each node chooses from. "auto" is all for one tree, the square root of their number for a classifier, and a third for a regressor. The number 1 is one feature.',
  },
  parallelism: {
    type: "integer",
    optional: true,
    min: 1,
    max: MAX_THREADS,
    help: "The number of threads, which does not change the result. Without it, a large forest takes every core, or what the search around it allows.",
  },
} as const satisfies ParamSpecs;

/** "auto" is every feature for one tree, the square root of their number for classes, and otherwise a third. */
export function featuresPerNode(
  strategy: FeatureSubsetStrategy,
  { size, numTrees, isClassifier }: { size: number; numTrees: number; isClassifier: boolean },
): number {
  const chosen = strategy !== "auto" ? strategy : numTrees === 1 ? "all" : isClassifier ? "sqrt" : "onethird";
  const count = Object.hasOwn(NAMED_SUBSETS, chosen)
    ? NAMED_SUBSETS[chosen as keyof typeof NAMED_SUBSETS](size)
    : Number(chosen) * (isCount(chosen) ? 1 : size);
  return Math.min(size, Math.max(1, Math.ceil(count)));
}

export const RANDOM_FOREST_REGRESSOR_PARAMS = /* @__PURE__ */ joinParams(REGRESSOR_PARAMS, FOREST_PARAMS);
export const RANDOM_FOREST_CLASSIFIER_PARAMS = /* @__PURE__ */ joinParams(CLASSIFIER_PARAMS, FOREST_PARAMS);
