import { type Estimator, loadStage, Transformer } from "@leveret/pipeline";
import { type RemoteResult, splitStages, withPartitionValues, withVwState } from "@leveret/pipeline/internal";
import type { Training } from "../protocol/messages.js";
import type { SparkField } from "../protocol/spark-types.js";
import { joinForms, type TableSource, type VectorForm } from "../protocol/table-source.js";
import { type Connection, type JobHooks, runTraining } from "./jobs.js";
import type { Settle } from "./rendezvous.js";

export interface FitPlan {
  readonly estimator: Estimator;
  readonly source: TableSource;
  readonly partitions: number;
  readonly predictionFields?: readonly SparkField[];
}

/** Fits a VW estimator, or a pipeline that ends in one, on the table that Python has opened. */
export async function fitStages(connection: Connection, plan: FitPlan, hooks: JobHooks): Promise<Transformer> {
  const { estimator, source, partitions, predictionFields } = plan;
  const work: Training = { kind: "fit", stage: estimator.save(), source, predictionFields };
  const settle: Settle = async (summaries) => {
    const forms = new Map<string, VectorForm>();
    for (const [name, form] of summaries.flatMap((own) => [...own.forms]))
      forms.set(name, joinForms(forms.get(name), form));
    const stage = (await withPartitionValues(estimator, summaries, hooks.warn)).save();
    return { ...work, stage, source: source.format === "arrow" ? { ...source, forms } : source };
  };
  const isBarrier = splitStages(estimator)[1].params.useBarrierExecutionMode as boolean;
  const results = await runTraining<RemoteResult>(connection, { work, partitions, isBarrier, settle }, hooks);
  return withVwState(loadStage(results[0].model as Uint8Array, Transformer), {
    statistics: results.map(({ statistics }) => statistics),
    isTypedBySpark: source.format === "json",
  });
}
