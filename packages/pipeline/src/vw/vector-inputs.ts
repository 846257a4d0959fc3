// What the classifier and the regressor share.
import { BatchBuilder, type Engine, ScalarTask } from "@leveret/learner/internal";
import type { ParamSpecs, ParamValues } from "@leveret/runtime/internal";
import type { Schema, TableStream } from "@leveret/table/internal";
import { FEATURES_COL, LABEL_COL, WEIGHT_COL } from "../stage/common-params.js";
import { hasWeight } from "./known-features.js";
import type { Namespace, VectorLayout } from "./layout.js";
import type { FlagParams } from "./learner-params.js";
import { openEngine } from "./open-engine.js";
import { firstChunk, labelKindError, namespacesOf } from "./vw-estimator.js";

export const VECTOR_PARAMS = {
  featuresCol: FEATURES_COL,
  additionalFeatures: { type: "strings", default: [], help: "More columns of vectors, each a namespace of its own." },
  labelCol: LABEL_COL,
  weightCol: WEIGHT_COL,
  slotsByRow: {
    type: "boolean",
    optional: true,
    help: "Whether each row's own form, dense or sparse, decides its weights, as in SynapseML. Without it, only where `initialModel` was trained so.",
  },
} as const satisfies ParamSpecs;

type VectorParams = ParamValues<typeof VECTOR_PARAMS>;

export function checkVectorColumns(schema: Schema, { featuresCol, additionalFeatures, weightCol }: VectorParams): void {
  for (const name of [featuresCol, ...additionalFeatures]) schema.field(name, "vector");
  if (weightCol !== undefined) schema.field(weightCol, "number");
}

export async function vectorLayout(
  data: TableStream,
  params: VectorParams & Pick<FlagParams, "initialModel">,
  flags: readonly string[],
): Promise<VectorLayout> {
  const { featuresCol, additionalFeatures, labelCol, weightCol, slotsByRow, initialModel } = params;
  const first = await firstChunk(data);
  const isByRow = (namespace: Namespace): boolean =>
    initialModel !== undefined &&
    first.column(namespace.column, "vector").denseRows !== undefined &&
    hasDenseWeights(openEngine(flags, initialModel), namespace);
  const namespaces = namespacesOf(first, [featuresCol, ...additionalFeatures]).map((namespace) =>
    (slotsByRow ?? isByRow(namespace)) ? { ...namespace, isByRow: true } : namespace,
  );
  return { kind: "vectors", namespaces, labelCol, weightCol };
}

/** Leveret treats a mixed column as sparse, so only SynapseML can have given its dense slots this many weights. */
function hasDenseWeights(engine: Engine, { column, size = 0 }: Namespace): boolean {
  const { hasher, rules } = new BatchBuilder(engine.format.rules);
  const first = hasher.text(column, rules.seed);
  let [dense, sparse] = [0, 0];
  for (let slot = 0; slot < size; slot++) {
    if (hasWeight(engine, first + slot)) dense++;
    if (hasWeight(engine, slot)) sparse++;
  }
  return 2 * dense > sparse;
}

/** The task of a learner that predicts one number for each example. */
export function scalarTask({ task }: Engine): ScalarTask {
  if (task instanceof ScalarTask && !task.multiline) return task;
  throw labelKindError();
}
