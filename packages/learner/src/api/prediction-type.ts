// `--prediction_type`: reports a task's raw scores or probabilities in place of its prediction. Learning and the loss
// stay the task's own.

import { OptionError } from "@leveret/runtime/internal";
import type { Example } from "../examples/example.js";
import { LOG_SCORE_BOUND } from "../losses/objective.js";
import { lossOptions } from "../options/learning-options.js";
import { predictionOptions } from "../options/model-change-options.js";
import type { Stack } from "../stack/reduction.js";
import { type Task, writeTagAndNewline } from "../stack/task.js";
import type { StackBuilder } from "./stack-builder.js";

/** VW's format does not name the loss. Without a link, only its range of predictions shows a logistic model. */
function hasLogisticLoss({ settings, objective }: Stack, hasUnknownLoss: boolean): boolean {
  if (settings.has(lossOptions.lossFunction) || !hasUnknownLoss) {
    return settings.get(lossOptions.lossFunction) === "logistic";
  }
  const link = settings.get(lossOptions.link);
  return link !== "poisson" && objective.min === -LOG_SCORE_BOUND && objective.max === LOG_SCORE_BOUND;
}

/**
 * The task that reports what `--prediction_type` asks for. Call it once a stored model is read.
 * `hasUnknownLoss` is true for a model in VW's format.
 */
export function withPredictionType(stack: StackBuilder, hasUnknownLoss: boolean): Task {
  const { task, layers, settings } = stack;
  const type = settings.get(predictionOptions.predictionType);
  if (type === undefined) return task;
  const { scores } = task;
  const read = type === "scores" ? scores?.raw : scores?.probabilities;
  if (!scores || !read) {
    const { flag } = layers.flatMap(({ reduction }) => reduction.options).find((option) => settings.has(option)) ?? {};
    const other = scores ? `, only ${type === "scores" ? "probabilities" : "scores"}` : "";
    throw new OptionError(`--prediction_type ${type}: a model with --${flag} has no ${type}${other}`);
  }
  if (type === "probabilities" && scores.needsLogisticLoss && !hasLogisticLoss(stack, hasUnknownLoss)) {
    throw new OptionError(
      "--prediction_type probabilities: only a model trained with --loss_function logistic has probabilities; ask for scores",
    );
  }

  const { keyAt } = scores;
  return {
    labels: task.labels,
    multiline: task.multiline,
    isUnsupervised: task.isUnsupervised,
    run: task.run.bind(task),
    record: task.record.bind(task),
    progress: task.progress.bind(task),
    writeRaw: task.writeRaw?.bind(task),
    write: task.write?.bind(task),
    summary: task.summary?.bind(task),

    prediction(examples: readonly Example[]): unknown {
      const values = Array.from(read(examples));
      if (!keyAt) return values[0];
      return typeof keyAt(0) === "string" ? Object.fromEntries(values.map((value, at) => [keyAt(at), value])) : values;
    },

    writePrediction(examples, output): void {
      const values = read(examples);
      let separator = "";
      for (let at = 0; at < values.length; at++) {
        if (keyAt && Number.isNaN(values[at])) continue;
        if (keyAt) output.text(`${separator}${keyAt(at)}:`);
        output.general(values[at]);
        separator = " ";
      }
      writeTagAndNewline(examples[0], output);
    },
  };
}
