// What `--active` and `--active_cover` predict and report.
import type { Example } from "../../examples/example.js";
import type { Option } from "../../options/option.js";
import type { Stack } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import type { RunStats } from "../../stack/run-stats.js";
import type { ProgressCells } from "../../stack/task.js";
import { formatFixed } from "../../text/format-number.js";
import type { Output } from "../../text/output.js";
import { scalarOptions } from "../scalar/scalar-options.js";
import { type ScalarLabel, ScalarTask } from "../scalar/scalar-task.js";

export interface ActivePrediction {
  readonly prediction: number;
  /** Whether the example's label is worth asking for. */
  readonly ask: boolean;
  /** The importance to learn the answer with, which makes up for the labels not asked for; 0 unless `ask`. */
  readonly importance: number;
}

/**
 * A layer that chooses labels. In a simulation its choice is a part of its answer: it leaves in the query the label
 * and the weight that it went by, and those are what the loss and the totals count.
 */
export interface LabelSampler {
  /** Of the latest example: the importance of its label, or 0 if that is not wanted. */
  readonly importance: number;
}

/** Fails if a layer above would pass the same example to the sampler more than once. */
export function refuseRepeatedCalls({ settings }: Stack, option: Option): void {
  const { lrq, autolink, nn, bootstrap, confidence } = scalarOptions;
  settings.refuseTogether(option, lrq, autolink, nn, bootstrap, confidence);
}

type Examples = readonly Example<ScalarLabel>[];

export class ActiveTask extends ScalarTask {
  readonly #sampler: LabelSampler;

  constructor(top: Regressor, stack: Stack, sampler: LabelSampler) {
    super(top, stack);
    this.#sampler = sampler;
  }

  override record([example]: Examples, stats: RunStats): void {
    const { label, weight, loss, featureCount } = this.query;
    const isLabelled = !Number.isNaN(label);
    stats.add(example.heldOut, isLabelled, loss, weight, featureCount);
    if (isLabelled && !example.heldOut) stats.labelSum += label * weight;
    if (!example.labelled) return;
    this.bestConstant.observe(example.label.value);
    if (this.#sampler.importance > 0) stats.labelsAsked++;
  }

  override prediction(): ActivePrediction {
    const { importance } = this.#sampler;
    return { prediction: this.query.prediction, ask: importance > 0, importance };
  }

  override progress(examples: Examples): ProgressCells {
    const { label } = this.query;
    return { ...super.progress(examples), label: Number.isNaN(label) ? "unknown" : formatFixed(label, 4) };
  }
}

/** Writes `prediction tag importance`, the last only where the label is wanted. */
export class QueryTask extends ActiveTask {
  override writePrediction([{ tag }]: Examples, output: Output): void {
    const { prediction, ask, importance } = this.prediction();
    output.text(`${formatFixed(prediction, 6)} ${tag}${ask ? ` ${formatFixed(importance, 6)}` : ""}\n`);
  }
}
