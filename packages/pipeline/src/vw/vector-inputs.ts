// What the classifier and the regressor share.
import { type Engine, ScalarTask } from "@leveret/learner/internal";
import type { ParamSpecs, ParamValues } from "@leveret/runtime/internal";
import type { Schema, TableStream } from "@leveret/table/internal";
import { FEATURES_COL, LABEL_COL, WEIGHT_COL } from "../stage/common-params.js";
import type { VectorLayout } from "./layout.js";
import { firstChunk, labelKindError, namespacesOf } from "./vw-estimator.js";

export const VECTOR_PARAMS = {
  featuresCol: FEATURES_COL,
  additionalFeatures: { type: "strings", default: [], help: "More columns of vectors, each a namespace of its own." },
  labelCol: LABEL_COL,
  weightCol: WEIGHT_COL,
} as const satisfies ParamSpecs;

type VectorParams = ParamValues<typeof VECTOR_PARAMS>;

export function checkVectorColumns(schema: Schema, { featuresCol, additionalFeatures, weightCol }: VectorParams): void {
  for (const name of [featuresCol, ...additionalFeatures]) schema.field(name, "vector");
  if (weightCol !== undefined) schema.field(weightCol, "number");
}

export async function vectorLayout(data: TableStream, params: VectorParams): Promise<VectorLayout> {
  const { featuresCol, additionalFeatures, labelCol, weightCol } = params;
  const namespaces = namespacesOf(await firstChunk(data), [featuresCol, ...additionalFeatures]);
  return { kind: "vectors", namespaces, labelCol, weightCol };
}

/** The task of a learner that predicts one number for each example. */
export function scalarTask({ task }: Engine): ScalarTask {
  if (task instanceof ScalarTask && !task.multiline) return task;
  throw labelKindError();
}
