import type { ParamSpecs, ParamValues } from "@leveret/runtime/internal";
import type { Row, Schema, Table } from "@leveret/table/internal";
import { slotsOf, toVector } from "@leveret/table/internal";
import { checkVectorSize } from "../../stage/checks.js";
import { Model } from "../../stage/transformer.js";
import { type FeatureImportance, featureImportances, treeRules } from "./describe-trees.js";
import { Forest, type ForestState } from "./forest.js";
import { depthOf } from "./tree.js";
import type { TREE_PARAMS } from "./tree-params.js";

/** What the models of trees and forests share. */
export abstract class TreeModel<Specs extends ParamSpecs> extends Model<Specs, ForestState> {
  readonly #isForest = "numTrees" in this.params;
  readonly #forest = new Forest(this.state, this.#isForest && this.state.classes !== undefined);
  readonly #featuresCol = (this.params as ParamValues<typeof TREE_PARAMS>).featuresCol;

  get numFeatures(): number {
    return this.#forest.size;
  }

  get numTrees(): number {
    return this.state.trees.length;
  }

  /** Splits and leaves, over all trees. */
  get numNodes(): number {
    return this.state.trees.reduce((sum, tree) => sum + tree.slots.length, 0);
  }

  /** Of the deepest tree. */
  get depth(): number {
    return this.state.trees.reduce((most, tree) => Math.max(most, depthOf(tree)), 0);
  }

  /** Every slot, the most important first. The importances sum to 1, unless no tree has a split. */
  get featureImportances(): FeatureImportance[] {
    return featureImportances(this.state);
  }

  /** The rules, as indented text. */
  toDebugString(): string {
    const { trees, classes } = this.state;
    const slots = slotsOf(this.state.slots);
    const size = this.#isForest ? `numTrees=${this.numTrees}` : `depth=${this.depth}, numNodes=${this.numNodes}`;
    const rules = this.#isForest
      ? trees.map((tree, index) => `  Tree ${index}:\n${treeRules(tree, slots, classes, "    ")}`).join("")
      : treeRules(trees[0], slots, classes, "  ");
    const numClasses = classes ? `, numClasses=${classes.length}` : "";
    return `${this.stageName}: ${size}${numClasses}, numFeatures=${this.numFeatures}\n${rules}`;
  }

  /** @internal */
  protected checkFeatures(schema: Schema): void {
    checkVectorSize(this.#featuresCol, schema.field(this.#featuresCol, "vector").size, this.numFeatures);
  }

  /** @internal The outputs of the leaves that each row reaches, summed over the trees. */
  protected tableSums(table: Table): Float64Array {
    const features = table.column(this.#featuresCol, "vector");
    return this.#forest.sums(features, features.offsets);
  }

  /** @internal */
  protected rowSums(row: Row): Float64Array {
    const features = toVector(row[this.#featuresCol], this.#featuresCol);
    checkVectorSize(this.#featuresCol, features.size, this.numFeatures);
    return this.#forest.sums(features, [0, features.values.length]);
  }
}
