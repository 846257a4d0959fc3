// Sets of labels in, and a few likely labels out of very many.
import type { Example, LabelType } from "../../examples/example.js";
import type { Layer } from "../../stack/layer.js";
import type { Kind, Stack } from "../../stack/reduction.js";
import type { RunStats } from "../../stack/run-stats.js";
import { type ProgressCells, type Task, writeTagAndNewline } from "../../stack/task.js";
import { Byte } from "../../text/byte.js";
import { formatGeneral } from "../../text/format-number.js";
import type { Output } from "../../text/output.js";
import { classOptions } from "../multiclass/class-options.js";
import { multilabels } from "../multiclass/multilabel-task.js";
import { labelTreeOptions } from "./label-tree-options.js";

/** A label that `plt` predicts, under `probabilities`. */
export interface LabelProbability {
  readonly label: number;
  readonly probability: number;
}

export interface LabelRanker extends Layer {
  readonly labelCount: number;
  /** After `run`: the labels predicted, each one's probability, and the log loss of the nodes that the true ones reach. */
  readonly chosen: readonly number[];
  readonly probabilities: readonly number[];
  readonly loss: number;
  readonly featureCount: number;
  run(example: Example<number[]>, learning: boolean): void;
}

type Examples = readonly Example<number[]>[];

/** What `-t` reports, as sums over the examples. */
class Retrieval {
  readonly #precisions: Float64Array;
  readonly #recalls: Float64Array;
  #examples = 0;
  #hits = 0;
  #predicted = 0;
  #relevant = 0;

  constructor(topK: number) {
    this.#precisions = new Float64Array(topK);
    this.#recalls = new Float64Array(topK);
  }

  add(labels: readonly number[], chosen: readonly number[]): void {
    this.#examples++;
    if (labels.length === 0) return;
    let hits = 0;
    for (const [rank, label] of chosen.entries()) {
      if (labels.includes(label)) hits++;
      if (rank >= this.#precisions.length) continue;
      this.#precisions[rank] += hits / (rank + 1);
      this.#recalls[rank] += hits / labels.length;
    }
    this.#hits += hits;
    this.#predicted += chosen.length;
    this.#relevant += labels.length;
  }

  summary(): string[] {
    if (this.#relevant === 0) return [];
    const line = (name: string, sum: number, count = this.#examples): string =>
      `${name} = ${formatGeneral(sum / count)}`;
    const atRanks = Array.from(this.#precisions, (sum, rank) => [
      line(`p@${rank + 1}`, sum),
      line(`r@${rank + 1}`, this.#recalls[rank]),
    ]);
    if (atRanks.length > 0) return atRanks.flat();
    return [
      line("hamming loss", this.#predicted + this.#relevant - 2 * this.#hits),
      line("micro-precision", this.#hits, this.#predicted),
      line("micro-recall", this.#hits, this.#relevant),
    ];
  }
}

class PltTask implements Task<number[]> {
  readonly labels: LabelType<number[]>;
  readonly multiline = false;
  readonly #ranker: LabelRanker;
  readonly #givesProbabilities: boolean;
  readonly #retrieval: Retrieval | undefined;

  constructor(ranker: LabelRanker, { settings, training }: Stack) {
    this.labels = multilabels(ranker.labelCount, false);
    this.#ranker = ranker;
    this.#givesProbabilities = settings.get(classOptions.probabilities);
    const topK = Math.min(settings.get(labelTreeOptions.topK), ranker.labelCount);
    this.#retrieval = training ? undefined : new Retrieval(topK);
  }

  run([example]: Examples, learning: boolean): void {
    this.#ranker.run(example, learning && example.labelled && !example.heldOut);
  }

  record([{ heldOut, labelled, label, weight }]: Examples, stats: RunStats): void {
    const { loss, featureCount, chosen } = this.#ranker;
    stats.add(heldOut, labelled, loss, weight, featureCount);
    this.#retrieval?.add(label, chosen);
  }

  prediction(): number[] | LabelProbability[] {
    const { chosen, probabilities } = this.#ranker;
    return this.#givesProbabilities
      ? chosen.map((label, at) => ({ label, probability: probabilities[at] }))
      : [...chosen];
  }

  progress([{ labelled, label }]: Examples): ProgressCells {
    const { chosen, featureCount } = this.#ranker;
    return { label: labelled ? label.join(",") : "unknown", prediction: chosen.join(","), features: featureCount };
  }

  writePrediction([example]: Examples, output: Output): void {
    const { chosen, probabilities } = this.#ranker;
    for (let at = 0; at < chosen.length; at++) {
      if (at > 0) output.byte(Byte.Comma);
      output.digits(chosen[at]);
      if (!this.#givesProbabilities) continue;
      output.byte(Byte.Colon);
      output.score(probabilities[at]);
    }
    if (!this.#givesProbabilities) output.byte(Byte.Space);
    writeTagAndNewline(example, output);
  }

  summary(): string[] {
    return this.#retrieval?.summary() ?? [];
  }
}

export const LABEL_RANKER: Kind<LabelRanker> = {
  name: "sets of labels",
  task: (top, stack) => new PltTask(top, stack),
};
