import { joinParams, type ParamSpecs, type ParamValues, resolveParams } from "@leveret/runtime/internal";
import { PROBABILITY_COL, RAW_PREDICTION_COL } from "../../stage/common-params.js";
import { FOREST_PARAMS, REGRESSOR_PARAMS } from "../forest/tree-params.js";

/** Bins are numbered in 16 bits, and one is for missing values. */
const MAX_VALUE_BINS = 65_535;

/** Spark ML's parameters, and then those that it lacks, under the names of SynapseML's LightGBM stages where they have one. */
function boostingParams() {
  return {
    ...REGRESSOR_PARAMS,
    maxBins: {
      ...REGRESSOR_PARAMS.maxBins,
      max: MAX_VALUE_BINS,
      help: "The most bins that a continuous feature is cut into. Over 256 is slower.",
    },
    maxIter: {
      type: "integer",
      default: 20,
      min: 0,
      max: 1_000_000,
      help: "The most rounds. Each adds a tree, or with over two classes a tree for each class.",
    },
    stepSize: {
      type: "number",
      default: 0.1,
      above: 0,
      max: 1,
      help: "The learning rate: the weight of each tree after the first round. As in Spark, such a tree fits twice the residual of the squared loss.",
    },
    subsamplingRate: { ...FOREST_PARAMS.subsamplingRate, help: "The chance of each row to be in a tree's sample." },
    featureSubsetStrategy: {
      ...FOREST_PARAMS.featureSubsetStrategy,
      default: "all",
      help: 'How many of its tree\'s features each node chooses from. "auto" is "all". The number 1 is one feature.',
    },
    validationIndicatorCol: {
      type: "string",
      optional: true,
      help: "A column of booleans. Rows with true are not learned from, and decide when to stop.",
    },
    validationTol: {
      type: "number",
      default: 0.01,
      min: 0,
      help: "A round improves on the best if it lowers the validation loss by this fraction of that loss, or of 0.01 if that is more.",
    },
    leafCol: {
      type: "string",
      default: "",
      help: "Unless empty, a column to add: a vector with the number of the leaf that the row reaches in each tree.",
    },
    maxMemoryInMB: {
      type: "integer",
      default: 256,
      min: 0,
      help: "The memory for histograms that are kept for later splits. It changes only the speed.",
    },
    firstStepSize: {
      type: "number",
      default: 1,
      above: 0,
      max: 1,
      help: "The weight of the first round's trees. 1 is Spark's, and suits few rounds; with many, a small one is better.",
    },
    earlyStoppingRound: {
      type: "integer",
      default: 1,
      min: 1,
      help: "With validation rows, fitting stops after this many rounds without improvement, and keeps the best round.",
    },
    numLeaves: {
      type: "integer",
      optional: true,
      min: 2,
      max: 131_072,
      help: "The most leaves in a tree, which then always splits the leaf that gains the most. `maxDepth` still holds.",
    },
    lambdaL2: { type: "number", default: 0, min: 0, help: "The L2 penalty on the values of leaves." },
    minSumHessianInLeaf: {
      type: "number",
      default: 0.001,
      min: 0,
      help: "The least sum of the loss's second derivatives on either side of a split.",
    },
    maxDeltaStep: {
      type: "number",
      optional: true,
      above: 0,
      help: "The most that one tree, with its weight, may change a score. Without it, 2 for a classifier, and no limit for a regressor.",
    },
    featureFraction: {
      type: "number",
      default: 1,
      above: 0,
      max: 1,
      help: "The share of the features that each tree may use.",
    },
    extraTrees: {
      type: "boolean",
      default: false,
      help: "Whether a node tries one random threshold for each continuous feature, rather than all.",
    },
    pathSmooth: {
      type: "number",
      default: 0,
      min: 0,
      help: "Draws each node's value toward its parent's, which counts as this many rows.",
    },
    maxCategories: {
      type: "integer",
      default: 1024,
      min: 1,
      max: MAX_VALUE_BINS,
      help: "How many of a feature's most frequent categories are told apart. The others count as missing.",
    },
    maxCatThreshold: {
      type: "integer",
      default: 32,
      min: 1,
      help: "The most categories that one split may part from the others. Larger sets fit more noise.",
    },
    catSmooth: {
      type: "number",
      default: 10,
      min: 0,
      help: "Guards against noise in splits on several categories: each needs this many rows, and it is added to `lambdaL2` in their gain.",
    },
    parallelism: {
      ...FOREST_PARAMS.parallelism,
      help: "The most threads, which do not change the result. Without it, a large table takes every core, or what the search around it allows.",
    },
  } as const satisfies ParamSpecs;
}

export const BOOSTING_PARAMS = /* @__PURE__ */ boostingParams();

export const GBT_REGRESSOR_PARAMS = /* @__PURE__ */ joinParams(BOOSTING_PARAMS, {
  lossType: {
    type: "choice",
    choices: ["squared", "absolute"],
    default: "squared",
    help: 'The loss to lower. "squared" predicts the mean, and "absolute" the median.',
  },
});

export const GBT_CLASSIFIER_PARAMS = /* @__PURE__ */ joinParams(BOOSTING_PARAMS, {
  rawPredictionCol: RAW_PREDICTION_COL,
  probabilityCol: PROBABILITY_COL,
  lossType: {
    type: "choice",
    choices: ["logistic"],
    default: "logistic",
    help: "The loss to lower. With over two classes it is the cross-entropy of a softmax.",
  },
  thresholds: {
    type: "custom",
    expected: "an array of numbers above 0, of which one may be 0",
    check: (value: unknown): value is readonly number[] =>
      Array.isArray(value) &&
      value.every((item) => Number.isFinite(item) && item >= 0) &&
      value.indexOf(0) === value.lastIndexOf(0),
    optional: true,
    help: "A number for each class. The prediction is the class with the greatest probability over its threshold.",
  },
});

/** A booster with classes takes the logistic loss, whatever `lossType` is. */
export type BoostingSettings = ParamValues<typeof BOOSTING_PARAMS> & {
  readonly lossType: "squared" | "absolute" | "logistic";
};

/** Checks settings, and fills in the defaults of the stages. */
export function boostingSettings(options: Partial<BoostingSettings> = {}): BoostingSettings {
  return resolveParams("boosting", GBT_REGRESSOR_PARAMS, options);
}
