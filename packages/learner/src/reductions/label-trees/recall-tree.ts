// Recall tree (`--recall_tree k`), or one-against-some. Routers learn to send an example to the side where its class adds
// least entropy. It goes down for as long as that raises a bound on the recall of a node's commonest classes, and those
// few candidates are then scored one against all.
// Daumé, Karampatziakis, Langford and Mineiro, "Logarithmic Time One-Against-Some", 2017.
import type { Submodels } from "../../stack/bulk.js";
import type { DerivedFeatures } from "../../stack/derived-features.js";
import type { ModelFile } from "../../stack/layer.js";
import { Query } from "../../stack/query.js";
import type { Random } from "../../stack/random.js";
import { REGRESSOR, type Reduction, type Stack } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import { ClassSet } from "../multiclass/class-set.js";
import { CLASSIFIER } from "../multiclass/class-task.js";
import type { Classifier, ClassQuery } from "../multiclass/classifier.js";
import { ownFeatures } from "../scalar/indexed-layer.js";
import { labelTreeOptions } from "./label-tree-options.js";
import { refuseOneSidedLink } from "./log-multi.js";
import { misfit, RecallNode } from "./recall-node.js";

/** The namespace of the nodes' features, and the step from one node's weights to the next one's. */
const NODE_LETTER = 136;
const NODE_STEP = 868771;

/** The submodels are the routers, and then the classes. */
class RecallTree implements Classifier {
  readonly width: number;
  readonly usesFewSubmodels = true;
  readonly classes: ClassSet;
  readonly #base: Regressor;
  readonly #submodels: Submodels;
  readonly #derived: DerivedFeatures;
  readonly #nodes: RecallNode[] = [new RecallNode(0)];
  readonly #depth: number;
  readonly #candidates: number;
  readonly #caution: number;
  readonly #isNodeOnly: boolean;
  readonly #random: Random | undefined;
  /** About the example's features, and about those with the features of `#scoredAt`. */
  readonly #routing: Query;
  readonly #scoring: Query;
  #scoredAt: RecallNode | undefined = undefined;
  #routers = 0;

  constructor(stack: Stack) {
    const { settings } = stack;
    const { recallTree, maxDepth, maxCandidates, bernHyper, nodeOnly, randomizedRouting } = labelTreeOptions;
    this.classes = new ClassSet(stack, recallTree);
    this.classes.isSettled = true;
    const { count } = this.classes;
    const logCount = 32 - Math.clz32(count - 1);
    this.#depth = settings.get(maxDepth) ?? logCount;
    this.#candidates = settings.get(maxCandidates) ?? Math.min(count, 4 * logCount);
    this.#caution = settings.get(bernHyper);
    this.#isNodeOnly = settings.get(nodeOnly);
    this.#random = settings.get(randomizedRouting) ? stack.random : undefined;
    const submodels = 2 ** this.#depth - 1 + count;
    const { layer, spread } = stack.baseByIndex(REGRESSOR, submodels);
    this.#base = layer;
    this.#submodels = stack.submodels(layer, submodels);
    this.#derived = stack.derivedFeatures(spread);
    this.width = submodels * this.#base.width;
    this.#grow(this.#nodes[0]);
    [this.#routing, this.#scoring] = [new Query(stack.objective), new Query(stack.objective)];
    this.#routing.features = this.#derived.features;
    this.#scoring.features = ownFeatures(stack);
  }

  predict(outer: ClassQuery): void {
    this.#load(outer);
    let node = this.#nodes[0];
    while (node.left && node.right) {
      const child = this.#ask(this.#routing, outer, node.router).raw < 0 ? node.left : node.right;
      if (this.#stopsAt(node, child)) break;
      node = child;
    }
    const query = this.#scoringAt(node);
    const { labels } = node;
    let best = 0;
    outer.prediction = 0;
    for (let place = 0, end = Math.min(labels.length, this.#candidates); place < end; place++) {
      const { raw } = this.#ask(query, outer, this.#routers + labels[place] - 1);
      if (place > 0 && !(raw > best)) continue;
      best = raw;
      outer.prediction = labels[place];
    }
    const nodeFeatures = query.features.count - outer.features.count;
    outer.featureCount = labels.length > 0 ? query.featureCount - nodeFeatures : this.#routing.featureCount;
  }

  learn(outer: ClassQuery): void {
    this.predict(outer);
    const { label } = outer;
    if (!this.classes.has(label)) return;
    const node = this.#learnRoute(outer);
    if (node.placeOf(label) >= this.#candidates) return;
    const query = this.#scoringAt(node);
    const { labels } = node;
    this.#ask(query, outer, this.#routers + label - 1, 1);
    for (let place = 0, end = Math.min(labels.length, this.#candidates); place < end; place++)
      if (labels[place] !== label) this.#ask(query, outer, this.#routers + labels[place] - 1, -1);
  }

  state({ fields }: ModelFile): void {
    const header = [
      ["k", "uint32", this.classes.count],
      ["node_only", "uint8", Number(this.#isNodeOnly)],
      ["nodes", "uint64", this.#nodes.length],
      ["max_candidates", "uint64", this.#candidates],
      ["max_depth", "uint64", this.#depth],
    ] as const;
    for (const [name, type, value] of header) if (fields.field(`${name} = `, type, value) !== value) throw misfit();
    for (const node of this.#nodes) {
      node.state(fields, this.classes.count);
      if (fields.reading) node.boundRecall(this.#candidates, this.#caution);
    }
  }

  #grow(node: RecallNode): void {
    if (node.depth === this.#depth) return;
    const nodes = this.#nodes;
    node.router = this.#routers++;
    node.left = new RecallNode(nodes.length, node);
    node.right = new RecallNode(nodes.length + 1, node);
    nodes.push(node.left, node.right);
    this.#grow(node.left);
    this.#grow(node.right);
  }

  /** Trains the routers on the example's way down, counts it at each node, and returns the node at which it stops. */
  #learnRoute(outer: ClassQuery): RecallNode {
    const { label, weight } = outer;
    const given = outer.example?.weight ?? weight;
    this.#routing.offset = outer.offset;
    let node = this.#nodes[0];
    while (node.left && node.right) {
      const prefersLeft = node.left.entropyGain(label, weight, given) < node.right.entropyGain(label, weight, given);
      this.#submodels.labels[node.router] = prefersLeft ? -1 : 1;
      this.#submodels.weights[node.router] = weight;
      this.#submodels.learnAndPredict(this.#routing, node.router);
      const { prediction } = this.#routing;
      const goesLeft = this.#random ? this.#random.next() > Math.fround(0.5 + prediction) : prediction < 0;
      const child = goesLeft ? node.left : node.right;
      const stops = this.#stopsAt(node, child);
      this.#count(node, outer);
      // The child is counted all the same, so that its bound can come to pass its parent's.
      if (stops) {
        this.#count(child, outer);
        return node;
      }
      node = child;
    }
    this.#count(node, outer);
    return node;
  }

  #count(node: RecallNode, { label, weight }: ClassQuery): void {
    node.add(label, weight);
    node.boundRecall(this.#candidates, this.#caution);
  }

  #stopsAt(node: RecallNode, child: RecallNode): boolean {
    return this.#caution > 0 && node.recall >= child.recall;
  }

  #load({ features, example }: ClassQuery): void {
    const query = this.#routing;
    this.#derived.copy(features);
    if (query.example !== example) query.example = this.#scoring.example = example;
    query.featureCount = features.count;
    this.#scoredAt = undefined;
  }

  /** The query about the example with a feature for this node, and for each one above it but the root. */
  #scoringAt(last: RecallNode): Query {
    const { features } = this.#scoring;
    if (last === this.#scoredAt) return this.#scoring;
    this.#scoredAt = last;
    features.clear();
    features.append(this.#routing.features);
    if (this.#isNodeOnly) features.add(Math.imul(NODE_STEP, last.number), 1);
    else for (let node = last; node.parent; node = node.parent) features.add(Math.imul(NODE_STEP, node.number), 1);
    features.closeRun(NODE_LETTER);
    return this.#scoring;
  }

  /** Predicts with a submodel, and learns if there is a label. */
  #ask(query: Query, { offset, weight }: ClassQuery, submodel: number, label = Number.NaN): Query {
    query.offset = offset + submodel * this.#base.width;
    query.label = label;
    query.weight = weight;
    if (Number.isNaN(label)) this.#base.predict(query);
    else this.#base.learn(query);
    return query;
  }
}

export const recallTree: Reduction<Classifier> = {
  name: "recall-tree",
  options: [labelTreeOptions.recallTree],
  provides: CLASSIFIER,
  hasFixedIndices: true,
  isOn(settings) {
    const { maxCandidates, maxDepth, bernHyper, nodeOnly, randomizedRouting } = labelTreeOptions;
    for (const option of [maxCandidates, maxDepth, bernHyper, nodeOnly, randomizedRouting])
      settings.refuseWithout(option, labelTreeOptions.recallTree);
    return settings.has(labelTreeOptions.recallTree);
  },
  build(stack) {
    refuseOneSidedLink(stack, "recall_tree");
    return new RecallTree(stack);
  },
};
