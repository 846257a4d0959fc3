// Documents without labels in, and the weight of each topic out.
import { DataError, described } from "@leveret/runtime/internal";
import type { Example, LabelType } from "../../examples/example.js";
import type { Layer } from "../../stack/layer.js";
import type { Kind } from "../../stack/reduction.js";
import type { RunStats } from "../../stack/run-stats.js";
import { type ProgressCells, type Scores, type Task, writeTagAndNewline } from "../../stack/task.js";
import { Byte } from "../../text/byte.js";
import type { Output } from "../../text/output.js";
import type { VwTotals } from "./vw-totals.js";

export interface TopicModel extends Layer {
  /** After `run`: the document's γ, the negative bound on its log likelihood for each word, and its count of features. */
  readonly gamma: Float32Array;
  readonly loss: number;
  readonly wordCount: number;
  /** Set while the command runs. */
  readonly vwTotals: VwTotals | undefined;
  run(example: Example, learning: boolean): void;
}

const noLabels: LabelType<undefined> = {
  create: () => undefined,
  parse(words, example) {
    example.labelled = true;
    if (words.count > 0) words.complain("lda-label", () => `--lda takes no label, so ${words.text(0)} is ignored`);
  },
  spell(value) {
    throw new DataError(`lda takes no label, got ${described(value)}`);
  },
};

class LdaTask implements Task<undefined, number[]> {
  readonly labels = noLabels;
  readonly multiline = false;
  readonly isUnsupervised = true;
  readonly scores: Scores = {
    raw: () => this.#model.gamma,
    probabilities: () => {
      const total = this.#model.gamma.reduce((sum, weight) => sum + weight);
      return this.#model.gamma.map((weight) => weight / total);
    },
    keyAt: (place) => place,
  };
  readonly #model: TopicModel;
  readonly #runStats: RunStats;

  constructor(model: TopicModel, runStats: RunStats) {
    this.#model = model;
    this.#runStats = runStats;
  }

  get reportedLoss(): string | undefined {
    return this.#model.vwTotals?.holdsOut ? "0.000000 h" : undefined;
  }

  run([example]: readonly Example[], learning: boolean): void {
    this.#model.run(example, learning);
  }

  record([{ weight }]: readonly Example[], stats: RunStats): void {
    const { loss, wordCount, vwTotals } = this.#model;
    if (vwTotals && stats === this.#runStats) vwTotals.add(loss, wordCount);
    else stats.add(false, true, loss * weight, weight, wordCount);
  }

  prediction(): number[] {
    return Array.from(this.#model.gamma);
  }

  progress(): ProgressCells {
    return { label: "none", prediction: "0", features: this.#model.vwTotals?.firstWords ?? this.#model.wordCount };
  }

  writePrediction([example]: readonly Example[], output: Output): void {
    const { gamma } = this.#model;
    for (let topic = 0; topic < gamma.length; topic++) {
      if (topic > 0) output.byte(Byte.Space);
      output.general(gamma[topic]);
    }
    writeTagAndNewline(example, output);
  }
}

export const TOPIC_MODEL: Kind<TopicModel> = { name: "topics", task: (top, { stats }) => new LdaTask(top, stats) };
