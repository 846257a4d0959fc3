// A Python stage is only a name and parameters, and for a model its bytes. This makes Leveret's stage of it.
import { loadStage, Stage, Transformer } from "@leveret/pipeline";
import { BUILT_IN_STAGES, samplePredictionOf, type VowpalWabbitModel } from "@leveret/pipeline/internal";
import { containerKind, isContainer, OptionError } from "@leveret/runtime/internal";

export interface StageSpec {
  readonly name: string;
  /** Those that the user has set. */
  readonly params: Readonly<Record<string, unknown>>;
  readonly model?: Uint8Array;
  /** Set for one of Spark's own stages, of whose parameters only those that Leveret's has too are taken. */
  readonly isSparks?: boolean;
  /** What such a stage has learnt. */
  readonly state?: unknown;
}

export const loadVwModel = (bytes: Uint8Array): VowpalWabbitModel => loadStage(bytes, Stage) as VowpalWabbitModel;

export function buildStage({ name, params, model, isSparks, state }: StageSpec): Stage {
  const Class = BUILT_IN_STAGES.find(({ stageName }) => stageName === name);
  if (!Class) throw new OptionError(`Leveret has no stage ${name}`);
  const own = Object.fromEntries(
    Object.entries(params).filter(([key]) => !isSparks || Object.hasOwn(Class.paramSpecs, key)),
  );
  const { initialModel } = own;
  // A fitted stage knows its classes, which VW's own format does not.
  if (initialModel instanceof Uint8Array && isContainer(initialModel) && containerKind(initialModel) === "pipeline") {
    own.initialModel = loadVwModel(initialModel).getModel();
  }
  const stage = model ? loadStage(model, Transformer).copy(own) : new Class(own as never, state as never);
  const isGeneric = stage instanceof Transformer && name.startsWith("VowpalWabbitGeneric");
  return isGeneric && !("predictionCol" in own) ? stage.copy({ predictionCol: predictionName(stage) }) : stage;
}

/** SynapseML calls a column of lists "predictions". */
export const predictionName = (stage: Stage): string =>
  Array.isArray(samplePredictionOf(stage)) ? "predictions" : "prediction";
