import { ModelError } from "@leveret/runtime/internal";
import { type ModelFields, versionNumber } from "../model/fields.js";
import { modelOptions } from "../options/learning-options.js";
import type { ModelFile } from "../stack/layer.js";
import type { Stack } from "../stack/reduction.js";
import type { LinearModel } from "../weights/linear-model.js";
import { type RecordLayout, readWeightRecords, WEIGHT_ONLY, writeWeightRecords } from "./weight-records.js";

/** The running sums behind the normalized update, for each submodel. */
export interface Normalizers {
  readonly normSums: Float64Array;
  readonly weightSums: Float64Array;
}

/** The part of a VW model that an online optimizer writes: its weights, after the state to resume from if there is any. */
export function onlineState(
  file: ModelFile,
  stack: Stack,
  model: LinearModel,
  normalizers: Normalizers,
  layout: RecordLayout,
): void {
  const { fields } = file;
  const mark = fields.field(":", "uint8", Number(file.resumable));
  if (mark > 1) throw new ModelError("the model is damaged, or was written with other flags than its header lists");
  if (mark === 1) resumeState(fields, stack, model, normalizers);
  const records = mark === 1 ? layout : WEIGHT_ONLY;
  if (fields.reading) readWeightRecords(fields, model, records);
  else if (!file.omitsWeights)
    writeWeightRecords(fields, model, records, { trueWeights: mark === 0, names: file.names });
}

function resumeState(fields: ModelFields, stack: Stack, model: LinearModel, normalizers: Normalizers): void {
  const { settings, stats, objective } = stack;
  const perModel = (name: string, sums: Float64Array): void => {
    if (!settings.get(modelOptions.perModelSaveLoad)) sums[0] = fields.field(`${name} `, "float64", sums[0]);
    else for (let at = 0; at < sums.length; at++) sums[at] = fields.field(`${name}_${at} `, "float64", sums[at]);
  };
  stats.initialT = fields.field("initial_t ", "float32", stats.initialT);
  perModel("norm normalizer", normalizers.normSums);
  stats.t = fields.field("t ", "float64", stats.t);
  stats.loss = fields.field("sum_loss ", "float64", stats.loss);
  stats.lossSinceReport = fields.field("sum_loss_since_last_dump ", "float64", stats.lossSinceReport);
  stats.nextReport = fields.field("dump_interval ", "float32", stats.nextReport);
  objective.min = fields.field("min_label ", "float32", objective.min);
  objective.max = fields.field("max_label ", "float32", objective.max);
  stats.labelledWeight = fields.field("weighted_labeled_examples ", "float64", stats.labelledWeight);
  stats.labelSum = fields.field("weighted_labels ", "float64", stats.labelSum);
  stats.unlabelledWeight = fields.field("weighted_unlabeled_examples ", "float64", stats.unlabelledWeight);
  stats.examples = fields.field("example_number ", "uint64", stats.examples);
  stats.features = fields.field("total_features ", "uint64", stats.features);
  perModel("total_weight", normalizers.weightSums);
  stats.labelledWeightAtReport = fields.field(
    "sd::oec.weighted_labeled_examples ",
    "float64",
    stats.labelledWeightAtReport,
  );
  stats.passes = fields.field("current_pass ", "uint64", stats.passes);
  if (fields.version >= versionNumber(9, 0, 0)) {
    const gravity = fields.field("l1_state ", "float64", model.gravity);
    const contraction = fields.field("l2_state ", "float64", model.contraction);
    // --l1_state and --l2_state override the file.
    if (model.gravity === 0) model.gravity = gravity;
    if (model.contraction === 1) model.contraction = contraction;
  }
}
