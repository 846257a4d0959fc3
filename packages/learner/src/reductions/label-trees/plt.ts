// Probabilistic label tree (`--plt k`). The labels are the leaves of a complete tree. Each node's logistic regressor
// learns whether a label under it applies, given that one under its parent does, so a label's probability is the product
// along its path.
// Jasinska and others, "Extreme F-measure Maximization using Sparse Probability Estimates", 2016.
import { ModelError, OptionError } from "@leveret/runtime/internal";
import type { Example } from "../../examples/example.js";
import { expf } from "../../losses/expf.js";
import { versionNumber } from "../../model/fields.js";
import { lossOptions, updateOptions } from "../../options/learning-options.js";
import type { Submodels } from "../../stack/bulk.js";
import type { ModelFile } from "../../stack/layer.js";
import { Query } from "../../stack/query.js";
import { REGRESSOR, type Reduction, type Stack } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import type { RunStats } from "../../stack/run-stats.js";
import { MaxHeap } from "../max-heap.js";
import { classOptions } from "../multiclass/class-options.js";
import { labelTreeOptions } from "./label-tree-options.js";
import { LABEL_RANKER, type LabelRanker } from "./plt-task.js";

const f32 = Math.fround;
const sigmoid = (score: number): number => f32(1 / f32(1 + expf(-score)));

/** Nodes are numbered level by level, so the children of n start at `arity` n + 1, and the labels come last. */
class Plt implements LabelRanker {
  readonly width: number;
  readonly usesFewSubmodels = true;
  readonly labelCount: number;
  readonly chosen: number[] = [];
  readonly probabilities: number[] = [];
  loss = 0;
  readonly #arity: number;
  readonly #firstLeaf: number;
  readonly #threshold: number;
  readonly #topK: number;
  readonly #base: Regressor;
  readonly #nodes: Submodels;
  readonly #query: Query;
  readonly #stats: RunStats;
  /** Each node's own t, for a learning rate that decays with it. */
  readonly #times: Float32Array;
  /** The nodes on the paths to the current example's labels, as a list and as marks. */
  readonly #positives: number[] = [];
  readonly #isPositive: Uint8Array;
  /** The nodes that a search has yet to open: by probability for the top k, and as a stack for a threshold. */
  readonly #heap = new MaxHeap();
  readonly #pending: number[] = [];

  constructor(stack: Stack) {
    const { settings } = stack;
    this.labelCount = settings.get(labelTreeOptions.plt) as number;
    this.#arity = settings.get(labelTreeOptions.karyTree);
    this.#threshold = settings.get(labelTreeOptions.threshold);
    this.#topK = settings.get(labelTreeOptions.topK);
    this.#firstLeaf = Math.ceil((this.labelCount - 1) / (this.#arity - 1));
    const nodes = this.#firstLeaf + this.labelCount;
    this.#base = stack.base(REGRESSOR, nodes);
    this.#nodes = stack.submodels(this.#base, nodes);
    this.width = nodes * this.#base.width;
    this.#query = new Query(stack.objective);
    this.#query.needsLoss = true;
    this.#stats = stack.stats;
    this.#times = new Float32Array(nodes).fill(settings.get(updateOptions.initialT));
    this.#isPositive = new Uint8Array(nodes);
  }

  get featureCount(): number {
    return this.#query.featureCount;
  }

  run(example: Example<number[]>, learning: boolean): void {
    const query = this.#query;
    if (query.features !== example.features) query.features = example.features;
    if (query.example !== example) query.example = example;
    query.weight = example.weight;
    query.offset = 0;
    this.chosen.length = this.probabilities.length = 0;
    this.#nodes.predict(query, 0, 1);
    const root = sigmoid(this.#nodes.raws[0]);
    if (this.#topK > 0) this.#findTop(root);
    else this.#findLikely(root);
    this.loss = 0;
    if (example.labelled) this.#visitPaths(example.label, learning);
  }

  state({ fields }: ModelFile): void {
    const times = this.#times;
    if (fields.version < versionNumber(9, 7, 0))
      throw new ModelError("this --plt model is from before VW 9.7; save it again with a later VW");
    if (fields.field("nodes_time.size() = ", "uint32", times.length) !== times.length)
      throw new ModelError("the model is damaged: its tree does not fit --plt and --kary_tree");
    const isText = !fields.reading && fields.asText;
    for (let node = 0; node < times.length; node++)
      times[node] = fields.field(isText ? `nodes_time[${node}] = ` : "a node's time", "float32", times[node]);
  }

  #firstChild(node: number): number {
    return this.#arity * node + 1;
  }

  /** The last inner node may have fewer children than the others. */
  #childrenEnd(node: number): number {
    return Math.min(this.#firstChild(node + 1), this.#times.length);
  }

  #choose(leaf: number, probability: number): void {
    this.chosen.push(leaf - this.#firstLeaf);
    this.probabilities.push(probability);
  }

  /** Depth first. No label can be likelier than a node above it. */
  #findLikely(root: number): void {
    const pending = this.#pending;
    if (root > this.#threshold) pending.push(0, root);
    while (pending.length > 0) {
      const probability = pending.pop() as number;
      const node = pending.pop() as number;
      const end = this.#childrenEnd(node);
      this.#nodes.predict(this.#query, this.#firstChild(node), end);
      for (let child = this.#firstChild(node); child < end; child++) {
        const joint = f32(probability * sigmoid(this.#nodes.raws[child]));
        if (!(joint > this.#threshold)) continue;
        if (child < this.#firstLeaf) pending.push(child, joint);
        else this.#choose(child, joint);
      }
    }
  }

  /** Best first, so that the leaves come in order of probability. */
  #findTop(root: number): void {
    const heap = this.#heap;
    heap.size = 0;
    heap.push(0, root);
    while (heap.size > 0 && this.chosen.length < this.#topK) {
      const node = heap.items[0];
      const probability = heap.priorities[0];
      heap.pop();
      if (node >= this.#firstLeaf) {
        this.#choose(node, probability);
        continue;
      }
      const end = this.#childrenEnd(node);
      this.#nodes.predict(this.#query, this.#firstChild(node), end);
      for (let child = this.#firstChild(node); child < end; child++)
        heap.push(child, f32(probability * sigmoid(this.#nodes.raws[child])));
    }
  }

  /** The nodes on the labels' paths are positive examples, and their other children negative ones. */
  #visitPaths(labels: readonly number[], learning: boolean): void {
    const positives = this.#positives;
    const isPositive = this.#isPositive;
    for (const node of positives) isPositive[node] = 0;
    positives.length = 0;
    for (const label of labels) {
      if (label >= this.labelCount) continue;
      // The root counts as its own parent.
      for (let node = this.#firstLeaf + label; !isPositive[node]; node = ((node - 1) / this.#arity) | 0) {
        isPositive[node] = 1;
        positives.push(node);
      }
    }
    if (labels.length === 0 || isPositive[0]) this.#visit(0, learning);
    for (const node of positives) {
      if (node >= this.#firstLeaf) continue;
      const end = this.#childrenEnd(node);
      for (let child = this.#firstChild(node); child < end; child++) this.#visit(child, learning);
    }
  }

  #visit(node: number, learning: boolean): void {
    const query = this.#query;
    query.offset = node * this.#base.width;
    query.label = this.#isPositive[node] ? 1 : -1;
    if (learning) {
      const stats = this.#stats;
      const { t } = stats;
      stats.t = this.#times[node];
      this.#times[node] += query.weight;
      this.#base.learn(query);
      stats.t = t;
    } else this.#base.predict(query);
    this.loss = f32(this.loss + query.loss);
  }
}

export const plt: Reduction<LabelRanker> = {
  name: "plt",
  options: [labelTreeOptions.plt],
  provides: LABEL_RANKER,
  isOn(settings) {
    const { karyTree, threshold, topK } = labelTreeOptions;
    for (const option of [karyTree, threshold, topK]) settings.refuseWithout(option, labelTreeOptions.plt);
    return settings.has(labelTreeOptions.plt);
  },
  build(stack) {
    const { settings } = stack;
    settings.refuseTogether(labelTreeOptions.plt, classOptions.classWeight, lossOptions.binary);
    if (settings.get(lossOptions.lossFunction) !== "logistic")
      throw new OptionError("--plt needs --loss_function logistic, also to use a model in VW's format");
    return new Plt(stack);
  },
};
