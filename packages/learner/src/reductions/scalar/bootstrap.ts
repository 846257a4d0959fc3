// The online bootstrap (`--bootstrap k`). Each of k submodels learns every example with its importance multiplied by a
// Poisson(1) draw. The prediction is their mean, or their majority vote.
// Oza and Russell, "Online Bagging and Boosting", 2001.
import type { Example } from "../../examples/example.js";
import type { Submodels } from "../../stack/bulk.js";
import { Query } from "../../stack/query.js";
import type { Reduction, Stack } from "../../stack/reduction.js";
import { REGRESSOR } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import { type Task, writeTagAndNewline } from "../../stack/task.js";
import { formatFixed, formatGeneral } from "../../text/format-number.js";
import type { Output } from "../../text/output.js";
import { majorityVote } from "./majority-vote.js";
import { scalarOptions } from "./scalar-options.js";
import { ScalarTask } from "./scalar-task.js";
import { Wrapper } from "./wrapper.js";

const f32 = Math.fround;

/** The bootstrap's prediction, with the lowest and highest of its models'. */
export interface BootstrapPrediction {
  readonly prediction: number;
  readonly low: number;
  readonly high: number;
}

class Bootstrap extends Wrapper {
  readonly predictions: Float32Array;
  readonly scores: Float32Array;
  readonly #inner: Query;
  readonly #submodels: Submodels;
  /** Only for a bootstrap that votes. */
  readonly #votes: Float64Array | undefined;

  constructor(stack: Stack, models: number) {
    super(stack, models);
    this.#inner = new Query(stack.objective);
    this.#votes = stack.settings.get(scalarOptions.bsType) === "vote" ? new Float64Array(models) : undefined;
    this.#submodels = stack.submodels(this.base, models);
    this.predictions = this.#submodels.predictions;
    this.scores = this.#submodels.raws;
  }

  override predict(query: Query): void {
    this.#run(query, false);
  }

  override learn(query: Query): void {
    this.#run(query, true);
  }

  #run(query: Query, learning: boolean): void {
    const { predictions } = this;
    const { random, isProbing } = this.stack;
    const { label, weight } = query;
    const inner = this.#inner;
    inner.askAs(query);
    inner.features = query.features;
    const submodels = this.#submodels;
    // A base that draws random numbers too must have its turn between this layer's draws.
    const together = submodels.areIndependent ? predictions.length : 1;
    for (let from = 0; from < predictions.length; from += together) {
      for (let model = from; model < from + together; model++) {
        submodels.labels[model] = label;
        // VW draws for examples that it only predicts too, which later draws depend on.
        submodels.weights[model] = isProbing ? weight : weight * random.poisson();
      }
      if (learning) submodels.learn(inner, from, from + together);
      else submodels.predict(inner, from, from + together);
    }
    let sum = 0;
    for (let model = 0; model < predictions.length; model++) sum += predictions[model];
    query.answerAs(inner);
    query.prediction = this.#votes ? majorityVote(predictions, this.#votes) : f32(f32(sum) / predictions.length);
    // Under a vote VW counts an example without a label as a mistake.
    if (this.#votes) query.loss = query.prediction === label ? 0 : weight;
    else if (!(weight > 0) || Number.isNaN(label)) query.loss = 0;
    else query.loss = f32(query.objective.loss.value(query.prediction, label) * weight);
  }

  task(top: Regressor): Task {
    return new BootstrapTask(top, this.stack, this);
  }
}

class BootstrapTask extends ScalarTask {
  readonly #bootstrap: Bootstrap;

  constructor(top: Regressor, stack: Stack, bootstrap: Bootstrap) {
    super(top, stack);
    this.#bootstrap = bootstrap;
  }

  protected override rawScore(): number {
    const { scores } = this.#bootstrap;
    return f32(scores.reduce((sum, score) => sum + score) / scores.length);
  }

  override prediction(): BootstrapPrediction {
    let [low, high] = [Infinity, -Infinity];
    for (const prediction of this.#bootstrap.predictions) {
      low = Math.min(low, prediction);
      high = Math.max(high, prediction);
    }
    return { prediction: this.query.prediction, low, high };
  }

  override writePrediction([{ tag }]: readonly Example[], output: Output): void {
    const { prediction, low, high } = this.prediction();
    output.text(`${formatFixed(prediction, 6)}${tag && ` ${tag}`} ${formatFixed(low, 6)} ${formatFixed(high, 6)}\n`);
  }

  override writeRaw([example]: readonly Example[], output: Output): void {
    output.text(Array.from(this.#bootstrap.scores, (score, at) => `${at + 1}:${formatGeneral(score)}`).join(" "));
    writeTagAndNewline(example, output);
  }
}

export const bootstrap: Reduction<Regressor> = {
  name: "bootstrap",
  options: [scalarOptions.bootstrap, scalarOptions.bsType],
  provides: REGRESSOR,
  build(stack) {
    stack.settings.refuseWithout(scalarOptions.bsType, scalarOptions.bootstrap);
    return new Bootstrap(stack, stack.settings.get(scalarOptions.bootstrap) as number);
  },
};
