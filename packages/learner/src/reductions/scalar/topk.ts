// Top k (`--top k`). Scores and learns each line of an example on its own, and predicts the k highest.

import { DataError, described } from "@leveret/runtime/internal";
import type { Example } from "../../examples/example.js";
import { logistic } from "../../losses/links.js";
import { lossOptions } from "../../options/learning-options.js";
import type { ExampleWriter } from "../../parsers/example-writer.js";
import type { Layer } from "../../stack/layer.js";
import { Query } from "../../stack/query.js";
import type { Kind, Reduction, Stack } from "../../stack/reduction.js";
import { REGRESSOR } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import type { RunStats } from "../../stack/run-stats.js";
import type { ProgressCells, Scores, Task } from "../../stack/task.js";
import { formatFixed } from "../../text/format-number.js";
import type { Output } from "../../text/output.js";
import { BestConstant } from "./best-constant.js";
import { scalarOptions } from "./scalar-options.js";
import { type ScalarLabel, ScalarLabels } from "./scalar-task.js";

/** One of the best items of an example. */
export interface TopItem {
  /** Its place among the example's items, from 0. */
  readonly index: number;
  readonly score: number;
}

export interface LineScorer extends Layer {
  readonly regressor: Regressor;
}

type Lines = readonly Example<ScalarLabel>[];

/** What VW's table shows for a line without a label. */
const LARGEST_FLOAT = 3.4028234663852886e38;
const brief = (value: number): string => formatFixed(value, 2).replace(/\.?0+$/, "");

class TopKTask implements Task<ScalarLabel, TopItem[]> {
  readonly labels: ScalarLabels;
  readonly multiline = true;
  readonly scores: Scores = {
    raw: (lines) => lines.map((_, at) => this.#queries[at].raw),
    probabilities: (lines) => lines.map((_, at) => logistic(this.#queries[at].raw)),
    needsLogisticLoss: true,
    keyAt: (place) => place,
  };
  readonly #stack: Stack;
  readonly #regressor: Regressor;
  readonly #count: number;
  readonly #bestConstant: BestConstant;
  /** One for each line, which keeps its answer. */
  readonly #queries: Query[] = [];

  constructor({ regressor }: LineScorer, stack: Stack) {
    this.labels = new ScalarLabels(stack);
    this.#stack = stack;
    this.#regressor = regressor;
    this.#count = stack.settings.get(scalarOptions.top) as number;
    this.#bestConstant = new BestConstant(stack.settings.get(lossOptions.lossFunction), stack.objective.loss);
  }

  run(lines: Lines, learning: boolean): void {
    for (let at = 0; at < lines.length; at++) {
      const line = lines[at];
      this.#queries[at] ??= new Query(this.#stack.objective);
      this.#queries[at].needsLoss = true;
      const query = this.#queries[at];
      query.example = line;
      query.features = line.features;
      query.label = line.label.value;
      query.base = line.label.base;
      query.weight = line.weight;
      if (learning && line.labelled && !line.heldOut) this.#regressor.learn(query);
      else this.#regressor.predict(query);
    }
  }

  record(lines: Lines, stats: RunStats): void {
    for (let at = 0; at < lines.length; at++) {
      const { heldOut, labelled, weight, label } = lines[at];
      stats.add(heldOut, labelled, this.#queries[at].loss, weight, this.#queries[at].featureCount);
      if (labelled) this.#bestConstant.observe(label.value);
      if (labelled && !heldOut) stats.labelSum += label.value * weight;
    }
  }

  /** The best first. */
  prediction(lines: Lines): TopItem[] {
    return this.#best(lines).reverse();
  }

  /** From the lowest score up. A line gets in only by beating the lowest, and pushes out the earliest of those. */
  #best(lines: Lines): TopItem[] {
    const best: TopItem[] = [];
    for (let index = 0; index < lines.length; index++) {
      const score = this.#queries[index].prediction;
      if (best.length === this.#count) {
        if (score <= best[0].score) continue;
        best.shift();
      }
      let place = best.length;
      while (place > 0 && best[place - 1].score > score) place--;
      best.splice(place, 0, { index, score });
    }
    return best;
  }

  progress(lines: Lines): ProgressCells {
    const queries = this.#queries.slice(0, lines.length);
    return {
      label: lines.map(({ labelled, label }) => brief(labelled ? label.value : LARGEST_FLOAT)).join(),
      prediction: queries.map(({ prediction }) => brief(prediction)).join(),
      features: queries.reduce((sum, { featureCount }) => sum + featureCount, 0),
    };
  }

  writePrediction(lines: Lines, output: Output): void {
    for (const { index, score } of this.#best(lines)) {
      const { tag } = lines[index];
      output.text(`${formatFixed(score, 6)} ${tag && ` ${tag}`} \n`);
    }
    output.text("\n");
  }

  write(writer: ExampleWriter, items: unknown, labels: unknown, importance: number): void {
    if (!Array.isArray(items) || items.length === 0) {
      throw new DataError(`an example must be an array with the features of each item, got ${described(items)}`);
    }
    if (labels !== undefined && !(Array.isArray(labels) && labels.length === items.length)) {
      throw new DataError(`the label must be an array of ${items.length} numbers, got ${described(labels)}`);
    }
    for (const [at, item] of items.entries()) {
      writer.object(item, Array.isArray(labels) ? this.labels.spell(labels[at]) : "", importance);
    }
    writer.blank();
  }

  summary(stats: RunStats): string[] {
    return this.#bestConstant.summary(stats);
  }
}

const TOP_K: Kind<LineScorer> = { name: "the best lines", task: (top, stack) => new TopKTask(top, stack) };

export const topk: Reduction<LineScorer> = {
  name: "top",
  options: [scalarOptions.top],
  provides: TOP_K,
  build(stack) {
    const regressor = stack.base(REGRESSOR);
    return { width: regressor.width, regressor };
  },
};
