import { DataError, ModelError, type ParamValues } from "@leveret/runtime/internal";
import type { ClassLabel, Row, Schema, SlotGroup, Table, Vector } from "@leveret/table/internal";
import { denseColumn, setCell, slotsOf, toVector } from "@leveret/table/internal";
import { checkVectorSize, requireTable, rowWeights } from "../../stage/checks.js";
import { Model } from "../../stage/transformer.js";
import type { FeatureImportance } from "../forest/describe-trees.js";
import type { BOOSTING_PARAMS } from "./boosting-params.js";
import { branchRules, gainImportances } from "./describe-ensemble.js";
import { ENSEMBLE_VERSION, type Ensemble, isValidEnsemble, leafOf } from "./ensemble.js";
import { type LossName, meanLoss } from "./losses.js";

/** What a model of boosted trees learned. */
export interface BoostedState {
  readonly ensemble: Ensemble;
  readonly slots: readonly SlotGroup[];
  readonly classes?: readonly ClassLabel[];
}

/** Row r has the entries from `offsets[r]` up to `offsets[r + 1]`. */
interface Rows extends Vector {
  readonly offsets: ArrayLike<number>;
}

/** Dense rows go through a tree this many at a time, while its nodes are in the cache. */
const TILE_ROWS = 256;

/** What the models of `GBTClassifier` and `GBTRegressor` share. */
export abstract class BoostedModel<Specs extends typeof BOOSTING_PARAMS> extends Model<Specs, BoostedState> {
  /** The length of an input. */
  readonly numFeatures: number = checkedSize(this.state);
  readonly #params = this.params as ParamValues<typeof BOOSTING_PARAMS>;
  /** Holds a sparse row while it is scored, and zeros otherwise. */
  #denseRow: Float64Array | undefined;

  /** One for each round, or with over two classes one for each round and class. */
  get numTrees(): number {
    return this.state.ensemble.roots.length;
  }

  /** What each tree's leaves are multiplied by. */
  get treeWeights(): number[] {
    return Array.from(this.state.ensemble.treeWeights);
  }

  /** Splits and leaves, over all trees. */
  get totalNumNodes(): number {
    return this.state.ensemble.slots.length;
  }

  /** Every slot with its share of all splits' gains, the most important first. They sum to 1, unless no tree has a split. */
  get featureImportances(): FeatureImportance[] {
    return gainImportances(this.state.ensemble, this.state.slots);
  }

  /** The rules, as indented text. */
  toDebugString(): string {
    const { ensemble, classes } = this.state;
    const named = slotsOf(this.state.slots);
    const trees = Array.from(ensemble.roots, (root, tree) => {
      return `  Tree ${tree} (weight ${ensemble.treeWeights[tree]}):\n${branchRules(ensemble, named, root, "    ")}`;
    });
    const numClasses = classes ? `, numClasses=${classes.length}` : "";
    const title = `${this.stageName}: numTrees=${this.numTrees}${numClasses}, numFeatures=${this.numFeatures}`;
    return `${title}\n  Base score: ${ensemble.baseScores.join(", ")}\n${trees.join("")}`;
  }

  /** @internal The mean loss on a table after each round. */
  protected lossByRound(table: Table, loss: LossName, labelsOf: (labelCol: string) => Float64Array): number[] {
    try {
      requireTable(table);
      const { featuresCol, labelCol, weightCol } = this.#params;
      const rows = table.column(featuresCol, "vector");
      checkVectorSize(featuresCol, rows.size, this.numFeatures);
      const labelled = { labels: labelsOf(labelCol), weights: rowWeights(table, weightCol) };
      if (!labelled.weights.some((weight) => weight > 0)) throw new DataError("there are no rows with any weight");
      const numOutputs = this.state.ensemble.baseScores.length;
      const scores = this.#baseScores(table.numRows);
      return Array.from({ length: this.numTrees / numOutputs }, (_, round) => {
        this.#addTrees(rows, round * numOutputs, (round + 1) * numOutputs, scores);
        return meanLoss(loss, scores, labelled);
      });
    } catch (error) {
      throw this.named(error);
    }
  }

  /** @internal Checks the features, and adds the column of leaves if one is wanted. */
  protected leafSchema(schema: Schema): Schema {
    const { featuresCol, leafCol } = this.#params;
    checkVectorSize(featuresCol, schema.field(featuresCol, "vector").size, this.numFeatures);
    return leafCol ? schema.add(leafCol, { type: "vector", size: this.numTrees }) : schema;
  }

  /** @internal Each row's scores, and the table with its column of leaves. */
  protected scoreTable(table: Table): { scores: Float64Array; output: Table } {
    const { featuresCol, leafCol } = this.#params;
    const { numRows } = table;
    const scores = this.#baseScores(numRows);
    const leaves = leafCol ? new Float64Array(numRows * this.numTrees) : undefined;
    this.#addTrees(table.column(featuresCol, "vector"), 0, this.numTrees, scores, leaves);
    return { scores, output: leaves ? table.withColumn(leafCol, denseColumn(leaves, numRows, this.numTrees)) : table };
  }

  /** @internal Also writes the row's leaves. */
  protected scoreRow(row: Row): Float64Array {
    const { featuresCol, leafCol } = this.#params;
    const { size, indices, values } = toVector(row[featuresCol], featuresCol);
    checkVectorSize(featuresCol, size, this.numFeatures);
    const scores = this.#baseScores(1);
    const leaves = leafCol ? new Float64Array(this.numTrees) : undefined;
    this.#addTrees({ size, indices, values, offsets: [0, values.length] }, 0, this.numTrees, scores, leaves);
    if (leaves) setCell(row, leafCol, { size: leaves.length, values: leaves });
    return scores;
  }

  #baseScores(numRows: number): Float64Array {
    const { baseScores } = this.state.ensemble;
    const scores = new Float64Array(numRows * baseScores.length);
    for (let k = 0; k < scores.length; k++) scores[k] = baseScores[k % baseScores.length];
    return scores;
  }

  #addTrees({ offsets, indices, values }: Rows, from: number, to: number, scores: Float64Array, leaves?: Float64Array) {
    const { ensemble } = this.state;
    const { roots, treeWeights, links } = ensemble;
    const numOutputs = ensemble.baseScores.length;
    if (indices) this.#denseRow ??= new Float64Array(this.numFeatures);
    const slots = indices ? (this.#denseRow as Float64Array) : values;
    const [numRows, tileRows] = [offsets.length - 1, indices ? 1 : TILE_ROWS];
    for (let first = 0; first < numRows; first += tileRows) {
      const end = Math.min(numRows, first + tileRows);
      if (indices) for (let k = offsets[first]; k < offsets[end]; k++) slots[indices[k]] += values[k];
      for (let tree = from, output = 0; tree < to; tree++) {
        for (let row = first; row < end; row++) {
          const leaf = leafOf(ensemble, roots[tree], slots, indices ? 0 : offsets[row]);
          scores[row * numOutputs + output] += treeWeights[tree] * ensemble.values[leaf];
          if (leaves) leaves[row * roots.length + tree] = links[leaf];
        }
        if (++output === numOutputs) output = 0;
      }
      if (indices) for (let k = offsets[first]; k < offsets[end]; k++) slots[indices[k]] = 0;
    }
  }
}

function checkedSize({ ensemble, slots, classes = [] }: BoostedState): number {
  if (ensemble.version > ENSEMBLE_VERSION) {
    throw new ModelError(
      `the boosted trees have format ${ensemble.version}, and this release reads up to ${ENSEMBLE_VERSION}; upgrade Leveret`,
    );
  }
  const size = slots.reduce((sum, group) => sum + group.size, 0);
  const hasOutputs = ensemble.baseScores.length === (classes.length > 2 ? classes.length : 1);
  if (hasOutputs && isValidEnsemble(ensemble, size)) return size;
  throw new ModelError("the trees of the saved model are damaged");
}
