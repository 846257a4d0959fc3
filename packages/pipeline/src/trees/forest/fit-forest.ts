import type { ParamValues } from "@leveret/runtime/internal";
import { countCores, DataError, quoted } from "@leveret/runtime/internal";
import type { Schema, Table, TableStream } from "@leveret/table/internal";
import { seededRandom, share, slotGroupsOf } from "@leveret/table/internal";
import { rowWeights } from "../../stage/checks.js";
import type { FitContext } from "../../stage/fit-context.js";
import { type Batch, runBatches } from "../../threads/run-batches.js";
import { binFeatures, checkMaxBins } from "../binning/bin-features.js";
import type { SparseBins } from "../binning/sparse-bins.js";
import type { ForestState } from "./forest.js";
import type { Impurity } from "./impurity.js";
import type { Tree } from "./tree.js";
import { type ForestPlan, TreeGrower } from "./tree-grower.js";
import { classificationLabels, regressionLabels } from "./tree-labels.js";
import { type FOREST_PARAMS, featuresPerNode, type TREE_PARAMS } from "./tree-params.js";

type TreeSettings = ParamValues<typeof TREE_PARAMS> & { readonly impurity: Impurity };
type ForestSettings = TreeSettings & ParamValues<typeof FOREST_PARAMS>;

const MAX_SLOTS = 4_194_304;
/** Rows times features times levels, over all trees: less work takes under the tenth of a second that a thread needs to start. */
const MIN_WORK_FOR_THREADS = 5e7;

/** Checks the columns that any tree learns from, apart from the label. */
export function checkTreeColumns(
  schema: Schema,
  { featuresCol, weightCol }: Pick<TreeSettings, "featuresCol" | "weightCol">,
): void {
  const { size = 0 } = schema.field(featuresCol, "vector");
  if (size > MAX_SLOTS) {
    throw new DataError(`column ${quoted(featuresCol)} has ${size} slots, over the limit of ${MAX_SLOTS} for trees`);
  }
  if (weightCol !== undefined) schema.field(weightCol, "number");
}

/** A forest also needs a bin for each category. */
export function checkTreeInputs(schema: Schema, settings: TreeSettings): void {
  checkTreeColumns(schema, settings);
  checkMaxBins(schema.field(settings.featuresCol, "vector").slots ?? [], settings.maxBins);
}

export function fitTree(data: TableStream, settings: TreeSettings, context: FitContext): Promise<ForestState> {
  const oneTree = { numTrees: 1, subsamplingRate: 1, bootstrap: false, parallelism: 1 };
  return fitForest(data, { ...settings, ...oneTree, featureSubsetStrategy: "all" }, context);
}

export async function fitForest(
  data: TableStream,
  settings: ForestSettings,
  context: FitContext,
): Promise<ForestState> {
  const { featuresCol, labelCol, weightCol, impurity, numTrees } = settings;
  const columns = [featuresCol, labelCol, weightCol ?? labelCol];
  const table = await data.map((chunk) => chunk.select(...columns)).collect(context.options.signal);
  const { labels, classes } =
    impurity === "variance"
      ? regressionLabels(table, labelCol)
      : classificationLabels(table, labelCol, context.options.knownClasses?.get(labelCol));
  const plan = await planForest(table, labels, classes?.length ?? 0, settings, context);
  const grower = new TreeGrower(plan);
  const batch: Batch<Tree> = {
    count: numTrees,
    run: (tree) => grower.grow(tree, () => context.pause()),
    pack: () => ({
      job: "trees",
      setup: {
        ...plan,
        bins: share(plan.bins),
        sparse: plan.sparse && shareSparse(plan.sparse),
        labels: share(labels),
        weights: share(plan.weights),
      },
    }),
  };
  const work = labels.length * plan.featuresPerNode * plan.maxDepth * numTrees;
  const threads = settings.parallelism ?? context.options.threads ?? (work < MIN_WORK_FOR_THREADS ? 1 : countCores());
  const isRequested = settings.parallelism !== undefined;
  const [trees] = await runBatches([batch], { threads, isRequested, total: numTrees, unit: "trees" }, context);
  return { trees, classes, slots: slotGroupsOf(featuresCol, table.schema.field(featuresCol)) };
}

function shareSparse({ offsets, slots, bins }: SparseBins): SparseBins {
  return { offsets: share(offsets), slots: share(slots), bins: share(bins) };
}

async function planForest(
  table: Table,
  labels: Float64Array,
  numClasses: number,
  settings: ForestSettings,
  context: FitContext,
): Promise<ForestPlan> {
  const { featuresCol, maxBins, seed, numTrees, impurity, maxDepth, bootstrap, subsamplingRate } = settings;
  const weights = rowWeights(table, settings.weightCol);
  const totalWeight = weights.reduce((sum, weight) => sum + weight, 0);
  if (totalWeight === 0) throw new DataError("there are no rows with any weight to fit");
  const column = table.column(featuresCol, "vector");
  const slots = slotGroupsOf(featuresCol, column);
  const random = seededRandom(seed);
  const nextSeed = () => random() * 2 ** 32;
  const binned = await binFeatures(column, { slots, weights, maxBins, seed: nextSeed() }, () => context.pause());
  return {
    ...binned,
    labels,
    weights,
    impurity,
    numClasses,
    maxDepth,
    bootstrap,
    subsamplingRate,
    minInstancesPerNode: settings.minInstancesPerNode,
    minWeightPerNode: settings.minWeightFractionPerNode * totalWeight,
    minInfoGain: settings.minInfoGain,
    // With more than two classes no one order of categories is best, so Spark tries all subsets that fit in the bins.
    maxSubsetCategories: numClasses > 2 ? 1 + Math.floor(Math.log2(1 + (Math.min(maxBins, labels.length) >> 1))) : 0,
    featuresPerNode: featuresPerNode(settings.featureSubsetStrategy, {
      size: column.size,
      numTrees,
      isClassifier: numClasses > 0,
    }),
    seeds: Array.from({ length: numTrees }, nextSeed),
  };
}
