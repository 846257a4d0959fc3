// Logarithmic online multiclass tree (`--log_multi k`). Each node's router learns to send a class right if that class's
// mean score there is above the mean of all, which makes splits both pure and balanced. A leaf predicts its commonest class.
// Choromanska and Langford, "Logarithmic Time Online Multiclass Prediction", 2015.
import { OptionError } from "@leveret/runtime/internal";
import { QuantileLoss } from "../../losses/quantile.js";
import { lossOptions } from "../../options/learning-options.js";
import type { Submodels } from "../../stack/bulk.js";
import type { ModelFile } from "../../stack/layer.js";
import { Query } from "../../stack/query.js";
import { REGRESSOR, type Reduction, type Stack } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import { ClassSet } from "../multiclass/class-set.js";
import { CLASSIFIER } from "../multiclass/class-task.js";
import type { Classifier, ClassQuery } from "../multiclass/classifier.js";
import { labelTreeOptions } from "./label-tree-options.js";
import { Lomtree, type TreeNode } from "./lomtree.js";

class LogMulti implements Classifier {
  readonly width: number;
  readonly usesFewSubmodels = true;
  readonly classes: ClassSet;
  readonly #base: Regressor;
  readonly #query: Query;
  readonly #routers: Submodels;
  readonly #tree: Lomtree;

  constructor(stack: Stack) {
    const { settings, objective } = stack;
    const { logMulti, swapResistance, noProgress } = labelTreeOptions;
    this.classes = new ClassSet(stack, logMulti);
    this.classes.isSettled = true;
    const { count } = this.classes;
    objective.loss = new QuantileLoss(0.5);
    this.#base = stack.base(REGRESSOR, count - 1);
    this.width = (count - 1) * this.#base.width;
    this.#routers = stack.submodels(this.#base, count - 1);
    this.#query = new Query(objective);
    this.#tree = new Lomtree(count, settings.get(swapResistance), !settings.get(noProgress));
  }

  predict(outer: ClassQuery): void {
    const query = this.#query;
    if (query.features !== outer.features) query.features = outer.features;
    if (query.example !== outer.example) query.example = outer.example;
    query.weight = outer.weight;
    query.featureCount = outer.features.count;
    let node = this.#tree.nodes[0];
    while (node.left) node = this.#route(outer, node);
    outer.prediction = node.commonest;
    outer.featureCount = query.featureCount;
  }

  learn(outer: ClassQuery): void {
    this.predict(outer);
    if (!this.classes.has(outer.label)) return;
    const query = this.#query;
    const routers = this.#routers;
    let node = this.#tree.nodes[0];
    query.offset = outer.offset;
    for (;;) {
      const row = node.arrive(outer.label);
      if (!node.left) this.#tree.trySplit(node);
      if (!node.left) break;
      const { router } = node;
      routers.labels[router] = node.sideOf(row);
      routers.weights[router] = outer.weight;
      routers.learnAndPredict(query, router);
      node.noteScore(row, query.raw);
      node = (query.prediction < 0 ? node.left : node.right) as TreeNode;
    }
    this.#tree.count(node);
    outer.featureCount = query.featureCount;
  }

  state({ fields }: ModelFile): void {
    this.#tree.state(fields);
  }

  #route({ offset }: ClassQuery, { router, left, right }: TreeNode): TreeNode {
    const query = this.#query;
    query.offset = offset + router * this.#base.width;
    query.label = Number.NaN;
    this.#base.predict(query);
    return (query.prediction < 0 ? left : right) as TreeNode;
  }
}

export const logMulti: Reduction<Classifier> = {
  name: "log-multi",
  options: [labelTreeOptions.logMulti],
  provides: CLASSIFIER,
  isOn(settings) {
    const { swapResistance, noProgress } = labelTreeOptions;
    for (const option of [swapResistance, noProgress]) settings.refuseWithout(option, labelTreeOptions.logMulti);
    return settings.has(labelTreeOptions.logMulti);
  },
  build(stack) {
    refuseOneSidedLink(stack, "log_multi");
    return new LogMulti(stack);
  },
};

/** A router's side is the sign of its prediction. */
export function refuseOneSidedLink({ settings }: Stack, flag: string): void {
  const link = settings.get(lossOptions.link);
  if (link === "logistic" || link === "poisson")
    throw new OptionError(`--${flag} routes by the sign of a prediction, which --link ${link} makes always positive`);
}
